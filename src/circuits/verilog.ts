// The parts that all generated Verilog-2001 shares.
import { checkOptions, wrongType, wrongValue } from '../common/arguments.js';
import { paddedHex } from '../common/phrases.js';

/**
 * Verilog's keywords, with SystemVerilog's and three of Icarus Verilog's, since tools often reserve those in .v files.
 */
const KEYWORDS = `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
  defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify
  endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone incdir include initial
  inout input instance integer join large liblist library localparam macromodule medium module nand negedge nmos nor
  noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup
  pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1
  scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task time tran tranif0
  tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor
  accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit break byte chandle checker
  class clocking const constraint context continue cover covergroup coverpoint cross dist do endchecker endclass
  endclocking endgroup endinterface endpackage endprogram endproperty endsequence enum eventually expect export extends
  extern final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import inside int
  interconnect interface intersect join_any join_none let local logic longint matches modport nettype new nexttime null
  package packed priority program property protected pure rand randc randcase randsequence ref reject_on restrict return
  s_always s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve static string strong
  struct super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique
  unique0 until until_with untyped var virtual void wait_order weak wildcard with within bool wone wreal`;

const LINE_LENGTH = 100;

export interface VerilogModule {
  readonly name: string;
  /** Paragraphs for the comment at the top. None may hold text from a user. */
  readonly comment: readonly string[];
  readonly ports: readonly string[];
  readonly body: readonly string[];
}

/** The ports that every clocked module starts with. */
export const CLOCK_PORTS = ['input wire clk', 'input wire rst', 'input wire en'];

/** The range of a vector, such as `[7:0]`. */
export const range = (bits: number): string => `[${bits - 1}:0]`;

/** A constant of a given size, such as `8'h07`. */
export function literal(value: number | bigint, bits: number): string {
  return `${bits}'h${paddedHex(value, bits)}`;
}

/** A constant whose bit i is `bits[i]`. */
export function bitsLiteral(bits: ArrayLike<number>): string {
  return literal(BigInt(`0b${Array.from(bits).reverse().join('')}`), bits.length);
}

/** `text` in lines that start with `first` and then `next`, broken at `separator`s. */
export function wrap(text: string, first: string, next: string, separator: string | RegExp = ' '): string[] {
  const [head, ...parts] = text.split(separator);
  const lines = [first + head];
  for (const part of parts) {
    if (lines[lines.length - 1].length + part.length < LINE_LENGTH) lines[lines.length - 1] += ` ${part}`;
    else lines.push(next + part);
  }
  return lines;
}

/** A statement that gives `left`, such as `x[0] <=`, the XOR of `terms`. */
export function xorEquation(left: string, terms: readonly string[]): string[] {
  return wrap(`${left} ${terms.join(' ^ ') || "1'b0"};`, '', '    ', / (?=\^)/);
}

const indent = (lines: readonly string[], depth: number): string[] =>
  lines.map((line) => line && '  '.repeat(depth) + line);

/** A block with a synchronous, active-high reset, and a clock enable. */
export function clocked(reset: readonly string[], enabled: readonly string[]): string[] {
  return [
    'always @(posedge clk) begin',
    '  if (rst) begin',
    ...indent(reset, 2),
    '  end else if (en) begin',
    ...indent(enabled, 2),
    '  end',
    'end',
  ];
}

export function checkModuleName(name: unknown): string {
  if (typeof name !== 'string') throw wrongType('name', 'a string', name);
  if (!/^[a-z_][\w$]{0,1023}$/i.test(name) || KEYWORDS.split(/\s+/).includes(name)) {
    throw wrongValue('name', 'a Verilog identifier (a letter or _, then letters, digits, _ or $) and no keyword', name);
  }
  return name;
}

/** The name that the options of a `toVerilog` give. */
export function moduleName(options: { name?: string } | undefined, byDefault: string): string {
  const { name = byDefault } = checkOptions(options, ['name']);
  return checkModuleName(name);
}

export function moduleText({ name, comment, ports, body }: VerilogModule): string {
  return [
    ...comment.flatMap((paragraph) => (paragraph ? wrap(paragraph, '// ', '// ') : '//')),
    `module ${name} (`,
    indent(ports, 1).join(',\n'),
    ');',
    ...indent(body, 1),
    'endmodule',
    '',
  ].join('\n');
}

// A CRC as XOR equations. One clock is a linear map of the register and the data, so each input bit is put through the
// map alone, and becomes a term in the equation of each bit that it sets.
import {
  CLOCK_PORTS,
  checkModuleName,
  clocked,
  literal,
  moduleText,
  range,
  type VerilogModule,
  xorEquation,
} from '../circuits/verilog.js';
import { checkBoolean, checkInteger, checkOptions, wrongValue } from '../common/arguments.js';
import { CrcDefinition } from '../crc/definition.js';
import type { CrcParameters } from '../crc/model.js';
import { resolveModel } from '../crc/parameters.js';
import { defaultName, modelComment } from './model-comment.js';

const MAX_DATA_WIDTH = 1024;

/** The shape of a generated Verilog module. */
export interface VerilogOptions {
  /** The module's name. By default it comes from the model's, as `crc16_modbus` does. */
  name?: string;
  /** The bits that it takes at each clock, from 1 to 1,024. 8 by default. */
  dataWidth?: number;
  /** Takes packets of any number of bytes, back to back, as AXI4-Stream sends them. `dataWidth` is then whole bytes. */
  stream?: boolean;
}

type Design = Omit<VerilogModule, 'name'>;

/** For each bit of the CRC before `xorout`, the terms of its next value. `inputs` are the bits in the order taken. */
function nextState(definition: CrcDefinition, state: string, inputs: readonly string[]): string[][] {
  const { width, xorout } = definition;
  const terms = Array.from({ length: width }, (): string[] => []);
  const addTerm = (term: string, register: bigint): void => {
    const value = definition.toValue(register) ^ xorout;
    for (let i = 0; i < width; i++) if ((value >> BigInt(i)) & 1n) terms[i].push(term);
  };

  for (let i = 0; i < width; i++) {
    const register = definition.toRegister((1n << BigInt(i)) ^ xorout);
    addTerm(`${state}[${i}]`, definition.afterBits(register, 0, inputs.length));
  }
  // Entry i is what a one leaves in the register when i more bits follow it.
  const effects = [definition.afterBits(0n, 0xff, 1)];
  while (effects.length < inputs.length) effects.push(definition.afterBits(effects[effects.length - 1], 0, 1));
  const pairs = effects.map((register, i) => [inputs[inputs.length - 1 - i], register] as const);
  for (const [input, register] of definition.refin ? pairs.reverse() : pairs) addTerm(input, register);
  return terms;
}

const initialState = (definition: CrcDefinition): string =>
  literal(definition.toValue(definition.init) ^ definition.xorout, definition.width);

const finished = ({ xorout, width }: CrcDefinition, state: string): string =>
  xorout ? `${state} ^ ${literal(xorout, width)}` : state;

function wordDesign(definition: CrcDefinition, dataWidth: number): Design {
  const { width, refin } = definition;
  const inputs = Array.from({ length: dataWidth }, (_, i) => `data[${refin ? i : dataWidth - 1 - i}]`);
  return {
    comment: [
      `It takes a word at each rising edge of clk with en high. The word's first bit is ${inputs[0]}. ` +
        'crc is the finished CRC of all words since the reset. rst is synchronous and active high.',
    ],
    ports: [...CLOCK_PORTS, `input wire ${range(dataWidth)} data`, `output wire ${range(width)} crc`],
    body: [
      `reg ${range(width)} state;`,
      `assign crc = ${finished(definition, 'state')};`,
      '',
      ...clocked(
        [`state <= ${initialState(definition)};`],
        nextState(definition, 'state', inputs).flatMap((terms, i) => xorEquation(`state[${i}] <=`, terms)),
      ),
    ],
  };
}

/** The function `after_N`, which gives the state after N more bytes. */
function stepFunction(definition: CrcDefinition, bytes: number): string[] {
  const [name, state] = [`after_${bytes}`, range(definition.width)];
  const inputs = Array.from({ length: 8 * bytes }, (_, i) => `d[${definition.refin ? i : i ^ 7}]`);
  const equations = nextState(definition, 's', inputs).flatMap((terms, i) => xorEquation(`${name}[${i}] =`, terms));
  return [
    `function ${state} ${name}(input ${state} s, input ${range(8 * bytes)} d);`,
    '  begin',
    ...equations.map((line) => `    ${line}`),
    '  end',
    'endfunction',
    '',
  ];
}

/**
 * A last word goes through a stage for each binary digit of its length, so the logic is about twice that of a whole
 * word, where a case for each length would grow with its square. None of the stages is in the loop of `state`.
 */
function lastWordStages(width: number, lanes: number, sizes: readonly number[]): string[] {
  let [state, data, held] = ['state', 'data', lanes];
  return sizes.flatMap((size) => {
    // Ones from bit 0 up have this digit in their count if they pass an odd number of multiples of it.
    const multiples = Array.from({ length: Math.floor(lanes / size) }, (_, i) => `keep[${(i + 1) * size - 1}]`);
    const lines = [
      ...xorEquation(`wire has_${size} =`, multiples),
      `wire ${range(width)} state_${size} = has_${size} ? after_${size}(${state}, ${data}${range(8 * size)}) : ${state};`,
    ];
    if (size > 1) {
      const [low, missing] = [`${data}${range(8 * (size - 1))}`, 8 * (2 * size - 1 - held)];
      const high = `${data}[${8 * held - 1}:${8 * size}]`;
      const rest = held === size ? low : `has_${size} ? ${missing > 0 ? `{${missing}'h0, ${high}}` : high} : ${low}`;
      lines.push(`wire ${range(8 * (size - 1))} data_${size} = ${rest};`);
    }
    [state, data, held] = [`state_${size}`, `data_${size}`, size - 1];
    return lines;
  });
}

function streamDesign(definition: CrcDefinition, dataWidth: number): Design {
  if (dataWidth % 8 !== 0) throw wrongValue('dataWidth', 'a multiple of 8 for a stream', dataWidth);
  const [{ width }, lanes, initial] = [definition, dataWidth / 8, initialState(definition)];
  const sizes = [128, 64, 32, 16, 8, 4, 2, 1].filter((size) => size <= lanes);
  return {
    comment: [
      'It takes a word at each rising edge of clk with valid high. The first byte is data[7:0]. keep has a bit for each ' +
        'byte, set from bit 0 up, and all are set unless last is. For the one clock after a last word, done is high and ' +
        "crc is the packet's. The next packet may start in that clock. rst is synchronous and active high.",
    ],
    ports: [
      ...['clk', 'rst', 'valid', `${range(dataWidth)} data`, `${range(lanes)} keep`, 'last'].map(
        (port) => `input wire ${port}`,
      ),
      `output reg ${range(width)} crc`,
      'output reg done',
    ],
    body: [
      ...[...new Set([lanes, ...sizes])].flatMap((bytes) => stepFunction(definition, bytes)),
      `reg ${range(width)} state;`,
      ...lastWordStages(width, lanes, sizes),
      '',
      'always @(posedge clk) begin',
      '  done <= !rst && valid && last;',
      `  if (valid && last) crc <= ${finished(definition, 'state_1')};`,
      `  if (rst || (valid && last)) state <= ${initial};`,
      `  else if (valid) state <= after_${lanes}(state, data);`,
      'end',
    ],
  };
}

/**
 * A synthesisable Verilog-2001 module for a CRC: `module NAME(clk, rst, en, data, crc)`, or with `stream`,
 * `module NAME(clk, rst, valid, data, keep, last, crc, done)`.
 *
 * @example
 * generateVerilog('CRC-32', { name: 'ethernet_fcs', dataWidth: 64, stream: true });
 */
export function generateVerilog(model: string | CrcParameters, options?: VerilogOptions): string {
  const resolved = resolveModel(model);
  const known = ['name', 'dataWidth', 'stream'] as const;
  const { name = defaultName(resolved), dataWidth = 8, stream = false } = checkOptions(options, known);
  checkModuleName(name);
  checkInteger('dataWidth', dataWidth, 1, MAX_DATA_WIDTH);
  const design = (checkBoolean('stream', stream) ? streamDesign : wordDesign)(new CrcDefinition(resolved), dataWidth);
  return moduleText({ name, ...design, comment: [...modelComment(resolved), '', ...design.comment] });
}

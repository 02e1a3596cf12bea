// A binary shift register as a Verilog module, with one clock edge for each tick of `run`.
import type { Polynomial } from '../algebra/polynomial.js';
import { wrongValue } from '../common/arguments.js';
import { bitsLiteral, CLOCK_PORTS, clocked, moduleText, range } from './verilog.js';

const MAX_CELLS = 4096;

/** The Verilog that differs from one kind of circuit to another. It may use `din`, `cells`, `TAPS` and `tick`. */
export interface VerilogParts {
  /** How to drive it, for the comment. */
  readonly usage: string;
  /** The ticks that a word takes, if the circuit must count them in `tick`. */
  readonly period?: number;
  /** Declarations, with the assignment to `dout`. */
  readonly logic: readonly string[];
  /** What happens at a tick, with the assignment to `cells`. */
  readonly step: readonly string[];
}

/** The counterpart of `shift`: the cells moved up by one, with `input` in the lowest, plus the taps if `bus` is 1. */
export function shifted(cells: number, input: string, bus: string, from = 'cells'): string {
  return `${cells > 1 ? `{${from}[${cells - 2}:0], ${input}}` : input} ^ (TAPS & {${cells}{${bus}}})`;
}

export function registerVerilog(name: string, title: string, g: Polynomial, getParts: () => VerilogParts): string {
  const { field, degree: cells } = g;
  if (field.order !== 2) throw new RangeError(`Verilog needs a circuit over GF(2); received one over ${field}`);
  if (cells < 1 || cells > MAX_CELLS)
    throw wrongValue('the number of cells', `from 1 to ${MAX_CELLS} for Verilog`, cells);
  const { usage, period = 0, logic, step } = getParts();

  // The counter can hold `period` itself, so that both sides of every comparison with it have the same width.
  const bits = period.toString(2).length;
  const ifCounting = (line: string): string[] => (period > 0 ? [line] : []);
  return moduleText({
    name,
    comment: [
      `${title} ${g}.`,
      '',
      `${usage} A tick is a rising edge of clk with en high. dout is the bit that the coming tick puts out, and ` +
        'cells[i] holds x^i. rst is synchronous and active high.',
    ],
    ports: [...CLOCK_PORTS, 'input wire din', 'output wire dout', `output reg ${range(cells)} cells`],
    body: [
      `localparam ${range(cells)} TAPS = ${bitsLiteral(g.coefficients.slice(0, -1))};`,
      ...ifCounting(`reg ${range(bits)} tick;`),
      ...logic,
      '',
      ...clocked(
        [`cells <= ${cells}'d0;`, ...ifCounting(`tick <= ${bits}'d0;`)],
        [...step, ...ifCounting(`tick <= tick == ${period - 1} ? ${bits}'d0 : tick + ${bits}'d1;`)],
      ),
    ],
  });
}

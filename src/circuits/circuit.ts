import type { Arithmetic } from '../algebra/arithmetic.js';
import { checkSymbols, type Field } from '../algebra/field.js';
import type { Polynomial } from '../algebra/polynomial.js';
import { checkInteger, checkOptions, tagOf, wrongType, wrongValue } from '../common/arguments.js';
import { Diagram } from './diagram.js';
import { registerVerilog, type VerilogParts } from './register-verilog.js';
import { moduleName } from './verilog.js';

/** One clock tick. A line with nothing on it carries 0. */
export interface Tick {
  /** The symbol that went in. */
  readonly input: number;
  /** The symbol that came out. */
  readonly output: number;
  /** The cells after the tick. `register[i]` holds x^i. */
  readonly register: number[];
}

/** A circuit's run from empty cells. */
export interface CircuitRun {
  /** The result alone, highest power first: the product, quotient, codeword or corrected word. */
  readonly output: number[];
  /** The cells after the last tick. */
  readonly register: number[];
  /** Every tick, with those that flush the circuit. */
  readonly ticks: Tick[];
}

/** A shift-register circuit. It keeps no state between runs. */
export interface Circuit {
  /** Clocks symbols in, highest power first, and then the zeros that flush the circuit. */
  run(input: ArrayLike<number>): CircuitRun;
  /**
   * The circuit's diagram. Given one of the `ticks` of a run, it shows the symbols at that tick. A copy of a tick, or
   * one from another circuit, is drawn without its number, and with the switches between their contacts. The SVG has no
   * ids and no scripts.
   */
  toSvg(options?: { tick?: Tick }): string;
  /** A binary circuit as `module NAME(clk, rst, en, din, dout, cells)`, which goes through the same ticks as `run`. */
  toVerilog(options?: { name?: string }): string;
}

/** A tick, as a drawing shows it. `index` counts from 0, and is unknown for a tick that `run` did not give. */
export interface TickState {
  readonly input: number;
  readonly output: number;
  readonly register: Uint16Array;
  readonly index: number | undefined;
}

/** The parts that differ from one kind of circuit to another. */
interface CircuitSpec {
  /** The name of its Verilog module, by default. */
  readonly kind: string;
  /** The start of its title, which ends in g. */
  readonly name: string;
  /** The register has deg g cells. */
  readonly g: Polynomial;
  /** The length that the input must have, if it is fixed. */
  readonly inputLength?: number;
  /** The ticks after the input. */
  readonly flushTicks: number;
  /** The ticks before the result starts to come out. */
  readonly latency: number;
  /** Starts a run, and returns the function for one tick, which updates `register` and returns the output symbol. */
  start(register: Uint16Array): (input: number, index: number) => number;
  draw(diagram: Diagram, state?: TickState): void;
  verilogParts(): VerilogParts;
}

const MAX_TICKS = 2 ** 18;
/** The most symbols in all the registers of a run's ticks. */
const MAX_RECORDED = 2 ** 24;
const MAX_DRAWN_CELLS = 256;

/**
 * Moves every cell up by one, puts `input` in the lowest, and adds taps · bus, where `bus` is the symbol on the wire
 * that feeds the taps. The top cell's symbol is lost.
 */
export function shift(gf: Arithmetic, register: Uint16Array, input: number, taps: Uint16Array, bus: number): void {
  register.copyWithin(1, 0).fill(input, 0, 1);
  gf.addScaled(register, taps, bus);
}

/** The taps that subtract a multiple of g: -g_i, for each cell. */
export function feedbackTaps(g: Polynomial): Uint16Array {
  return Uint16Array.from(g.coefficients.slice(0, -1), (coefficient) => g.field.neg(coefficient));
}

/** The symbol that the next shift pushes out. With no cells, that is the input itself. */
export function topCell(register: Uint16Array, input = 0): number {
  return register.at(-1) ?? input;
}

function checkTick(tick: Tick, field: Field, cells: number, index: number | undefined): TickState {
  if (tagOf(tick) !== 'Object') throw wrongType('tick', 'one of the ticks that run() gives', tick);
  return {
    input: checkInteger('tick.input', tick.input, 0, field.order - 1),
    output: checkInteger('tick.output', tick.output, 0, field.order - 1),
    register: checkSymbols('tick.register', tick.register, field, cells),
    index,
  };
}

export function buildCircuit(spec: CircuitSpec): Circuit {
  const { name, g, inputLength, flushTicks, latency } = spec;
  const { field, degree: cells } = g;
  const indexes = new WeakMap<Tick, number>();
  return {
    run(input) {
      const symbols = checkSymbols('input', input, field, inputLength ?? 0, inputLength ?? MAX_TICKS);
      const length = symbols.length + flushTicks;
      if (length * cells > MAX_RECORDED) {
        throw new RangeError(`a run must record at most 2^24 symbols; received ${length} ticks of ${cells} cells`);
      }
      const register = new Uint16Array(cells);
      const clock = spec.start(register);
      const ticks = Array.from({ length }, (_, index) => {
        const symbol = symbols[index] ?? 0;
        const tick = { input: symbol, output: clock(symbol, index), register: Array.from(register) };
        indexes.set(tick, index);
        return tick;
      });
      return { output: ticks.slice(latency).map((tick) => tick.output), register: Array.from(register), ticks };
    },

    toSvg(options) {
      const { tick } = checkOptions(options, ['tick']);
      if (cells < 1 || cells > MAX_DRAWN_CELLS) {
        throw wrongValue('the number of cells', `from 1 to ${MAX_DRAWN_CELLS} for a drawing`, cells);
      }
      const state = tick === undefined ? undefined : checkTick(tick, field, cells, indexes.get(tick));
      const diagram = new Diagram();
      spec.draw(diagram, state);
      const caption = `${name} ${g} over ${field}`;
      return diagram.toSvg(state?.index === undefined ? [caption] : [caption, `after tick ${state.index + 1}`]);
    },

    toVerilog: (options) => registerVerilog(moduleName(options, spec.kind), name, g, spec.verilogParts),
  };
}

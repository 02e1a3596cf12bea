// Recovery slices by a fast Fourier transform.
//
// R_e = Σ α^(n·e) · D_n is a Fourier transform of length 65535 = 17 · 15 · 257. Those factors are coprime, so α is the
// product of three roots of unity ω17, ω15 and ω257 of those orders, and ω^(n·e) depends only on n and e modulo its
// order. That splits the sum into three, as in the prime-factor algorithm of Good and Thomas:
//
//   R_e = Σ ω257^(n·e) · Σ ω15^(n·e) · Σ ω17^(n·e) · D_n
//         n mod 257      n mod 15      n mod 17
//
// The slices with one n mod 257 are a class, and those of a class with one n mod 15 a cell. A cell's sum takes 17
// values, one for each e mod 17, and a class's sum 255. Only the outer sum is taken for each e, and it has 256 terms
// however many slices there are. The inner two are cheap besides, since ω17 lies in GF(256) and ω15 in GF(16).
import { groupBy } from '../../common/lists.js';
import type { Backend } from '../../kernels/backend.js';
import type { Slices } from '../../kernels/matrix/kernel.js';
import { matrixKernel } from '../../kernels/matrix/select.js';
import { workspaceFor } from '../../kernels/transform/select.js';
import { SLOT_BYTES, type SlotProduct } from '../../kernels/transform/workspace.js';
import { type Powers, par2Field } from './code.js';

export const CLASSES = 257;
/** How many classes the slots have room for. */
export const MAX_CLASSES = 32;
/** No n shares a factor with 15, which leaves this many cells in a class. */
const CELLS = 8;

/** Each ω is α^log, for the log that is 1 modulo its order and 0 modulo the other two. */
const OMEGA_17 = { order: 17, log: 15420, bits: 8 } as const;
const OMEGA_15 = { order: 15, log: 17476, bits: 4 } as const;
const OMEGA_257 = { order: 257, log: 32640, bits: 16 } as const;
type Omega = typeof OMEGA_17 | typeof OMEGA_15 | typeof OMEGA_257;

// The slots: one cell's slices, the sums of every cell, those of every class for one e mod 17, and some results.
const INPUTS = 0;
const CELL_SUMS = INPUTS + 16;
const CLASS_SUMS = CELL_SUMS + 17 * CELLS * MAX_CLASSES;
const RESULTS = CLASS_SUMS + 15 * MAX_CLASSES;

/** A product, with the slices that are loaded before it, and the sums to which its results are added. */
interface Step extends SlotProduct {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** The matrix with ω^(n·e) for each of `exponents` and each of `logs`. */
function powersOf({ order, log }: Omega, exponents: readonly number[], logs: readonly number[]): Uint16Array {
  const { antilogs } = par2Field();
  const powers = new Uint16Array(exponents.length * logs.length);
  let at = 0;
  for (const exponent of exponents) {
    const step = ((exponent % order) * log) % 65535;
    for (const n of logs) powers[at++] = antilogs[((n % order) * step) % 65535];
  }
  return powers;
}

/** The steps for some classes. Each is a list of indexes into `logs`. */
function stepsFor(classes: readonly number[][], logs: readonly number[], exponents: readonly number[]): Step[] {
  const field = par2Field();
  const steps: Step[] = [];
  const add = (
    { bits }: Omega,
    coefficients: Uint16Array,
    rows: number,
    { from, step, to }: Pick<Step, 'from' | 'step' | 'to'>,
    inputs: readonly number[] = [],
    outputs: readonly number[] = [],
  ): void => {
    steps.push({
      field,
      bits,
      coefficients,
      rows,
      columns: coefficients.length / rows,
      from,
      step,
      to,
      inputs,
      outputs,
    });
  };
  const logsOf = (indexes: readonly number[]): number[] => indexes.map((i) => logs[i]);
  const cellSums = (number: number): number => CELL_SUMS + 17 * CELLS * number;
  const [all17, all15] = [upTo(17), upTo(15)];

  // The sums of each cell.
  const classMatrices = classes.map((members, number) => {
    const cells = [...groupBy(members, (i) => logs[i] % 15).values()];
    for (const [cell, inputs] of cells.entries()) {
      const slots = { from: INPUTS, step: 1, to: cellSums(number) + 17 * cell };
      add(OMEGA_17, powersOf(OMEGA_17, all17, logsOf(inputs)), 17, slots, inputs);
    }
    return powersOf(OMEGA_15, all15, logsOf(cells.map(([first]) => first)));
  });

  const classLogs = logsOf(classes.map(([first]) => first));
  for (const [e17, rows] of groupBy(exponents.keys(), (row) => exponents[row] % 17)) {
    // The sums of each class, for this e mod 17.
    for (const [number, matrix] of classMatrices.entries()) {
      add(OMEGA_15, matrix, 15, { from: cellSums(number) + e17, step: 17, to: CLASS_SUMS + 15 * number });
    }
    // The outer sums, for each e mod 15 with that.
    for (const [e15, outputs] of groupBy(rows, (row) => exponents[row] % 15)) {
      const matrix = powersOf(
        OMEGA_257,
        outputs.map((row) => exponents[row]),
        classLogs,
      );
      add(OMEGA_257, matrix, outputs.length, { from: CLASS_SUMS + e15, step: 15, to: RESULTS }, [], outputs);
    }
  }
  return steps;
}

/**
 * Adds Σ α^(logs[i] · exponents[row]) · slices[i] to each sums[row]. The logs are distinct and coprime to 65535, and the
 * exponents distinct and below it. It is fastest if the slices fill their classes.
 */
export function addByTransform({ exponents, logs }: Powers, slices: Slices, sums: Slices, backend?: Backend): void {
  const workspace = workspaceFor(par2Field(), backend);
  const classes = [...groupBy(logs.keys(), (i) => logs[i] % CLASSES).values()];
  for (let first = 0; first < classes.length; first += MAX_CLASSES) {
    const steps = stepsFor(classes.slice(first, first + MAX_CLASSES), logs, exponents);
    for (let start = 0; start < slices[0].length; start += SLOT_BYTES) {
      const length = Math.min(SLOT_BYTES, slices[0].length - start);
      for (const product of steps) {
        const { inputs, outputs } = product;
        for (let i = 0; i < inputs.length; i++) workspace.load(INPUTS + i, slices[inputs[i]], start, length);
        workspace.multiply(product);
        for (let i = 0; i < outputs.length; i++) workspace.addTo(RESULTS + i, sums[outputs[i]], start, length);
      }
    }
  }
}

interface Shape {
  readonly slices: number;
  readonly sums: number;
}

/**
 * What each method takes for one symbol of every slice, in the time of one product in a large matrix. The constants are
 * fitted to measurements. WebAssembly's direct product has a fixed cost for each slice, and a slower method for rows
 * shorter than a slot.
 */
const COSTS = {
  wasm: { directSlice: 28, shortRow: 9, slice: 69, class: 5350, classAndSum: 4.1, batchAndSum: 26 },
  js: { directSlice: 0, shortRow: 1, slice: 22, class: 2800, classAndSum: 1.2, batchAndSum: 1 },
};

/** The factor by which work grows if it is done in whole slots. */
const padding = (width: number): number => (SLOT_BYTES * Math.ceil(width / SLOT_BYTES)) / width;

export function directCost({ slices, sums }: Shape, width: number): number {
  const costs = COSTS[matrixKernel().backend];
  return slices * Math.min(padding(width) * (sums + costs.directSlice), sums * costs.shortRow);
}

export function transformCost(shape: Shape & { classes: number; batches: number }, width: number): number {
  const { slices, sums, classes, batches } = shape;
  const { backend } = matrixKernel();
  const costs = COSTS[backend];
  const cost =
    slices * costs.slice + classes * (costs.class + sums * costs.classAndSum) + batches * sums * costs.batchAndSum;
  return backend === 'wasm' ? padding(width) * cost : cost;
}

export function isTransformFaster({ exponents, logs }: Powers, width: number): boolean {
  const classes = new Set(logs.map((log) => log % CLASSES)).size;
  const shape = { slices: logs.length, sums: exponents.length };
  return (
    transformCost({ ...shape, classes, batches: Math.ceil(classes / MAX_CLASSES) }, width) < directCost(shape, width)
  );
}

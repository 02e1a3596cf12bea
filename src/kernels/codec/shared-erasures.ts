// Solves Reed-Solomon codewords that are erased at the same places all at once, as a matrix times their remainders.
//
// Fill the s erased places up to r with places in the parity. Any r places can explain any remainder, in one way, and
// by a linear map. If it puts nothing at the r - s added places, the erasures are the whole damage. If it does, the
// codeword has errors too, and is left to the decoder.
//
// The power p has the locator X_p = β^p, and a value Y there has the syndromes Y·X_p^(first + i). By Lagrange's
// interpolation, a 1 at the power j has the same syndromes as these values at the r places:
//
//   Y_p = (X_j / X_p)^first · Π (X_j + X_q) / (X_p + X_q), over the places q other than p
import { type Matrix, symbolBytes } from '../matrix/kernel.js';
import { matrixKernel } from '../matrix/select.js';
import type { CodecModule } from './codec-module.js';
import type { CodecShape, Roots } from './kernel.js';
import { cutSlices } from './slices.js';

/** Fewer codewords are quicker to solve one at a time than their matrix is to make. */
const FEWEST_SHARING = 32;
/** The matrix has the square of this many coefficients. */
const MOST_PARITY = 1024;

/** A row for each erased place and then for each added one, and a column for each power of a remainder. */
function explainingMatrix({ field, step, first, count: parity }: Roots, erased: Uint16Array): Matrix {
  const { logs, antilogs } = field;
  const period = field.order - 1;
  const places = new Set(erased);
  for (let power = 0; places.size < parity; power++) places.add(power);

  const logOfLocator = (power: number) => (step * power) % period;
  const locators = Array.from(places, (power) => antilogs[logOfLocator(power)]);
  /** The log of X^first · Π (X + X_q), without a factor that is zero. */
  const weigh = (x: number) =>
    locators.reduce((sum, other) => (x === other ? sum : sum + logs[x ^ other]), first * logs[x]) % period;
  const weights = locators.map(weigh);

  const coefficients = new Uint16Array(parity * parity);
  for (let column = 0; column < parity; column++) {
    const x = antilogs[logOfLocator(column)];
    if (places.has(column)) {
      coefficients[locators.indexOf(x) * parity + column] = 1;
      continue;
    }
    const weight = weigh(x) + 2 * period;
    for (let row = 0; row < parity; row++) {
      coefficients[row * parity + column] = antilogs[(weight - weights[row] - logs[x ^ locators[row]]) % period];
    }
  }
  return { field, rows: parity, columns: parity, coefficients };
}

export class SharedErasures {
  /** The erased powers of the last run, and their matrix. The next run often has the same. */
  #last: { erased: Uint16Array; matrix: Matrix } | undefined;
  readonly #roots: Roots;
  readonly #module: CodecModule;

  constructor(roots: Roots, module: CodecModule) {
    this.#roots = roots;
    this.#module = module;
  }

  /** For a shape with roots: those of a code that is not binary make it a Reed-Solomon code. */
  static suits({ field, generator }: CodecShape): boolean {
    return field.order > 2 && generator.length <= MOST_PARITY;
  }

  /** Corrects the runs of codewords that are erased alike, among the `damaged` of the module's batch. */
  solve(code: number, rows: number, damaged: number): void {
    const { exports, erasures, slices, solutions } = this.#module;
    const { field, count: parity } = this.#roots;
    const size = symbolBytes(field);
    const length = rows + parity;
    const longest = Math.floor(slices.length / (parity * size));
    for (let first = 0, count: number; ; first += count) {
      first = exports.findRun(code, length, first, damaged, FEWEST_SHARING);
      if (first === damaged) return;
      count = exports.countAlike(length, first, Math.min(damaged, first + longest));
      const erased = exports.listErased(length, this.#module.damaged[first]);
      const matrix = this.#matrixFor(erasures.subarray(0, erased));
      const width = count * size;
      exports.sliceRemainders(code, first, count);
      matrixKernel().multiply(matrix, cutSlices(slices, 0, parity, width), cutSlices(solutions, 0, parity, width));
      exports.applySolutions(code, rows, first, count, erased);
    }
  }

  #matrixFor(erased: Uint16Array): Matrix {
    if (this.#last?.erased.length !== erased.length || this.#last.erased.some((power, i) => power !== erased[i])) {
      this.#last = { erased: erased.slice(), matrix: explainingMatrix(this.#roots, erased) };
    }
    return this.#last.matrix;
  }
}

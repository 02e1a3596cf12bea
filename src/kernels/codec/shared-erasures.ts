// Solves Reed-Solomon codewords that are erased at the same positions all at once, as a matrix times their remainders.
//
// Add r - s parity positions to the s erased ones. For any remainder, exactly one error pattern on those r positions
// leaves it, and that pattern is linear in the remainder. If it is zero at the added positions, the erasures are the
// whole damage. Otherwise the codeword has errors too, and is left to the decoder.
//
// The power p has the locator X_p = β^p, and a value Y there has the syndromes Y·X_p^(first + i). By Lagrange's
// interpolation, a 1 at the power j has the same syndromes as these values at the r positions:
//
//   Y_p = (X_j / X_p)^first · Π (X_j + X_q) / (X_p + X_q), over the positions q other than p
import { cutSlices, type Matrix, symbolBytes } from '../matrix/kernel.js';
import { matrixKernel } from '../matrix/select.js';
import type { CodecModule } from './codec-module.js';
import type { CodecShape, Roots } from './kernel.js';

/** For fewer codewords, decoding each alone is quicker than building their matrix. */
const MIN_RUN_LENGTH = 32;
/** The most parity symbols, since the matrix has the square of that many coefficients. */
const MAX_PARITY = 1024;

/** A row for each erased position and then for each added one, and a column for each power of a remainder. */
function erasureMatrix({ field, step, first, count: parity }: Roots, erased: Uint16Array): Matrix {
  const { logs, antilogs } = field;
  const period = field.order - 1;
  const positions = new Set(erased);
  for (let power = 0; positions.size < parity; power++) positions.add(power);

  const logOfLocator = (power: number) => (step * power) % period;
  const locators = Array.from(positions, (power) => antilogs[logOfLocator(power)]);
  /** The log of X^first · Π (X + X_q), without a factor that is zero. */
  const logWeight = (x: number) =>
    locators.reduce((sum, other) => (x === other ? sum : sum + logs[x ^ other]), first * logs[x]) % period;
  const weights = locators.map(logWeight);

  const coefficients = new Uint16Array(parity * parity);
  for (let column = 0; column < parity; column++) {
    const x = antilogs[logOfLocator(column)];
    if (positions.has(column)) {
      coefficients[locators.indexOf(x) * parity + column] = 1;
      continue;
    }
    const weight = logWeight(x) + 2 * period;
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

  /** The shape must have roots. If it is not binary, it is then a Reed-Solomon code. */
  static appliesTo({ field, generator }: CodecShape): boolean {
    return field.order > 2 && generator.length <= MAX_PARITY;
  }

  /** Corrects each run of codewords with the same erasures, among the `damaged` ones of the module's batch. */
  solve(code: number, rows: number, damaged: number): void {
    const { exports, erasures, slices, solutions } = this.#module;
    const { field, count: parity } = this.#roots;
    const size = symbolBytes(field);
    const length = rows + parity;
    const longest = Math.floor(slices.length / (parity * size));
    for (let first = 0, count: number; ; first += count) {
      first = exports.findRun(code, length, first, damaged, MIN_RUN_LENGTH);
      if (first === damaged) return;
      count = exports.countSameErasures(length, first, Math.min(damaged, first + longest));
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
      this.#last = { erased: erased.slice(), matrix: erasureMatrix(this.#roots, erased) };
    }
    return this.#last.matrix;
  }
}

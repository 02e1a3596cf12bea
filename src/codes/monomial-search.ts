// Searches for a permutation and multipliers that take a linear code to a cyclic one, a position at a time.
//
// Two tests prune a branch. First, the low-weight words of both codes must agree in their weights and in their supports
// on the positions so far. Hashes are compared, so a collision may keep a bad branch but never drops a good one.
// Second, on those positions the systematic matrices must agree up to multipliers. That test is exact, so at the last
// position it proves the equivalence.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { weight } from '../algebra/coefficients.js';
import { copy, eliminate, type Matrix, rowReduce, transpose } from '../algebra/matrix.js';
import { countWeights } from './weights.js';

/** The search is exponential at worst, and n and k do not predict when, so it gives up after this many steps. */
const MAX_STEPS = 2 ** 29;
/** What a branch costs in steps, before its words are counted. */
const BRANCH_STEPS = 400;
/** How many low-weight words to compare, if the code has as many. More slow each branch and seldom prune it. */
const COMPARED_WORDS = 256;

/** The words up to a weight, one of each set of multiples: their symbols at each position, and their weights. */
function tabulate(gf: Arithmetic, rows: Matrix, maxWeight: number): { positions: Matrix; labels: Int32Array } {
  const words: Matrix = [];
  for (const row of rows) {
    const earlier = words.slice();
    words.push(row);
    for (const word of earlier) {
      for (let scale = 1; scale < gf.order; scale++) {
        const sum = row.slice();
        gf.addScaled(sum, word, scale);
        words.push(sum);
      }
    }
  }
  const lowWeight = words.filter((word) => weight(word) <= maxWeight);
  return { positions: transpose(lowWeight, rows[0].length), labels: Int32Array.from(lowWeight, weight) };
}

/** Mixes into each word's label whether it uses a position. The sum does not depend on the order of the words. */
function refine(labels: Int32Array, symbols: Uint16Array, refined: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < labels.length; i++) {
    const mixed = Math.imul(labels[i] + (symbols[i] === 0 ? 0x632be5ab : 0x1b873593), 0x2c1b3c6d);
    refined[i] = mixed ^ (mixed >>> 15);
    sum = (sum + refined[i]) | 0;
  }
  return sum;
}

/** Multipliers μ with target[i][j] = source[i][permutation[j]] · μ_j / μ_i, for two matrices that begin [I | …]. */
function solveMultipliers(gf: Arithmetic, source: Matrix, target: Matrix, permutation: number[]): number[] | undefined {
  const multipliers = permutation.map(() => 1);
  // Positions that entries link to one another form a group, which can still be scaled as a whole.
  const groups = permutation.map((_, j) => j);
  for (let j = source.length; j < permutation.length; j++) {
    for (let i = 0; i < source.length; i++) {
      const found = gf.mul(source[i][permutation[j]], multipliers[j]);
      const wanted = gf.mul(target[i][j], multipliers[i]);
      if (found === 0 || wanted === 0 || groups[i] === groups[j]) {
        if (found === wanted) continue;
        return undefined;
      }
      const moved = groups[j];
      for (let member = 0; member <= j; member++) {
        if (groups[member] !== moved) continue;
        groups[member] = groups[i];
        multipliers[member] = gf.mul(multipliers[member], gf.div(wanted, found));
      }
    }
  }
  return multipliers;
}

export class MonomialSearch {
  readonly #gf: Arithmetic;
  readonly #rows: Matrix;
  readonly #weights: Int32Array;
  readonly #maxWeight: number = 0;
  readonly #words: ReturnType<typeof tabulate>;
  /** For each position, the nearest earlier one whose column is a multiple of its own, or -1. */
  readonly #parallelColumns: number[];
  #steps = 0;

  /** The rows must be independent, and there must be at least one. */
  constructor(gf: Arithmetic, rows: Matrix) {
    const n = rows[0].length;
    this.#gf = gf;
    this.#rows = rows;
    this.#weights = countWeights(gf, rows, n);
    for (let count = 0; count < COMPARED_WORDS && this.#maxWeight < n; ) {
      count += this.#weights[++this.#maxWeight] / (gf.order - 1);
    }
    this.#words = tabulate(gf, rows, this.#maxWeight);
    const directions = transpose(rows, n).map((column) => rowReduce(gf, [column], rows.length).basis.join());
    this.#parallelColumns = directions.map((direction, j) => directions.slice(0, j).lastIndexOf(direction));
  }

  /** The map to the cyclic code with this generator matrix, if there is one. */
  mapTo(cyclicRows: Matrix): { permutation: number[]; multipliers: number[] } | undefined {
    const gf = this.#gf;
    const [k, n] = [cyclicRows.length, cyclicRows[0].length];
    const { positions, labels } = this.#words;
    const size = gf.order ** k / (gf.order - 1);
    this.#spend(8 * size + k * n * BRANCH_STEPS);
    if (countWeights(gf, cyclicRows, n).some((count, i) => count !== this.#weights[i])) return undefined;

    this.#spend(8 * n * size);
    const target = rowReduce(gf, cyclicRows, n).basis;
    const goal = tabulate(gf, target, this.#maxWeight);
    const hashes = goal.positions.map((symbols) => refine(goal.labels, symbols, goal.labels));
    const levels = [labels, ...hashes.map(() => labels.slice())];
    const permutation: number[] = [];

    const extend = (source: Matrix): number[] | undefined => {
      const depth = permutation.length;
      const multipliers = depth < k ? [] : solveMultipliers(gf, source, target, permutation);
      if (!multipliers || depth === n) return multipliers;
      // A cyclic shift can bring any position to the front, so only one is tried there.
      for (let j = 0; j < (depth === 0 ? 1 : n); j++) {
        if (
          permutation.includes(j) ||
          (this.#parallelColumns[j] >= 0 && !permutation.includes(this.#parallelColumns[j]))
        )
          continue;
        this.#spend(labels.length + BRANCH_STEPS);
        if (refine(levels[depth], positions[j], levels[depth + 1]) !== hashes[depth]) continue;
        // The first k positions of a cyclic code are independent.
        const reduced = depth < k ? copy(source) : source;
        if (depth < k && !eliminate(gf, reduced, depth, j)) continue;
        permutation.push(j);
        const found = extend(reduced);
        if (found) return found;
        permutation.pop();
      }
      return undefined;
    };
    const multipliers = extend(this.#rows);
    return multipliers && { permutation, multipliers };
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= MAX_STEPS) return;
    throw new RangeError(
      'the search for a cyclic equivalent must end within 2^29 steps; ' +
        `received a code of length ${this.#rows[0].length} over GF(${this.#gf.order}) that needs more`,
    );
  }
}

// The algebra of shards. All three matrices give generalised Reed-Solomon codes over GF(256): at each offset,
//
//   shard[i] = scale[i] · f(point[i])
//
// for one polynomial f of degree below k. So any k shards give any other by Lagrange's formula, with no matrix to
// invert, and corrupt shards can be found as errors are in any Reed-Solomon code.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { evaluate, trim } from '../algebra/coefficients.js';
import { Field, GF } from '../algebra/field.js';
import { nullSpace, rowReduce } from '../algebra/matrix.js';
import { BoundedCache } from '../common/cache.js';
import type { Matrix } from '../kernels/matrix/kernel.js';
import type { ShardMatrix } from './codec.js';

/** The most erasure patterns whose matrices are cached. */
const MAX_CACHED_PATTERNS = 256;

export class ShardCode {
  /** The indices of all shards, from 0 up. */
  readonly indices: readonly number[];
  readonly #gf: Arithmetic = Field.arithmetic(GF(256, { modulus: 0x11d }));
  readonly #points: number[];
  readonly #scales: number[];
  readonly #matrices = new BoundedCache<Matrix>(MAX_CACHED_PATTERNS);

  constructor(
    readonly k: number,
    m: number,
    matrix: ShardMatrix,
  ) {
    this.indices = Array.from({ length: k + m }, (_, index) => index);
    this.#points = this.indices.map((index) => (matrix === 'zfec' && index > 0 ? this.#gf.exp(index - 1) : index));
    // These scales cancel all of Lagrange's formula but its 1 / (point[row] - point[column]).
    const data = this.indices.slice(0, k);
    this.#scales = this.indices.map((index) =>
      matrix === 'cauchy' ? this.#gf.div(1, this.#differenceProduct(index, data)) : 1,
    );
  }

  /** The matrix that makes the shards at `targets` from the k at `sources`. No index may be in both. */
  matrixFor(sources: readonly number[], targets: readonly number[]): Matrix {
    return this.#matrices.get(String.fromCharCode(...sources, ...targets), () => {
      const gf = this.#gf;
      const points = this.#points;
      const divisors = sources.map((source) => this.#lagrangeWeight(source, sources));
      const coefficients = new Uint16Array(targets.length * sources.length);
      let at = 0;
      for (const target of targets) {
        const weight = this.#lagrangeWeight(target, sources);
        for (let column = 0; column < sources.length; column++) {
          coefficients[at++] = gf.div(weight, gf.mul(divisors[column], points[target] ^ points[sources[column]]));
        }
      }
      return { field: gf, rows: targets.length, columns: sources.length, coefficients };
    });
  }

  /**
   * Which of `indices` have a wrong byte, given a byte of each from one offset, if from 1 to `limit` do. Twice the
   * limit must not pass the number of indices beyond k. This is Peterson's method: the syndromes obey a recurrence
   * whose polynomial has the wrong shards' points as roots. It needs no special case for the point 0.
   */
  locate(indices: readonly number[], bytes: readonly number[], limit: number): number[] | undefined {
    const gf = this.#gf;
    const points = this.#points;
    const syndromes = new Uint16Array(indices.length - this.k);
    for (const [i, index] of indices.entries()) {
      let term = gf.div(bytes[i], this.#lagrangeWeight(index, indices));
      for (let power = 0; power < syndromes.length; power++, term = gf.mul(term, points[index]))
        syndromes[power] ^= term;
    }
    const windows = Array.from({ length: syndromes.length - limit }, (_, i) => syndromes.subarray(i, i + limit + 1));
    const [shortest] = nullSpace(gf, rowReduce(gf, windows, limit + 1), limit + 1);
    if (!shortest) return undefined;
    const locator = trim(shortest);
    const wrong = indices.filter((index) => evaluate(gf, locator, points[index]) === 0);
    return wrong.length > 0 && wrong.length === locator.length - 1 ? wrong : undefined;
  }

  /** The product of the differences between the point of `index` and those of the other `indices`. */
  #differenceProduct(index: number, indices: readonly number[]): number {
    const gf = this.#gf;
    const points = this.#points;
    let log = 0;
    for (const other of indices) if (other !== index) log += gf.logs[points[index] ^ points[other]];
    return gf.exp(log);
  }

  #lagrangeWeight(index: number, indices: readonly number[]): number {
    return this.#gf.mul(this.#scales[index], this.#differenceProduct(index, indices));
  }
}

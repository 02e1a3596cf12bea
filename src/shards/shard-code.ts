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

/** The most patterns of loss whose matrices are kept. */
const PATTERNS = 256;

export class ShardCode {
  /** The places of all shards, from 0 up. */
  readonly places: readonly number[];
  readonly #gf: Arithmetic = Field.arithmetic(GF(256, { modulus: 0x11d }));
  readonly #points: number[];
  readonly #scales: number[];
  readonly #matrices = new BoundedCache<Matrix>(PATTERNS);

  constructor(
    readonly k: number,
    m: number,
    matrix: ShardMatrix,
  ) {
    this.places = Array.from({ length: k + m }, (_, place) => place);
    this.#points = this.places.map((place) => (matrix === 'zfec' && place > 0 ? this.#gf.exp(place - 1) : place));
    // These scales cancel all of Lagrange's formula but its 1 / (point[row] - point[column]).
    const data = this.places.slice(0, k);
    this.#scales = this.places.map((place) => (matrix === 'cauchy' ? this.#gf.div(1, this.#distance(place, data)) : 1));
  }

  /** The matrix that makes the shards at `targets` from the k at `sources`. No place may be in both. */
  matrixFor(sources: readonly number[], targets: readonly number[]): Matrix {
    return this.#matrices.get(String.fromCharCode(...sources, ...targets), () => {
      const gf = this.#gf;
      const points = this.#points;
      const divisors = sources.map((source) => this.#weight(source, sources));
      const coefficients = new Uint16Array(targets.length * sources.length);
      let at = 0;
      for (const target of targets) {
        const weight = this.#weight(target, sources);
        for (let column = 0; column < sources.length; column++) {
          coefficients[at++] = gf.div(weight, gf.mul(divisors[column], points[target] ^ points[sources[column]]));
        }
      }
      return { field: gf, rows: targets.length, columns: sources.length, coefficients };
    });
  }

  /**
   * Which of `places` have a wrong byte, given a byte of each from one offset, if from 1 to `limit` do. Twice the
   * limit must not pass the number of places beyond k. This is Peterson's method: the syndromes obey a recurrence
   * whose polynomial has the wrong shards' points as roots. It needs no special case for the point 0.
   */
  locate(places: readonly number[], bytes: readonly number[], limit: number): number[] | undefined {
    const gf = this.#gf;
    const points = this.#points;
    const syndromes = new Uint16Array(places.length - this.k);
    for (const [i, place] of places.entries()) {
      let term = gf.div(bytes[i], this.#weight(place, places));
      for (let power = 0; power < syndromes.length; power++, term = gf.mul(term, points[place]))
        syndromes[power] ^= term;
    }
    const windows = Array.from({ length: syndromes.length - limit }, (_, i) => syndromes.subarray(i, i + limit + 1));
    const [shortest] = nullSpace(gf, rowReduce(gf, windows, limit + 1), limit + 1);
    if (!shortest) return undefined;
    const locator = trim(shortest);
    const wrong = places.filter((place) => evaluate(gf, locator, points[place]) === 0);
    return wrong.length > 0 && wrong.length === locator.length - 1 ? wrong : undefined;
  }

  /** The product of the differences between the point of `place` and those of the other `places`. */
  #distance(place: number, places: readonly number[]): number {
    const gf = this.#gf;
    const points = this.#points;
    let log = 0;
    for (const other of places) if (other !== place) log += gf.logs[points[place] ^ points[other]];
    return gf.exp(log);
  }

  #weight(place: number, places: readonly number[]): number {
    return this.#gf.mul(this.#scales[place], this.#distance(place, places));
  }
}

// The error patterns that a word of at most 32 bits is corrected for, by their syndromes. `columns[i]` is the syndrome
// of bit i. The first `checks` are the single bits, since the code is systematic.
import { popcount } from '../common/digits.js';

/** Up to this many syndrome bits there is a table. Above, a word of 32 bits has at most 2^11 codewords to try. */
const TABLE_BITS = 20;

/** Finds the pattern that leaves a syndrome, or 0 if there is none. */
export type ErrorFinder = (syndrome: number) => number;

/** For patterns of at most t errors. */
export function errorFinder(columns: readonly number[], checks: number, t: number): ErrorFinder {
  if (checks <= TABLE_BITS) {
    const table = new Int32Array(2 ** checks);
    const extend = (pattern: number, syndrome: number, from: number, left: number): void => {
      table[syndrome] = pattern;
      for (let bit = from; left > 0 && bit < columns.length; bit++) {
        extend(pattern | (1 << bit), syndrome ^ columns[bit], bit + 1, left - 1);
      }
    };
    extend(0, 0, 0, t);
    return (syndrome) => table[syndrome];
  }

  let codewords = [0];
  for (let bit = checks; bit < columns.length; bit++) {
    codewords = codewords.concat(codewords.map((codeword) => codeword ^ (1 << bit) ^ columns[bit]));
  }
  return (syndrome) => {
    const nearest = codewords.find((codeword) => popcount(codeword ^ syndrome) <= t);
    return nearest === undefined ? 0 : nearest ^ syndrome;
  };
}

/**
 * The bursts of each length, as far as they can be told apart. A word with a parity bit is not cyclic, so this lists
 * them where a code would trap them.
 */
export class BurstTable {
  readonly #columns: readonly number[];
  readonly #wraps: boolean;
  /** By syndrome: each burst, and the length at which it was listed. */
  readonly #bursts = new Map([[0, { pattern: 0, length: 0 }]]);
  #longest = 0;
  #isFull = false;

  constructor(columns: readonly number[], wraps: boolean) {
    this.#columns = columns;
    this.#wraps = wraps;
  }

  /** The longest burst that is corrected uniquely, if that is less than `wanted`. */
  longest(wanted: number): number {
    while (this.#longest < wanted && !this.#isFull) {
      if (this.#list(this.#longest + 1)) this.#longest++;
      else this.#isFull = true;
    }
    return this.#longest;
  }

  finder(maxBurst: number): ErrorFinder {
    return (syndrome) => {
      const burst = this.#bursts.get(syndrome);
      return burst && burst.length <= maxBurst ? burst.pattern : 0;
    };
  }

  /** Adds the bursts of exactly this length, unless one has the syndrome of another. */
  #list(length: number): boolean {
    const bits = this.#columns.length;
    if (length > bits) return false;
    for (let start = 0; start <= bits - (this.#wraps ? 1 : length); start++) {
      for (let shape = (2 ** (length - 1)) | 1; shape < 2 ** length; shape += 2) {
        let [pattern, syndrome] = [0, 0];
        for (let i = 0; i < length; i++) {
          if (((shape >>> i) & 1) === 0) continue;
          pattern |= 1 << ((start + i) % bits);
          syndrome ^= this.#columns[(start + i) % bits];
        }
        const known = this.#bursts.get(syndrome);
        if (!known) this.#bursts.set(syndrome, { pattern, length });
        else if (known.pattern !== pattern) return false;
      }
    }
    return true;
  }
}

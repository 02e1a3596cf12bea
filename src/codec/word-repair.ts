// Finds a codeword's damage by the code's own decoder. This is the whole decoder of the `js` backend, and on
// `wasm` it takes the errors beyond the BCH bound, such as the third error of a Golay code.
import type { CyclicCode } from '../codes/cyclic-code.js';
import { UncorrectableError } from '../common/errors.js';

/** Damage in a codeword: `values[i]` was added at the power `powers[i]` of x. Powers ascend. */
export interface ErrorPattern {
  readonly powers: Uint16Array;
  readonly values: Uint16Array;
}

/** A code with at most this many syndromes caches the error pattern of each. */
const MAX_CACHED = 2 ** 16;

export class WordRepair {
  readonly #cache: Map<number, ErrorPattern | undefined> | undefined;
  readonly #code: CyclicCode;

  constructor(code: CyclicCode) {
    this.#code = code;
    if (code.field.order ** (code.n - code.k) <= MAX_CACHED) this.#cache = new Map();
  }

  /** Whether patterns are cached, so that a repeated syndrome without erasures costs one lookup. */
  get isCached(): boolean {
    return this.#cache !== undefined;
  }

  /** The damage in a codeword of `length` symbols, if it has at most `maxErrors` errors beside the erased powers. */
  locate(
    remainder: Uint16Array,
    length: number,
    erasures: readonly number[],
    maxErrors: number,
  ): ErrorPattern | undefined {
    const pattern = erasures.length > 0 ? this.#solve(remainder, erasures) : this.#solveCached(remainder);
    if (!pattern || pattern.powers[pattern.powers.length - 1] >= length) return undefined;
    let errors = pattern.powers.length;
    for (const power of erasures) if (pattern.powers.includes(power)) errors--;
    return errors <= maxErrors ? pattern : undefined;
  }

  #solveCached(remainder: Uint16Array): ErrorPattern | undefined {
    const cache = this.#cache;
    if (!cache) return this.#solve(remainder, []);
    let key = 0;
    for (let i = 0; i < remainder.length; i++) key = key * this.#code.field.order + remainder[i];
    if (!cache.has(key)) cache.set(key, this.#solve(remainder, []));
    return cache.get(key);
  }

  /**
   * Decodes the remainder as a word. It is in the same coset as the received word, so it has the same error pattern.
   */
  #solve(remainder: Uint16Array, erasures: readonly number[]): ErrorPattern | undefined {
    const code = this.#code;
    const word = new Uint16Array(code.n);
    word.set(remainder.slice().reverse());
    try {
      const { codeword, corrected } = code.decode(word, { erasures });
      const powers = Uint16Array.from(corrected);
      return {
        powers,
        values: powers.map((power) => code.field.sub(word[power], codeword[power])),
      };
    } catch (error) {
      // A RangeError means that the search passed its limit. That fails this codeword, but must not stop the others.
      if (error instanceof UncorrectableError || error instanceof RangeError) return undefined;
      throw error;
    }
  }
}

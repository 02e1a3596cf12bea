// Finds a codeword's damage by the code's own decoder. This is the whole decoder of the `js` backend, and on
// `wasm` it takes what a run of roots does not reach, such as the third error of a Golay code.
import type { CyclicCode } from '../codes/cyclic-code.js';
import { UncorrectableError } from '../common/errors.js';

/** Damage in a codeword: `values[i]` was added at the power `powers[i]` of x. Powers ascend. */
export interface ErrorPattern {
  readonly powers: Uint16Array;
  readonly values: Uint16Array;
}

/** A code with no more syndromes than this remembers the answer for each. */
const MOST_REMEMBERED = 2 ** 16;

export class WordRepair {
  readonly #known: Map<number, ErrorPattern | undefined> | undefined;
  readonly #code: CyclicCode;

  constructor(code: CyclicCode) {
    this.#code = code;
    if (code.field.order ** (code.n - code.k) <= MOST_REMEMBERED) this.#known = new Map();
  }

  /** Whether an answer without erasures soon costs one lookup. */
  get remembers(): boolean {
    return this.#known !== undefined;
  }

  /** The damage in a codeword of `length` symbols, if it has at most `maxErrors` errors beside the erased powers. */
  locate(
    remainder: Uint16Array,
    length: number,
    erasures: readonly number[],
    maxErrors: number,
  ): ErrorPattern | undefined {
    const pattern = erasures.length > 0 ? this.#solve(remainder, erasures) : this.#recall(remainder);
    if (!pattern || pattern.powers[pattern.powers.length - 1] >= length) return undefined;
    let errors = pattern.powers.length;
    for (const power of erasures) if (pattern.powers.includes(power)) errors--;
    return errors <= maxErrors ? pattern : undefined;
  }

  #recall(remainder: Uint16Array): ErrorPattern | undefined {
    const known = this.#known;
    if (!known) return this.#solve(remainder, []);
    let key = 0;
    for (let i = 0; i < remainder.length; i++) key = key * this.#code.field.order + remainder[i];
    if (!known.has(key)) known.set(key, this.#solve(remainder, []));
    return known.get(key);
  }

  /** The remainder, taken as a word, has the same damage as the word that left it. */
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
      // A RangeError says that the search is past its limit. That must not cost the other codewords either.
      if (error instanceof UncorrectableError || error instanceof RangeError) return undefined;
      throw error;
    }
  }
}

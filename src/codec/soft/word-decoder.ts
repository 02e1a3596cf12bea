// The likeliest codeword of a word of at most 32 bits, by an ordered search with no bound.
import { OrderedSearch, type SearchBounds } from './ordered-statistics.js';
import { checkValues, confidenceAt, keepFinite } from './values.js';

const EXHAUSTIVE: SearchBounds = { below: Number.POSITIVE_INFINITY, reach: [32], ranksTwo: true };

/** A smaller lead, as a share of the costs, is the rounding of their sums. */
const ROUNDING = 2 ** -46;

export class SoftWordDecoder {
  readonly #columns: readonly number[];
  readonly #syndromeOf: (word: number) => number;
  readonly #search: OrderedSearch;
  /** The number of the bit that has each of the search's weights. */
  readonly #order: Uint8Array;

  /** `columns[i]` is the syndrome of bit i. */
  constructor(columns: readonly number[], checks: number, syndromeOf: (word: number) => number) {
    this.#columns = columns;
    this.#syndromeOf = syndromeOf;
    this.#search = new OrderedSearch(columns.length, Math.max(1, checks));
    this.#order = new Uint8Array(columns.length);
  }

  /** The word of the signs, its likeliest error, and that one's lead over the next in units of the mean confidence. */
  decode(values: ArrayLike<number>): { word: number; error: number; margin: number } {
    const [search, order] = [this.#search, this.#order];
    const { count, weights, syndromes } = search;
    checkValues(values, count);
    let word = 0;
    for (let i = 0; i < count; i++) {
      const weight = confidenceAt(values, i);
      word = (word << 1) | Number(values[i] < 0);
      let at = i;
      for (; at > 0 && weights[at - 1] > weight; at--) {
        weights[at] = weights[at - 1];
        order[at] = order[at - 1];
      }
      weights[at] = weight;
      order[at] = count - 1 - i;
    }
    keepFinite(weights);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      syndromes[i] = this.#columns[order[i]];
      sum += weights[i];
    }
    syndromes[count] = this.#syndromeOf(word);

    let error = 0;
    for (const i of search.run(EXHAUSTIVE) as number[]) error |= 1 << order[i];
    const lead = search.runnerUp - search.cost;
    return { word, error, margin: lead > ROUNDING * search.cost ? (lead / sum) * count : 0 };
  }
}

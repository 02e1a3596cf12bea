// Hamming distance against message length. An error passes if it is a multiple of the generator, so a distance d
// holds until the message has room for a multiple of fewer than d terms. The period gives the shortest with two
// terms. Each higher weight has a search of its own, which goes deeper only when a question needs it.

import { polynomial } from '../../algebra/polynomial.js';
import { popcount } from '../../common/digits.js';
import { toWords, weightOf } from '../bits.js';
import type { GeneratorPolynomial } from '../generator.js';
import { searchParameters, shortestMultiple } from './multiple-search.js';

/** Each search is given this many times the work of the one before, so repeating costs a third more in all. */
const GROWTH = 4;
/** The most work in one search, in look-ups: enough for the best polynomials of 32 bits, up to distance 8. */
const MAX_WORK = 1e8;
const FIRST_WORK = MAX_WORK / GROWTH ** 8;
/** Longer than any search reaches. */
const MAX_SEARCH_BITS = 2 ** 24;

/** Higher weights get one round less, which would add only a few bits to their reach. */
const workLimit = (weight: number): number => (weight < 8 ? MAX_WORK : MAX_WORK / GROWTH);

/** What is known of a message length, in bits. */
export interface Bounds {
  atLeast: number;
  atMost: number;
}

/** Errors of this weight are all detected up to `atLeast` bits. Past `atMost`, one of this weight or less is not. */
interface WeightSearch extends Bounds {
  readonly weight: number;
  /** What the next round may spend. */
  work: number;
}

const wordsFor = ({ degree }: GeneratorPolynomial, dataBits: number): number => Math.ceil((degree + dataBits) / 32);

/** The cost of enumerating all messages of up to `dataBits` bits, in table look-ups of `shortestMultiple`. */
const enumerationWork = (generator: GeneratorPolynomial, dataBits: number): number =>
  2 ** (dataBits - 1) * wordsFor(generator, dataBits);

/**
 * The least weight of m · generator, over every m of `dataBits` bits whose first and last bits are ones. Enumerating
 * messages beats a search by weight at short lengths, where the distance is high.
 */
function minCodewordWeight(generator: GeneratorPolynomial, dataBits: number): number {
  const words = wordsFor(generator, dataBits);
  const shifts = new Int32Array(dataBits * words);
  for (let i = 0; i < dataBits; i++) shifts.set(toWords(generator.terms << BigInt(i), words), i * words);

  // The first step adds the last bit, and the others run through the inner bits in Gray code.
  const codeword = dataBits === 1 ? new Int32Array(words) : shifts.slice(-words);
  let minWeight = Infinity;
  for (let step = 0, steps = 1 << Math.max(0, dataBits - 2); step < steps; step++) {
    const at = (32 - Math.clz32(step & -step)) * words;
    let weight = 0;
    for (let i = 0; i < words; i++) {
      codeword[i] ^= shifts[at + i];
      weight += popcount(codeword[i]);
    }
    if (weight < minWeight) minWeight = weight;
  }
  return minWeight;
}

/** The greatest length whose work is within `budget`. */
function longestWithinBudget(work: (dataBits: number) => number, budget: number): number {
  let dataBits = 0;
  for (let step = MAX_SEARCH_BITS / 2; step >= 1; step /= 2) if (work(dataBits + step) <= budget) dataBits += step;
  return dataBits;
}

export class DistanceProfile {
  readonly period: bigint;
  /** The distance of a message of one bit, which no longer one exceeds. */
  readonly greatestDistance: number;
  readonly #generator: GeneratorPolynomial;
  /** The longest message in which every double error is detected. */
  readonly #periodBits: number;
  readonly #searches: WeightSearch[] = [];
  /** Entry i is the least weight of a codeword whose message spans i + 1 bits. */
  readonly #minWeights: number[] = [];

  constructor(generator: GeneratorPolynomial) {
    this.#generator = generator;
    this.period = polynomial(generator.terms).order();
    this.greatestDistance = weightOf(generator.terms);
    const periodBits = this.period - BigInt(generator.degree);
    this.#periodBits = periodBits > 1n << 53n ? Infinity : Number(periodBits);

    // Where x + 1 is a factor, no multiple has an odd number of terms.
    const step = this.greatestDistance % 2 === 0 ? 2 : 1;
    for (let weight = 2 + step; weight < this.greatestDistance; weight += step) {
      this.#searches.push({ weight, atLeast: 0, atMost: Infinity, work: FIRST_WORK });
    }
  }

  /**
   * Bounds on the longest message that has `distance`. They are equal, unless the lower one has reached `enough` or a
   * search has reached its limit of work.
   */
  longestMessage(distance: number, enough = Infinity): Bounds {
    if (distance > this.greatestDistance) return { atLeast: 0, atMost: 0 };
    if (distance <= 2) return { atLeast: Infinity, atMost: Infinity };
    const searches = this.#searches.filter(({ weight }) => weight < distance);
    for (;;) {
      const atMost = searches.reduce((least, search) => Math.min(least, search.atMost), this.#periodBits);
      const atLeast = searches.reduce((least, search) => Math.min(least, search.atLeast), atMost);
      if (atLeast >= Math.min(atMost, enough)) return { atLeast, atMost };
      const shallowest = searches.find((search) => search.atLeast === atLeast) as WeightSearch;
      if (shallowest.work > workLimit(shallowest.weight)) return { atLeast, atMost };
      this.#deepen(shallowest, atMost);
    }
  }

  /** One more round, by the method that gets further. Lengths past `maxBits` are of no interest. */
  #deepen(search: WeightSearch, maxBits: number): void {
    const generator = this.#generator;
    const { weight, work } = search;
    const byMessage = longestWithinBudget((dataBits) => enumerationWork(generator, dataBits), work);
    const byWeight = longestWithinBudget(
      (dataBits) => searchParameters(weight, dataBits + generator.degree - 1).work,
      work,
    );
    const dataBits = Math.min(maxBits, Math.max(byMessage, byWeight));
    // A round that is cut short does not count, since another question may need its full length.
    if (dataBits < maxBits) search.work *= GROWTH;
    if (dataBits <= search.atLeast) return;

    search.atMost =
      dataBits <= byMessage
        ? this.#enumerateMessages(weight, dataBits)
        : shortestMultiple(generator, weight, dataBits + generator.degree - 1) - generator.degree;
    search.atLeast = search.atMost === Infinity ? dataBits : search.atMost;
  }

  /** The longest message with no codeword of `weight` or less, or Infinity if that is `dataBits` or more. */
  #enumerateMessages(weight: number, dataBits: number): number {
    for (let i = 0; i < dataBits; i++) {
      this.#minWeights[i] ??= minCodewordWeight(this.#generator, i + 1);
      if (this.#minWeights[i] <= weight) return i;
    }
    return Infinity;
  }
}

// Decoding by ordered statistics. The cost of an error pattern is the sum of the confidences of its bits, and the
// cheapest one that has the syndrome is the likeliest. The weakest bits whose syndromes are independent are a basis:
// whichever other bits are flipped, just one choice among them completes the pattern. So only the others are searched,
// the weakest first, and a branch ends once its flips alone cost too much.

export interface SearchBounds {
  /** Only patterns that cost less are wanted. */
  readonly below: number;
  /** For each number of flips outside the basis, from one on, among how many of the weakest. The last holds for more. */
  readonly reach: readonly number[];
  /** Whether `runnerUp` is to be exact. */
  readonly ranksTwo: boolean;
}

export class OrderedSearch {
  /** The 32-bit words in a syndrome. */
  readonly words: number;
  /** In: the confidence of each bit, ascending. */
  readonly weights: Float64Array;
  /** In: the syndrome of each bit, and after them that of the word. The search overwrites them. */
  readonly syndromes: Int32Array;
  /** Out: the costs of the cheapest pattern and of the next, or the bound if there is none below it. */
  cost = 0;
  runnerUp = 0;
  /** Out: whether the erased bits alone hold a codeword, so that no answer is unique. */
  isAmbiguous = false;

  /** After elimination, each bit of a syndrome stands for one bit of the basis. This says which, or has -1. */
  readonly #basis: Int32Array;
  readonly #others: Int32Array;
  #otherCount = 0;
  /** The cost of each value of each four bits of a syndrome. */
  readonly #costs: Float64Array;
  /** For each depth of the search, the bit that was flipped and the syndrome that is left. */
  readonly #flips: Int32Array;
  readonly #left: Int32Array;
  readonly #bestFlips: Int32Array;
  readonly #bestLeft: Int32Array;
  #bestDepth = -1;
  #bound = 0;
  #bounds: SearchBounds = { below: 0, reach: [], ranksTwo: false };

  /** It searches `count` bits, with syndromes of `checks` bits. */
  constructor(
    readonly count: number,
    readonly checks: number,
  ) {
    const words = (checks + 31) >> 5;
    this.words = words;
    this.weights = new Float64Array(count);
    this.syndromes = new Int32Array((count + 1) * words);
    this.#basis = new Int32Array(32 * words);
    this.#others = new Int32Array(count);
    this.#costs = new Float64Array(64 * ((checks + 15) >> 4));
    this.#flips = new Int32Array(count);
    this.#left = new Int32Array((count + 1) * words);
    this.#bestFlips = new Int32Array(count);
    this.#bestLeft = new Int32Array(words);
  }

  /** The bits of the cheapest pattern within the bounds, as indices of `weights`. */
  run(bounds: SearchBounds): number[] | undefined {
    const { words, count } = this;
    this.#eliminate();
    this.#tabulateCosts();
    this.isAmbiguous = this.#otherCount > 0 && this.weights[this.#others[0]] === 0;
    this.#bounds = bounds;
    this.cost = this.runnerUp = this.#bound = bounds.below;
    this.#bestDepth = -1;
    for (let w = 0; w < words; w++) this.#left[w] = this.syndromes[count * words + w];
    this.#score(0, 0);
    this.#search(0, 0, 0);
    if (this.#bestDepth < 0) return undefined;

    const bits: number[] = [];
    for (let i = 0; i < this.#bestDepth; i++) bits.push(this.#bestFlips[i]);
    for (let bit = 0; bit < this.checks; bit++) if ((this.#bestLeft[bit >> 5] >>> bit) & 1) bits.push(this.#basis[bit]);
    return bits;
  }

  #eliminate(): void {
    const { words, count, syndromes } = this;
    const basis = this.#basis.fill(-1);
    // The bits of a syndrome that stand for one of the basis already.
    const taken = this.#bestLeft.fill(0);
    this.#otherCount = 0;
    for (let i = 0, at = 0; i < count; i++, at += words) {
      let word = 0;
      while (word < words && (syndromes[at + word] & ~taken[word]) === 0) word++;
      if (word === words) {
        this.#others[this.#otherCount++] = i;
        continue;
      }
      const bit = 31 - Math.clz32(syndromes[at + word] & ~taken[word]);
      basis[32 * word + bit] = i;
      taken[word] |= 1 << bit;
      syndromes[at + word] ^= 1 << bit;
      for (let later = at + words; later < syndromes.length; later += words) {
        const mask = -((syndromes[later + word] >>> bit) & 1);
        for (let w = 0; w < words; w++) syndromes[later + w] ^= syndromes[at + w] & mask;
      }
    }
  }

  #tabulateCosts(): void {
    const costs = this.#costs;
    for (let bit = 0; bit < this.checks; bit++) {
      const [table, step] = [16 * (bit >> 2), 1 << (bit & 3)];
      const weight = this.#basis[bit] < 0 ? Number.POSITIVE_INFINITY : this.weights[this.#basis[bit]];
      for (let i = 0; i < step; i++) costs[table + step + i] = costs[table + i] + weight;
    }
  }

  /** Tries the patterns that add flips, from `start` on, to the `depth` flips that cost `spent`. */
  #search(depth: number, start: number, spent: number): void {
    const { words, weights, syndromes } = this;
    const left = this.#left;
    const { reach } = this.#bounds;
    const end = Math.min(this.#otherCount, reach[Math.min(depth, reach.length - 1)]);
    for (let i = start, at = depth * words; i < end; i++) {
      const bit = this.#others[i];
      const cost = spent + weights[bit];
      if (cost >= this.#bound) break;
      this.#flips[depth] = bit;
      for (let w = 0; w < words; w++) left[at + words + w] = left[at + w] ^ syndromes[bit * words + w];
      this.#score(depth + 1, cost);
      if (cost + weights[bit] < this.#bound) this.#search(depth + 1, i + 1, cost);
    }
  }

  #score(depth: number, spent: number): void {
    const costs = this.#costs;
    let cost = spent;
    for (let table = 0; table < costs.length && cost < this.#bound; table += 64) {
      const bits = this.#left[depth * this.words + (table >> 7)] >>> ((table >> 2) & 16);
      const low = costs[table + (bits & 15)] + costs[table + 16 + ((bits >> 4) & 15)];
      cost += low + (costs[table + 32 + ((bits >> 8) & 15)] + costs[table + 48 + ((bits >> 12) & 15)]);
    }
    if (cost < this.#bound) this.#keep(depth, cost);
  }

  #keep(depth: number, cost: number): void {
    this.runnerUp = Math.max(cost, this.cost);
    if (cost < this.cost) {
      this.cost = cost;
      this.#bestDepth = depth;
      for (let i = 0; i < depth; i++) this.#bestFlips[i] = this.#flips[i];
      for (let w = 0; w < this.words; w++) this.#bestLeft[w] = this.#left[depth * this.words + w];
    }
    this.#bound = this.#bounds.ranksTwo ? this.runnerUp : this.cost;
  }
}

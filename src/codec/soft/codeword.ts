// The confidences of one codeword of a frame, and the likeliest error pattern that has been found for it.
import { keepFinite } from './values.js';

/** The indices of the `count` least numbers, the least first. */
function leastFirst(numbers: Float64Array, count: number): number[] {
  const limit = numbers.slice().sort()[count - 1];
  const indices: number[] = [];
  for (let i = 0; i < numbers.length; i++) if (numbers[i] <= limit) indices.push(i);
  return indices.sort((a, b) => numbers[a] - numbers[b]).slice(0, count);
}

export class SoftCodeword {
  /** The confidence of each bit, in the order sent. */
  readonly weights: Float64Array;
  /** The symbols that have a bit of no confidence. */
  readonly erasedSymbols: number;
  /** The sum of the confidences that the best pattern contradicts. */
  cost = Number.POSITIVE_INFINITY;
  isAmbiguous = false;
  readonly #width: number;
  /** For each symbol, the confidence of its weakest bit. */
  readonly #weakest: Float64Array;
  #symbolOrder: number[] = [];
  #flips: number[] | undefined;
  #trusted: { flips: number[]; cost: number } | undefined;

  /** `values` are those of a frame of `depth` codewords, whose symbols have `width` bits. */
  constructor(
    values: ArrayLike<number>,
    readonly lane: number,
    depth: number,
    width: number,
  ) {
    const weights = new Float64Array(values.length / depth);
    for (let at = 0, from = lane * width; at < weights.length; from += depth * width) {
      for (let bit = 0; bit < width; bit++) weights[at++] = Math.abs(values[from + bit]);
    }
    keepFinite(weights);
    this.weights = weights;
    this.#width = width;
    this.#weakest = new Float64Array(weights.length / width).fill(Number.POSITIVE_INFINITY);
    for (let bit = 0; bit < weights.length; bit++) {
      const symbol = Math.floor(bit / width);
      this.#weakest[symbol] = Math.min(this.#weakest[symbol], weights[bit]);
    }
    this.erasedSymbols = this.#weakest.reduce((count, weight) => count + Number(weight === 0), 0);
  }

  weakestBits(count: number): number[] {
    return leastFirst(this.weights, count);
  }

  weakestSymbols(count: number): number[] {
    if (count > this.#symbolOrder.length)
      this.#symbolOrder = leastFirst(this.#weakest, Math.min(count, this.#weakest.length));
    return this.#symbolOrder.slice(0, count);
  }

  /** Keeps a pattern if it is the cheapest yet. One that `isTrusted` is an answer that a hard decoder would give too. */
  offer(flips: number[] | undefined, isTrusted: boolean): void {
    if (!flips) return;
    const cost = flips.reduce((sum, bit) => sum + this.weights[bit], 0);
    if (isTrusted && !(this.#trusted && this.#trusted.cost <= cost)) this.#trusted = { flips, cost };
    if (cost < this.cost) [this.#flips, this.cost] = [flips, cost];
  }

  /** Any other codeword differs from the best in `distance` symbols, and so contradicts most of those. */
  isProvedBest(distance: number): boolean {
    if (!this.#flips) return false;
    const changed = new Set(this.#flips.map((bit) => Math.floor(bit / this.#width)));
    const others = this.weakestSymbols(distance).filter((symbol) => !changed.has(symbol));
    const least = others.slice(0, Math.max(0, distance - changed.size)).reduce((sum, i) => sum + this.#weakest[i], 0);
    return this.cost < least;
  }

  /**
   * The bits to flip. If noise would fit as well as the best pattern does, with `checks` bits of parity, then the
   * confidences mislead, and only a trusted pattern will do.
   */
  answer(checks: number): number[] | undefined {
    if (this.isAmbiguous || !this.#flips) return undefined;
    return this.#trusted?.cost === this.cost || this.#isUnlikeNoise(checks) ? this.#flips : this.#trusted?.flips;
  }

  /**
   * Noise has any of 2^checks syndromes, so it fits a pattern this cheap only as often as there are such patterns. For
   * any s, Chernoff's bound on those is e^(s·cost) · Π (1 + e^(-s·weight)). From 64 checks on, at most one syndrome in
   * 256 may pass. A code with few checks has none to spare for that, and below 32 nearly all do.
   */
  #isUnlikeNoise(checks: number): boolean {
    const allowed = Math.LN2 * (checks - Math.min(8, (checks - 32) / 4));
    return [0.5, 0.7, 0.6, 0.4, 0.8, 0.3, 0.9, 0.15].some((share) => {
      const s = (share * allowed) / this.cost;
      return this.weights.reduce((sum, weight) => sum + Math.log1p(Math.exp(-s * weight)), share * allowed) <= allowed;
    });
  }
}

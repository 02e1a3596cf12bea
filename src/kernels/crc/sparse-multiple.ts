// The sparse multiples that a polynomial is folded by. The short one is from the table, or searched for as it earns
// its cost. A long one has fewer taps but leaves more of a remainder, so it is for long messages.

import type { CrcModule } from './crc-module.js';
import type { Divisor } from './kernel.js';
import { LONG_LAGS } from './long-multiples.js';
import { SHORT_LAGS } from './multiples.js';

/** A round of search costs about as much as the fold saves on this many bytes. */
const BYTES_PER_ROUND = 2 ** 19;
const MAX_ROUNDS = 512;
/** No shorter message goes through the ring. All of them fit the window. */
export const RING_FROM = 2 ** 14;

/**
 * The length from which a long multiple pays for its remainder. That is later if there are few taps to save, or if
 * its history is too long for the first-level cache.
 */
function paysFrom(long: readonly number[], short: readonly number[]): number {
  const degree = long[long.length - 1];
  return Math.max(RING_FROM, degree * Math.max(3, 12 / short.length) * (degree > 2 ** 14 ? 2 : 1));
}

export class SparseMultiple {
  /** Of the short multiple: ascending, and empty until one is known. */
  lags: readonly number[] = [];
  /** The short multiple at the widest stride. */
  #stretched: Int32Array | undefined;
  readonly #long: Int32Array | undefined;
  readonly #longFrom: number = Number.POSITIVE_INFINITY;
  #rounds = 0;
  #bytes = 0;
  readonly #divisor: Divisor;
  readonly #module: CrcModule;

  constructor(divisor: Divisor, module: CrcModule) {
    this.#divisor = divisor;
    this.#module = module;
    const key = `${divisor.width}/${divisor.poly.toString(16)}`;
    if (key in LONG_LAGS) {
      this.#long = new Int32Array(LONG_LAGS[key]);
      this.#longFrom = paysFrom(LONG_LAGS[key], SHORT_LAGS[key]);
    }
    if (key in SHORT_LAGS) {
      this.#adopt(SHORT_LAGS[key]);
      this.#rounds = MAX_ROUNDS;
    }
  }

  /** The lags in bytes by which to fold a message in the ring, or undefined if the window serves it better. */
  ringLags(length: number): Int32Array | undefined {
    if (length >= this.#longFrom) return this.#long;
    return length > this.#module.windowSize ? this.#stretched : undefined;
  }

  /** Counts bytes that are about to be summed, runs the rounds that they pay for, and says if `lags` changed. */
  improve(bytes: number): boolean {
    this.#bytes += bytes;
    // A sparser multiple saves less than the first did, so later rounds cost ever more bytes.
    const before = this.lags;
    for (; this.#rounds < MAX_ROUNDS && this.#bytes >= BYTES_PER_ROUND * (1 + this.#rounds ** 2); this.#rounds++) {
      const { width, poly } = this.#divisor;
      const lags = this.#module.search(width, poly, 128 + 14 * width, this.#rounds);
      if (this.lags.length === 0 || lags.length < this.lags.length) this.#adopt(lags);
    }
    return this.lags !== before;
  }

  #adopt(lags: readonly number[]): void {
    this.lags = lags;
    this.#stretched = new Int32Array(lags.map((lag) => this.#module.stride * lag));
  }
}

// The sparse multiples that a polynomial is folded by. The short one is from the table, or else is searched for once
// enough data has been summed to pay for that. A long one has fewer taps but a longer remainder, so it suits long data.

import type { CrcModule } from './crc-module.js';
import type { Divisor } from './kernel.js';
import { LONG_LAGS } from './long-multiples.js';
import { SHORT_LAGS } from './multiples.js';

/** A round of search costs about as much as the fold saves on this many bytes. */
const BYTES_PER_ROUND = 2 ** 19;
const MAX_ROUNDS = 512;
/** The fewest bytes that may go through the ring. Every shorter message fits the window. */
export const MIN_RING_LENGTH = 2 ** 14;

/**
 * The length from which a long multiple pays for its remainder. That is later if there are few taps to save, or if
 * its history is too long for the first-level cache.
 */
function breakEvenLength(long: readonly number[], short: readonly number[]): number {
  const degree = long[long.length - 1];
  return Math.max(MIN_RING_LENGTH, degree * Math.max(2.75, 11 / short.length) * (degree > 2 ** 14 ? 2 : 1));
}

export class SparseMultiple {
  /** Of the short multiple: ascending, and empty until one is known. */
  lags: readonly number[] = [];
  /** The lags of the short multiple in bytes, at the largest stride. */
  #scaledLags: Int32Array | undefined;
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
      this.#longFrom = breakEvenLength(LONG_LAGS[key], SHORT_LAGS[key]);
    }
    if (key in SHORT_LAGS) {
      this.#setShortLags(SHORT_LAGS[key]);
      this.#rounds = MAX_ROUNDS;
    }
  }

  /** The lags in bytes by which to fold a message in the ring, or undefined if the window serves it better. */
  ringLags(length: number): Int32Array | undefined {
    if (length >= this.#longFrom) return this.#long;
    return length > this.#module.windowSize ? this.#scaledLags : undefined;
  }

  /** Counts bytes that are about to be summed, runs the search rounds now due, and returns whether `lags` changed. */
  improve(bytes: number): boolean {
    this.#bytes += bytes;
    // Each improvement saves less than the first multiple did, so the rounds come at growing intervals.
    const before = this.lags;
    for (; this.#rounds < MAX_ROUNDS && this.#bytes >= BYTES_PER_ROUND * (1 + this.#rounds ** 2); this.#rounds++) {
      const { width, poly } = this.#divisor;
      const lags = this.#module.search(width, poly, 128 + 14 * width, this.#rounds);
      if (this.lags.length === 0 || lags.length < this.lags.length) this.#setShortLags(lags);
    }
    return this.lags !== before;
  }

  #setShortLags(lags: readonly number[]): void {
    this.lags = lags;
    this.#scaledLags = new Int32Array(lags.map((lag) => this.#module.stride * lag));
  }
}

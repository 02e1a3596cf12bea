// A stream that leaves its message in the ring between chunks, so that it pays for one remainder and not one a chunk.
// It gives the ring up when it ends, or when another message needs it.
import type { CrcKernel, Register } from './kernel.js';
import type { Holder, Ring } from './ring.js';

/** What a stream needs of its kernel. */
export interface RingKernel<R extends Register> extends CrcKernel<R> {
  readonly ring: Ring;
  /** The lags to fold a message of this length by, if it is one for the ring. */
  ringLags(length: number): Int32Array | undefined;
  /** Counts bytes that are about to be summed, which may earn a better multiple. */
  countBytes(length: number): void;
  /** Starts a message in the ring. */
  openRing(lags: Int32Array, register: R): void;
  /** The register after the message in the ring. */
  closeRing(): R;
}

export const hasRing = <R extends Register>(kernel: CrcKernel<R>): kernel is RingKernel<R> => 'ring' in kernel;

export class RingStream<R extends Register> implements Holder {
  /** The lags that it folds by while it holds the ring. `settled` is then out of date. */
  #lags: Int32Array | undefined;
  /** The length of message that it plans for. */
  #expected = 0;
  #turn = 0;
  readonly #kernel: RingKernel<R>;
  #settled: R;

  constructor(kernel: RingKernel<R>, settled: R) {
    this.#kernel = kernel;
    this.#settled = settled;
  }

  /** Takes in a chunk of at least eight bytes. */
  append(bytes: Uint8Array): void {
    const kernel = this.#kernel;
    const { ring } = kernel;
    const { length } = bytes;
    // While it has the ring to itself, a stream is expected to go on for a quarter of its length so far.
    this.#expected = Math.max(length, this.#turn === ring.turn ? this.#expected + (length >>> 2) : 0);
    const lags = kernel.ringLags(this.#expected);
    if (lags === undefined) {
      this.#settled = kernel.update(this.#settled, bytes, 0, length);
    } else {
      kernel.countBytes(length);
      if (lags !== this.#lags) this.#hold(lags);
      ring.feed(bytes, 0, length);
    }
    this.#turn = ring.turn;
  }

  /** The register after all the chunks. */
  end(): R {
    this.release();
    return this.#settled;
  }

  release(): void {
    if (this.#lags === undefined) return;
    this.#settled = this.#kernel.closeRing();
    this.#lags = this.#kernel.ring.holder = undefined;
  }

  #hold(lags: Int32Array): void {
    this.release();
    this.#kernel.openRing(lags, this.#settled);
    this.#lags = lags;
    this.#kernel.ring.holder = this;
  }
}

// A stream that leaves its message in the ring between chunks, so that it pays for one remainder and not one a chunk.
// It gives the ring up when it ends, or when another message needs it.
import type { CrcKernel, Register } from './kernel.js';
import type { Ring, RingOwner } from './ring.js';

/** What a stream needs of its kernel. */
export interface RingKernel<R extends Register> extends CrcKernel<R> {
  readonly ring: Ring;
  /** The lags to fold a message of this length by, if it is one for the ring. */
  ringLags(length: number): Int32Array | undefined;
  /** Counts bytes that are about to be summed. Enough of them trigger a search for a sparser multiple. */
  countBytes(length: number): void;
  /** Starts a message in the ring. */
  openRing(lags: Int32Array, register: R): void;
  /** The register after the message in the ring. */
  closeRing(): R;
}

export const hasRing = <R extends Register>(kernel: CrcKernel<R>): kernel is RingKernel<R> => 'ring' in kernel;

export class RingStream<R extends Register> implements RingOwner {
  /** The lags in use while this stream owns the ring, during which `#register` is out of date. */
  #lags: Int32Array | undefined;
  /** The estimated length of the message in bytes, which decides the multiple to fold by. */
  #expectedLength = 0;
  #feedCount = 0;
  readonly #kernel: RingKernel<R>;
  #register: R;

  constructor(kernel: RingKernel<R>, register: R) {
    this.#kernel = kernel;
    this.#register = register;
  }

  /** Takes in a chunk of at least eight bytes. */
  append(bytes: Uint8Array): void {
    const kernel = this.#kernel;
    const { ring } = kernel;
    const { length } = bytes;
    // While no other message feeds the ring, assume that the stream will go on for a quarter of its length so far.
    this.#expectedLength = Math.max(
      length,
      this.#feedCount === ring.feedCount ? this.#expectedLength + (length >>> 2) : 0,
    );
    const lags = kernel.ringLags(this.#expectedLength);
    if (lags === undefined) {
      this.#register = kernel.update(this.#register, bytes, 0, length);
    } else {
      kernel.countBytes(length);
      if (lags !== this.#lags) this.#acquire(lags);
      ring.feed(bytes, 0, length);
    }
    this.#feedCount = ring.feedCount;
  }

  /** The register after all the chunks. */
  end(): R {
    this.release();
    return this.#register;
  }

  release(): void {
    if (this.#lags === undefined) return;
    this.#register = this.#kernel.closeRing();
    this.#lags = this.#kernel.ring.owner = undefined;
  }

  #acquire(lags: Int32Array): void {
    this.release();
    this.#kernel.openRing(lags, this.#register);
    this.#lags = lags;
    this.#kernel.ring.owner = this;
  }
}

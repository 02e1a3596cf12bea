// The module's ring, which holds one long message at a time. assembly/crc/ring.ts has the method.
import { viewBytes } from '../../common/bytes.js';

/** Caps the count of remaining bytes, which the module takes in 32 bits. It never needs to look further ahead. */
const MAX_LOOKAHEAD = 2 ** 24;

export interface RingExports {
  memory: WebAssembly.Memory;
  RING_MULTIPLE: WebAssembly.Global;
  ringHead(): number;
  reserveRing(remaining: number): number;
}

/** An object whose unfinished message stays in the ring between calls. */
export interface RingOwner {
  /** Finishes that message and saves its register, so that the ring is free. */
  release(): void;
}

export class Ring {
  owner: RingOwner | undefined;
  /** Changes whenever the ring is fed, so that a stream can tell whether it has the ring to itself. */
  feedCount = 0;
  readonly #memory: Uint8Array;
  readonly #multiple: Int32Array;
  readonly #exports: RingExports;

  constructor(exports: RingExports) {
    this.#exports = exports;
    this.#memory = new Uint8Array(exports.memory.buffer);
    this.#multiple = new Int32Array(exports.memory.buffer, exports.RING_MULTIPLE.value);
  }

  /** Takes the ring from its owner, if it has one, for a message that is to be folded by `lags`. */
  claim(lags: Int32Array): void {
    this.owner?.release();
    this.#multiple[0] = lags.length;
    this.#multiple.set(lags, 1);
  }

  feed(bytes: Uint8Array, start: number, end: number): void {
    const exports = this.#exports;
    this.feedCount = (this.feedCount + 1) | 0;
    while (start < end) {
      const head = exports.ringHead();
      const length = exports.reserveRing(Math.min(end - start, MAX_LOOKAHEAD));
      this.#memory.set(viewBytes(bytes, start, start + length), head);
      start += length;
    }
  }
}

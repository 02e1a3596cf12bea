// The module's ring, which holds one long message at a time. assembly/crc/ring.ts has the method.
import { view } from './view.js';

/** The module counts in 32 bits, and need not look further ahead than this. */
const MOST_COMING = 2 ** 24;

export interface RingExports {
  memory: WebAssembly.Memory;
  RING_MULTIPLE: WebAssembly.Global;
  ringHead(): number;
  reserveRing(coming: number): number;
}

/** Whatever leaves a message in the ring between calls. */
export interface Holder {
  /** Ends that message, and keeps its register. */
  release(): void;
}

export class Ring {
  holder: Holder | undefined;
  /** Changes whenever the ring is fed, so that a stream can tell whether it has the ring to itself. */
  turn = 0;
  readonly #memory: Uint8Array;
  readonly #multiple: Int32Array;
  readonly #exports: RingExports;

  constructor(exports: RingExports) {
    this.#exports = exports;
    this.#memory = new Uint8Array(exports.memory.buffer);
    this.#multiple = new Int32Array(exports.memory.buffer, exports.RING_MULTIPLE.value);
  }

  /** Takes the ring from any holder, for a message that is to be folded by `lags`. */
  claim(lags: Int32Array): void {
    this.holder?.release();
    this.#multiple[0] = lags.length;
    this.#multiple.set(lags, 1);
  }

  feed(bytes: Uint8Array, start: number, end: number): void {
    const exports = this.#exports;
    this.turn = (this.turn + 1) | 0;
    while (start < end) {
      const head = exports.ringHead();
      const length = exports.reserveRing(Math.min(end - start, MOST_COMING));
      this.#memory.set(view(bytes, start, start + length), head);
      start += length;
    }
  }
}

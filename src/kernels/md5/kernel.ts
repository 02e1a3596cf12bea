// What recovery sets ask of a backend: MD5, of one message or of many side by side.
import type { Backend } from '../backend.js';

/** A running MD5. */
export interface Md5 {
  update(bytes: Uint8Array): unknown;
  /** Ends it. */
  digest(): Uint8Array;
}

export interface Md5Kernel {
  readonly backend: Backend;
  create(): Md5;
  /** Gives each of this kernel's hashers the chunk with its index. No hasher may be there twice. */
  updateAll(hashers: readonly Md5[], chunks: readonly Uint8Array[]): void;
  /** Cuts `bytes` into messages of `length`, which must come out even, and writes their digests end to end. */
  digestEach(bytes: Uint8Array, length: number, digests: Uint8Array): void;
}

import type { Bytes } from '../common/bytes.js';
import type { Backend } from '../kernels/backend.js';
import type { Hasher } from './hasher.js';
import type { CrcModel, CrcValue } from './model.js';
import type { ByteSource, StreamOptions } from './stream.js';
import type { ByteOrder } from './wire.js';

/** How a CRC follows its message. */
export interface FrameOptions {
  /** By default little-endian if the model has `refout`, else big-endian. */
  byteOrder?: ByteOrder;
}

/** One CRC model, ready to run. It holds no state between calls, and its methods work apart from it, as callbacks. */
export interface Crc<V extends CrcValue = CrcValue> {
  readonly model: CrcModel<V>;
  readonly backend: Backend;
  /** The CRC of `data`. `previous` is the CRC of what came before it. */
  compute(data: Bytes, previous?: V): V;
  /** The CRC of the first `bitCount` bits: the top bit of each byte first, or the lowest if the model has `refin`. */
  computeBits(data: Bytes, bitCount: number): V;
  /** The CRC of each of the records that lie back to back in `data`, record i ending at `ends[i]`. Widths to 64. */
  computeMany(
    data: Bytes,
    ends: ArrayLike<number>,
  ): V extends number ? Uint32Array<ArrayBuffer> : BigUint64Array<ArrayBuffer>;
  /** The CRC of all that a source gives, in constant memory. */
  computeStream(source: ByteSource, options?: StreamOptions): Promise<V>;
  /**
   * The CRC of two messages joined, from the CRC of each and the second's length in bytes. Its time grows only with the
   * logarithm of that length.
   */
  combine(first: V, second: V, secondLength: number | bigint): V;
  /** A new frame: `data`, then its CRC in ceil(width / 8) bytes. */
  append(data: Bytes, options?: FrameOptions): Uint8Array<ArrayBuffer>;
  /** Whether a frame ends in the CRC of the rest. One too short to hold a CRC does not. */
  verify(frame: Bytes, options?: FrameOptions): boolean;
  /** A hasher for data that comes in pieces. `previous` is the CRC of what came before. */
  hasher(previous?: V): Hasher<V>;
}

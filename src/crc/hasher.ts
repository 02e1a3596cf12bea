import { checkChoice, checkOptions } from '../common/arguments.js';
import { type Bytes, toBytes } from '../common/bytes.js';
import { paddedHex } from '../common/phrases.js';
import type { CrcKernel, Register } from '../kernels/crc/kernel.js';
import { hasRing, RingStream } from '../kernels/crc/ring-stream.js';
import { MIN_RING_LENGTH } from '../kernels/crc/sparse-multiple.js';
import { absorb } from './absorb.js';
import type { CrcValue } from './model.js';
import type { RegisterFormat } from './register.js';
import { BYTE_ORDERS, type ByteOrder, byteLength, readValue, writeValue } from './wire.js';

/** How a hasher writes its CRC. */
export interface DigestOptions {
  /** By default big-endian, whatever the model. */
  byteOrder?: ByteOrder;
}

type Encoding = 'hex' | 'base64';

function digestOrder(options: DigestOptions | undefined): ByteOrder {
  const { byteOrder } = checkOptions(options, ['byteOrder']);
  return byteOrder === undefined ? 'big' : checkChoice('byteOrder', byteOrder, BYTE_ORDERS);
}

/** In bytes. A shorter chunk would gain too little from a `RingStream`. */
const MIN_STREAM_LENGTH = 512;

/** A CRC in progress. Reading it does not end it. */
export interface Hasher<V extends CrcValue = CrcValue> {
  /** Takes in more data. Each string is encoded by itself, so do not cut one inside a surrogate pair. */
  update(data: Bytes): this;
  /** Returns to where the hasher started. */
  reset(): this;
  /** The CRC of the data so far. */
  value(): V;
  /** The CRC so far as bytes, padded with zeros to a whole byte. */
  digest(options?: DigestOptions): Uint8Array<ArrayBuffer>;
  /** Those bytes as text. */
  digest(encoding: Encoding, options?: DigestOptions): string;
}

export class RegisterHasher<V extends CrcValue> implements Hasher<V> {
  readonly #kernel: CrcKernel;
  readonly #format: RegisterFormat<V>;
  readonly #width: number;
  readonly #start: Register;
  #register: Register;
  /** Whether the last call was an `update` with a long chunk. */
  #streaming = false;
  /** Holds the long chunks that `#register` does not include yet. */
  #stream: RingStream<Register> | undefined;

  constructor(kernel: CrcKernel, format: RegisterFormat<V>, width: number, start: Register) {
    this.#kernel = kernel;
    this.#format = format;
    this.#width = width;
    this.#start = start;
    this.#register = start;
  }

  update(data: Bytes): this {
    const chunk = typeof data === 'string' ? data : toBytes(data);
    if (typeof chunk === 'string') this.#register = absorb(this.#kernel, this.#flush(), chunk);
    else if (chunk.length >= MIN_STREAM_LENGTH) this.#updateLong(chunk);
    else this.#register = this.#kernel.update(this.#flush(), chunk, 0, chunk.length);
    return this;
  }

  reset(): this {
    this.#flush();
    this.#register = this.#start;
    return this;
  }

  value(): V {
    return this.#format.toValue(this.#flush());
  }

  digest(options?: DigestOptions): Uint8Array<ArrayBuffer>;
  digest(encoding: Encoding, options?: DigestOptions): string;
  digest(first?: Encoding | DigestOptions, second?: DigestOptions): Uint8Array | string {
    const encoding = typeof first === 'object' ? undefined : first;
    const byteOrder = digestOrder(typeof first === 'object' ? first : second);
    if (encoding === undefined) return this.#bytes(byteOrder);
    if (checkChoice('encoding', encoding, ['hex', 'base64']) === 'base64') {
      return btoa(String.fromCharCode(...this.#bytes(byteOrder)));
    }
    const value = byteOrder === 'big' ? this.value() : readValue(this.#bytes(byteOrder), 'big');
    return paddedHex(value, 8 * byteLength(this.#width));
  }

  #bytes(byteOrder: ByteOrder): Uint8Array {
    return writeValue(new Uint8Array(byteLength(this.#width)), this.value(), byteOrder);
  }

  #updateLong(bytes: Uint8Array): void {
    const kernel = this.#kernel;
    // A first chunk that is too short for the ring is often the only one, so it starts no stream.
    if (hasRing(kernel) && (this.#streaming || bytes.length >= MIN_RING_LENGTH)) {
      this.#stream ??= new RingStream(kernel, this.#register);
      this.#stream.append(bytes);
    } else this.#register = kernel.update(this.#register, bytes, 0, bytes.length);
    this.#streaming = true;
  }

  /** Ends any stream, and gives the register after all the data so far. */
  #flush(): Register {
    if (this.#streaming) {
      this.#register = this.#stream?.end() ?? this.#register;
      this.#stream = undefined;
      this.#streaming = false;
    }
    return this.#register;
  }
}

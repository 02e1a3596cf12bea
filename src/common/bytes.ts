import { checkInteger, describe, tagOf, wrongType } from './arguments.js';
import { encodeUtf8 } from './utf8.js';

/** Data in any usual form. A string is UTF-8, a view is the bytes that it covers, an array holds 0 to 255. */
export type Bytes = string | ArrayBufferView | ArrayBufferLike | readonly number[];

/** The bytes of `data`: a view of the same memory where there is one, so do not write to it. */
export function toBytes(data: Bytes, name = 'data'): Uint8Array {
  return data instanceof Uint8Array && data.length > 0 ? data : convert(data, name);
}

/** The bytes from `start` to `end`, not copied. A Buffer's `subarray` is several times slower than this. */
export function viewBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return end - start === bytes.length ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** Throws if the buffer of `data` is detached. A detached buffer looks empty, so only empty data needs this check. */
export function checkAttached(name: string, data: ArrayBufferView | ArrayBufferLike | ArrayLike<unknown>): void {
  try {
    // Each of these throws only for a detached buffer. The property `detached` is too new to rely on.
    if (!ArrayBuffer.isView(data)) new Uint8Array(data as ArrayBufferLike);
    else if ('length' in data) (data as Uint8Array).keys();
    else data.byteLength;
  } catch (cause) {
    const received = `${describe(data)} whose memory was transferred or cut off`;
    throw new TypeError(`${name} must not be detached; received ${received}`, { cause });
  }
}

function convert(data: Bytes, name: string): Uint8Array {
  if (typeof data === 'string') return encodeUtf8(data);
  if (ArrayBuffer.isView(data)) {
    if (!(data as Uint8Array).length) checkAttached(name, data);
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
  if (Array.isArray(data)) {
    const bytes = new Uint8Array(data.length);
    for (let i = 0; i < bytes.length; i++) {
      const byte = data[i];
      if (typeof byte !== 'number' || (byte & 0xff) !== byte) checkInteger(`${name}[${i}]`, byte, 0, 0xff);
      bytes[i] = byte;
    }
    return bytes;
  }
  if (!/^(Shared)?ArrayBuffer$/.test(tagOf(data))) {
    const error = wrongType(name, 'a string, a typed array, a DataView, an ArrayBuffer or an array of bytes', data);
    if (/^(Blob|File|ReadableStream)$/.test(tagOf(data)))
      error.message += ', which takes computeStream or cyclic-codes/bulk';
    throw error;
  }
  const buffer = data as ArrayBufferLike;
  if (buffer.byteLength === 0) checkAttached(name, buffer);
  return new Uint8Array(buffer);
}

/** A new array of both. */
export function joinBytes(first: Uint8Array, second: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

// Updates a CRC register with data in any accepted form.
import { type Bytes, toBytes } from '../common/bytes.js';
import { encodeUtf8Into } from '../common/utf8.js';
import type { CrcKernel, Register } from '../kernels/crc/kernel.js';

/** Text is encoded this many UTF-16 units at a time, so that a long string is never copied whole. */
const PIECE = 1 << 15;
/** Up to this length, a loop copies ASCII faster than `encodeInto` starts. */
const SHORT_TEXT = 48;

let scratch: Uint8Array | undefined;

function absorbText<R extends Register>(kernel: CrcKernel<R>, register: R, text: string): R {
  scratch ??= new Uint8Array(3 * PIECE);
  if (text.length <= SHORT_TEXT) {
    let length = 0;
    for (; length < text.length && text.charCodeAt(length) < 0x80; length++) scratch[length] = text.charCodeAt(length);
    if (length === text.length) return kernel.update(register, scratch, 0, length);
  }

  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE;
    // A piece must not end between the halves of a surrogate pair.
    if (end < text.length && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
    register = kernel.update(register, scratch, 0, encodeUtf8Into(text.slice(start, end), scratch));
  }
  return register;
}

/** The register after `data`. */
export function absorb<R extends Register>(kernel: CrcKernel<R>, register: R, data: Bytes): R {
  if (typeof data === 'string') return absorbText(kernel, register, data);
  const bytes = toBytes(data);
  return kernel.update(register, bytes, 0, bytes.length);
}

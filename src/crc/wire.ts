// A CRC as bytes: ceil(width / 8) of them, with the value right-aligned.
import type { CrcValue } from './model.js';

/** The order of a CRC's bytes on the wire. */
export type ByteOrder = 'big' | 'little';

export const byteLength = (width: number): number => (width + 7) >> 3;

/** Fills `target` with `value`. */
export function writeValue(target: Uint8Array, value: CrcValue, byteOrder: ByteOrder): Uint8Array {
  for (let i = 0; i < target.length; i++) {
    const byte = typeof value === 'number' ? value >>> (8 * i) : Number(BigInt.asUintN(8, value >> BigInt(8 * i)));
    target[byteOrder === 'little' ? i : target.length - 1 - i] = byte;
  }
  return target;
}

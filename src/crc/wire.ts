// A CRC as bytes: ceil(width / 8) of them, with the value right-aligned.
import { checkChoice } from '../common/arguments.js';
import type { CrcModel, CrcValue } from './model.js';

/** The order of a CRC's bytes on the wire. */
export type ByteOrder = 'big' | 'little';

export const BYTE_ORDERS: readonly ByteOrder[] = ['big', 'little'];

export const byteLength = (width: number): number => (width + 7) >> 3;

/** The byte order given, or by default the one that matches the model's bit order: little-endian for `refout`. */
export function checkByteOrder(byteOrder: ByteOrder | undefined, { refout }: CrcModel): ByteOrder {
  if (byteOrder === undefined) return refout ? 'little' : 'big';
  return checkChoice('byteOrder', byteOrder, BYTE_ORDERS);
}

export function readValue(bytes: Uint8Array, byteOrder: ByteOrder): bigint {
  let value = 0n;
  // Six bytes at a time fit a number, and each operation on a bigint is an allocation.
  for (let i = 0; i < bytes.length; ) {
    const [start, end] = [i, Math.min(i + 6, bytes.length)];
    let part = 0;
    for (; i < end; i++) part = 256 * part + bytes[byteOrder === 'big' ? i : bytes.length - 1 - i];
    value = start === 0 ? BigInt(part) : (value << BigInt(8 * (end - start))) | BigInt(part);
  }
  return value;
}

/** Fills `target` with `value`. */
export function writeValue(target: Uint8Array, value: CrcValue, byteOrder: ByteOrder): Uint8Array {
  for (let i = 0; i < target.length; i++) {
    const byte = typeof value === 'number' ? value >>> (8 * i) : Number(BigInt.asUintN(8, value >> BigInt(8 * i)));
    target[byteOrder === 'little' ? i : target.length - 1 - i] = byte;
  }
  return target;
}

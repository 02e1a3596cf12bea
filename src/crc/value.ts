// Checks of values that must fit a CRC's width.
import { describe, wrongType, wrongValue } from '../common/arguments.js';
import type { CrcValue } from './model.js';

/** `value` in the type that goes with `width`. */
export function toCrcValue(width: number, value: CrcValue): CrcValue {
  return width <= 32 ? Number(value) : BigInt(value);
}

/** A value that fits in `width` bits, as a bigint. */
export function checkBits(name: string, value: unknown, width: number): bigint {
  const rule = `an integer from 0 to 0x${((1n << BigInt(width)) - 1n).toString(16)}`;
  if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType(name, rule, value);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    const rounded = Number.isInteger(value) && width > 53;
    throw wrongValue(name, rounded ? 'a bigint, since a number above 2^53 has lost its low bits' : rule, value);
  }
  if (BigInt(value) >> BigInt(width) === 0n) return BigInt(value);
  throw new RangeError(`${name} must be ${rule}; received ${value > 0 ? `0x${value.toString(16)}` : describe(value)}`);
}

/** A CRC of up to 32 bits. A negative one of 32 bits, as signed libraries give, is read as unsigned. */
export function checkNarrow(name: string, value: unknown, width: number): number {
  if (typeof value === 'number') {
    if (value === (value << (32 - width)) >>> (32 - width) || (width === 32 && value === (value | 0)))
      return value >>> 0;
  }
  return Number(checkBits(name, value, width));
}

/** A CRC of more than 32 bits. */
export function checkWide(name: string, value: unknown, width: number): bigint {
  return typeof value === 'bigint' && BigInt.asUintN(width, value) === value ? value : checkBits(name, value, width);
}

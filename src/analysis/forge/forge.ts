// Flipping bits of a message flips bits of its CRC, by a linear map that depends only on how much follows them.
// So the flips that give a chosen CRC are the solution of linear equations over GF(2).
import { checkInteger, checkOptions, wrongType, wrongValue } from '../../common/arguments.js';
import { type Bytes, toBytes } from '../../common/bytes.js';
import type { Crc } from '../../crc/crc.js';
import type { CrcValue } from '../../crc/model.js';
import { checkNarrow, checkWide, toCrcValue } from '../../crc/value.js';
import { byteLength, writeValue } from '../../crc/wire.js';
import { AffineSpace } from '../affine-space.js';

/** Where `forgeCrc` may change the data. */
export interface ForgeOptions {
  /** The first of the bytes to set. By default the data's length, which adds them. */
  offset?: number;
}

function patchLength(crc: Crc): number {
  if (typeof crc?.combine !== 'function') throw wrongType('crc', 'a Crc from createCrc', crc);
  return byteLength(crc.model.width);
}

function checkValue(name: string, value: CrcValue, width: number): bigint {
  return width > 32 ? checkWide(name, value, width) : BigInt(checkNarrow(name, value, width));
}

/**
 * For data too large to hold: the ceil(width / 8) bytes which, XORed onto it at the place that has `bytesAfter` more
 * after them, turn its CRC from `current` into `target`.
 */
export function forgeMask(crc: Crc, current: CrcValue, target: CrcValue, bytesAfter: number): Uint8Array<ArrayBuffer> {
  const mask = new Uint8Array(patchLength(crc));
  const { width, poly } = crc.model;
  const change = checkValue('current', current, width) ^ checkValue('target', target, width);
  checkInteger('bytesAfter', bytesAfter, 0);

  const crcWith = (flips: bigint): bigint =>
    BigInt(crc.combine(crc.compute(writeValue(mask, flips, 'big')), toCrcValue(width, 0), bytesAfter));
  const unchanged = crcWith(0n);
  const solutions = AffineSpace.whole(8 * mask.length).where((flips) => crcWith(flips) ^ unchanged, change);
  if (!solutions) {
    const rule = `a CRC that some bytes give, and the even poly 0x${poly.toString(16)} rules some out`;
    throw new RangeError(`target must be ${rule}; received 0x${target.toString(16)}`);
  }
  writeValue(mask, solutions.point, 'big');
  return mask;
}

/**
 * A copy of `data` whose CRC is `target`. It differs only in the ceil(width / 8) bytes at `offset`.
 *
 * @example
 * const image = forgeCrc(createCrc('CRC-32'), firmware, 0xffffffff, { offset: 0x1c });
 */
export function forgeCrc(crc: Crc, data: Bytes, target: CrcValue, options?: ForgeOptions): Uint8Array<ArrayBuffer> {
  const size = patchLength(crc);
  const bytes = toBytes(data);
  const { offset = bytes.length } = checkOptions(options, ['offset']);
  checkInteger('offset', offset, 0);
  if (offset !== bytes.length && offset + size > bytes.length) {
    throw wrongValue(
      'offset',
      `${bytes.length} to add ${size} bytes, or where ${size} bytes of the data start`,
      offset,
    );
  }
  const forged = new Uint8Array(Math.max(bytes.length, offset + size));
  forged.set(bytes);
  const mask = forgeMask(crc, crc.compute(forged), target, forged.length - offset - size);
  for (const [i, flips] of mask.entries()) forged[offset + i] ^= flips;
  return forged;
}

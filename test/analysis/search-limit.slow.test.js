// Searches for a CRC's distance that come near their limit, or reach it.
import { analyzeCrc, createCrc, polynomial, repairFrame, SearchLimitError } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { errorOf } from './models.js';

test('the longest 32-bit codes of distance 5 and 8 are within reach', () => {
  expect(analyzeCrc('CRC-32/BASE91-D').maxDataBits(5)).toBe(65537 - 32);
  // A BCH code of length 1023 that corrects three errors, with a parity bit.
  const bch = polynomial(0x409).mul(0x40f).mul(0x50d).mul(0b11);
  const poly = Number.parseInt(bch.coefficients.toReversed().slice(1).join(''), 2);
  expect(analyzeCrc({ width: 31, poly }).maxDataBits(8)).toBe(1023 - 31);
});

test('a search past its limit throws a RangeError that holds the bound', () => {
  const analysis = analyzeCrc('CRC-64/NVME');
  const length = errorOf(() => analysis.maxDataBits(4));
  expect(length).toBeInstanceOf(SearchLimitError);
  expect(length).toBeInstanceOf(RangeError);
  expect(length.atLeast).toBeGreaterThan(4e6);
  expect(length.message).toContain(`at least ${length.atLeast} bits`);
  expect(errorOf(() => analysis.distance(length.atLeast + 1)).atLeast).toBe(3);
});

test('a repair does not rely on a distance that the search cannot prove', () => {
  const crc = createCrc('CRC-64/NVME');
  expect(errorOf(() => repairFrame(crc, crc.append(new Uint8Array(1e6)), { maxBits: 2 }))).toBeInstanceOf(
    SearchLimitError,
  );
});

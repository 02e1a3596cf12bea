// Readers for the values of options, in the form that commander takes.
import { InvalidArgumentError } from 'commander';

const WHOLE_NUMBER = /^(\d+|0x[\da-f]+|0b[01]+)$/i;

/** Reads a whole number, in decimal or after 0x or 0b. */
export function wholeNumber(text: string): number {
  const value = WHOLE_NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

const UNITS = 'BKMGT';

/** Reads a number of bytes: a whole number, or such as 500M or 1.5GiB. Each unit is 1,024 of the one before. */
export function byteSize(text: string): number {
  if (WHOLE_NUMBER.test(text.trim())) return wholeNumber(text);
  const [, number, unit] = /^(\d+\.?\d*) ?([KMGTB])(?:(?<!B)i?B)?$/i.exec(text.trim()) ?? [];
  if (!number) throw new InvalidArgumentError('It must be a whole number, or a size such as 64K or 2G.');
  return Math.floor(Number(number) * 1024 ** UNITS.indexOf(unit.toUpperCase()));
}

/** Reads the value of `--swap`. */
export function wordSize(text: string): number {
  if ([1, 2, 4, 8].includes(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be 2, 4 or 8, or 1 for no swapping.');
}

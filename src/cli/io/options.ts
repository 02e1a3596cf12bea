// Readers for the values of options, in the form that commander takes.
import { InvalidArgumentError } from 'commander';

/** Reads a whole number, in decimal or after 0x or 0b. */
export function wholeNumber(text: string): number {
  const value = /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text.trim()) ? Number(text) : Number.NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

const UNITS = 'KMGT';

/** Reads a number of bytes, such as 500M or 1.5GiB. Each unit is 1,024 of the one before. */
export function byteSize(text: string): number {
  const [, number, unit] = /^(\d+\.?\d*) ?(?:([KMGT])(?:i?B)?|B)?$/i.exec(text.trim()) ?? [];
  if (!number) throw new InvalidArgumentError('It must be a size, such as 500M or 2G.');
  return Math.floor(Number(number) * 1024 ** (unit ? UNITS.indexOf(unit.toUpperCase()) + 1 : 0));
}

// A CRC as the command writes and reads it.
import type { Crc, CrcValue } from '../../../crc/index.js';
import { modelLine } from '../../../text/model-line.js';
import { warn } from '../buffered-output.js';
import type { Sums, Swap } from './multi-hasher.js';

export const FORMATS = ['hex', 'base64', 'decimal'] as const;
export type Format = (typeof FORMATS)[number];

export function formatValue(crc: Crc, value: CrcValue, format: Format): string {
  return format === 'decimal' ? String(value) : crc.hasher(value).digest(format);
}

/** The value that `text` spells, if it has the form of one of `crc`'s. */
export function parseValue(crc: Crc, text: string, format: Format): bigint | undefined {
  const { width } = crc.model;
  const bytes = Math.ceil(width / 8);
  if (format === 'decimal') return /^\d{1,39}$/.test(text) ? BigInt(text) : undefined;
  if (format === 'base64') {
    const decoded = Buffer.from(text, 'base64');
    const exact = decoded.length === bytes && decoded.toString('base64') === text;
    return exact ? BigInt(`0x${decoded.toString('hex')}`) : undefined;
  }
  const digits = /^(?:0x)?([\da-f]+)$/i.exec(text)?.[1] ?? '';
  return digits.length >= width / 4 && digits.length <= 2 * bytes ? BigInt(`0x${digits}`) : undefined;
}

/** What a list must know, beside the model, for its lines to be checked. */
export interface SumOptions {
  format: Format;
  swap?: Swap;
}

/** One CRC of one input, as `--json` prints it. */
export interface Result extends SumOptions {
  /** Absent for data given in place. */
  name?: string;
  model: string;
  crc: string;
}

export function resultOf(crc: Crc, value: CrcValue, { format, swap }: SumOptions, name?: string): Result {
  return { name, model: crc.model.name ?? modelLine(crc.model), format, swap, crc: formatValue(crc, value, format) };
}

/**
 * CRC-32/CKSUM is the CRC inside POSIX `cksum`, but that program also sums the length. Someone who asks for it in
 * decimal, as `cksum` prints it, is told what `cksum` gets for `input`.
 */
export function noteCksum(crcs: readonly Crc[], { format, swap }: SumOptions, sums: Sums, input: string): void {
  if (crcs.length > 1 || crcs[0].model.name !== 'CRC-32/CKSUM' || format !== 'decimal' || swap) return;
  const lengthBytes: number[] = [];
  for (let rest = sums.length; rest > 0; rest = Math.floor(rest / 256)) lengthBytes.push(rest % 256);
  const theirs = crcs[0].compute(lengthBytes, sums.values[0]);
  warn(`note: the cksum program also sums the length, and gets ${theirs} for ${input}`);
}

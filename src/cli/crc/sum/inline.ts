// Sums the data of `--text`, `--hex` or `--bits`.
import type { Crc, CrcValue } from '../../../crc/index.js';
import { parseHex } from '../../../text/hex.js';
import { UsageError } from '../../io/failure.js';
import { printJson, printTable } from '../../io/output.js';
import { MultiHasher } from './multi-hasher.js';
import { noteCksum, resultOf, type SumOptions } from './result.js';

export interface InlineOptions extends SumOptions {
  text?: string;
  hex?: string;
  bits?: string;
  all?: boolean;
  json?: boolean;
}

/** The CRC of bits that are written in the order in which they enter the register. */
function sumBits(crc: Crc, text: string): CrcValue {
  const bits = text.replace(/^\s*0b|[\s,_]/gi, '');
  const [stray] = /[^01]/u.exec(bits) ?? [];
  if (stray) throw new UsageError(`--bits takes 0 and 1; received ${JSON.stringify(stray)}`);
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < bits.length; i++) bytes[i >> 3] |= Number(bits[i]) << (crc.model.refin ? i % 8 : 7 - (i % 8));
  return crc.computeBits(bytes, bits.length);
}

function sumBytes(crcs: readonly Crc[], options: InlineOptions): CrcValue[] {
  const bytes = Buffer.from(options.text ?? parseHex(options.hex ?? ''));
  const sums = new MultiHasher(crcs, options.swap).update(bytes).sums();
  noteCksum(crcs, options, sums, 'this data');
  return sums.values;
}

export function sumInline(crcs: readonly Crc[], options: InlineOptions): void {
  const { bits, json, all } = options;
  const values = bits === undefined ? sumBytes(crcs, options) : crcs.map((crc) => sumBits(crc, bits));
  const results = crcs.map((crc, i) => resultOf(crc, values[i], options));
  if (json) printJson(results);
  else printTable(results.map(({ model, crc }) => (all ? [model, crc] : [crc])));
}

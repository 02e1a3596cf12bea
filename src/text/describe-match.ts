// What `findCrc` and `identifyCode` found, in words that a person can act on.
import type { Codec, FoundCrc } from '../index.js';
import type { ParsedFrame } from './capture.js';
import { modelLine } from './model-line.js';
import { paddedHex, plural } from './phrases.js';

/** A message of more digits would not fit on the command line of every system. */
const MAX_INLINE_DIGITS = 4096;
const MAX_LISTED = 10;

/** "byte" or "bit" for one, and otherwise such as "2 bytes" or "12 bits". */
function amount(bits: number): string {
  const [count, unit] = bits % 8 === 0 ? [bits / 8, 'byte'] : [bits, 'bit'];
  return count === 1 ? unit : plural(count, unit);
}

/** Such as "3", "3 and 5" or "3, 5 and 8". A long list ends in how many more there are. */
export function formatList(items: readonly (string | number)[]): string {
  const shown =
    items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), `${items.length - MAX_LISTED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** Which model it is, and in what order it is sent: "CRC-16/MODBUS, sent low byte first (little-endian)". */
export function describeModel({ model, byteOrder, source, layout }: FoundCrc): string {
  const origin = source === 'catalogue' ? (model.name as string) : 'recovered from the frames';
  if (layout.serial) return `${origin}, sent ${model.refout ? 'low' : 'high'} bit first`;
  const isXor = model.width === 8 && model.poly === 1 && model.refin === model.refout;
  if (model.width <= 8) return isXor ? `${origin}, and is just an XOR of the bytes` : origin;
  return `${origin}, sent ${byteOrder === 'big' ? 'high' : 'low'} byte first (${byteOrder}-endian)`;
}

/** Where the CRC is and what it covers: "the CRC is the last 2 bytes, and covers all before it but the first byte". */
export function describeLayout({ model, layout }: FoundCrc): string {
  const { headerBits, trailerBits, crcFirst, swap, serial } = layout;
  const field = serial ? `${model.width} bits` : amount(8 * Math.ceil(model.width / 8));
  const start = { end: 'first', bits: headerBits, inward: 'after' };
  const finish = { end: 'last', bits: trailerBits, inward: 'before' };
  const [near, far] = crcFirst ? [start, finish] : [finish, start];

  const place = near.bits > 0 ? `${field} ${near.inward} the ${near.end} ${amount(near.bits)}` : `${near.end} ${field}`;
  const omitted = far.bits > 0 ? ` but the ${far.end} ${amount(far.bits)}` : '';
  const words = swap > 1 ? `, as ${8 * swap}-bit words with their bytes reversed` : '';
  return `the CRC is the ${place}, and covers all ${near.inward} it${omitted}${serial ? ', bit by bit as written' : words}`;
}

/** The covered part of the example as `cyclic crc` takes it, unless that is too long. */
function messageOption({ layout: { serial }, example: { start, end } }: FoundCrc, { data }: ParsedFrame) {
  const step = serial ? 1 : 4;
  if (end - start > step * MAX_INLINE_DIGITS) return undefined;
  const bitAt = (i: number) => (data[i >> 3] >> (7 - (i & 7))) & 1;
  let digits = '';
  for (let at = start; at < end; at += step) {
    let digit = 0;
    for (let i = 0; i < step; i++) digit = 2 * digit + bitAt(at + i);
    digits += digit.toString(16);
  }
  return `${serial ? '--bits' : '--hex'} ${digits || '""'}`;
}

/**
 * A `cyclic crc` command that gives the CRC of the match's example, and what it prints. Where the message is too long
 * to write out, the command has a placeholder, and `where` says what that stands for.
 */
export function exampleCommand(
  match: FoundCrc,
  frames: readonly ParsedFrame[],
): { command: string; prints: string; where?: string } {
  const { model, layout, example } = match;
  const options = ['-m', model.name ?? `"${modelLine(model)}"`, ...(layout.swap > 1 ? ['--swap', layout.swap] : [])];
  const command = `cyclic crc ${options.join(' ')}`;
  // The command prints whole bytes.
  const prints = paddedHex(example.crc, 8 * Math.ceil(model.width / 8));
  const message = messageOption(match, frames[example.index]);
  if (message) return { command: `${command} ${message}`, prints };

  const { start, end } = example;
  const part =
    start % 8 === 0 && end % 8 === 0 ? `bytes ${start / 8} to ${end / 8 - 1}` : `bits ${start} to ${end - 1}`;
  const [word, option] = layout.serial ? ['BITS', '--bits'] : ['FILE', '<'];
  return { command: `${command} ${option} ${word}`, prints, where: `${word} holds its ${part}, counted from 0` };
}

/** Such as "a Reed-Solomon code with 12 bytes of parity, which corrects 6 bytes in a frame". */
export function describeCode({ code: { field, n, k, t } }: Codec): string {
  const [family, unit] = field.order === 2 ? ['BCH', 'bit'] : ['Reed-Solomon', 'byte'];
  return `a ${family} code with ${plural(n - k, unit)} of parity, which corrects ${plural(t, unit)} in a frame`;
}

// What `findCrc` and `identifyCode` found, in words that a person can act on.
import type { Codec, FoundCrc } from '../index.js';
import type { ParsedFrame } from './capture.js';
import { modelLine } from './model-line.js';
import { paddedHex, plural, printable } from './phrases.js';

/** A message of more digits would not fit on the command line of every system. */
const MAX_INLINE_DIGITS = 4096;
const MAX_LISTED = 10;
/** A longer part of a frame is shown by its ends. */
const MAX_SHOWN_DIGITS = 32;

const inHex = (bytes: readonly number[], gap = ''): string => bytes.map((byte) => paddedHex(byte, 8)).join(gap);

/** The bits from `start` to `end`, in digits of `step` bits. */
function digitsOf({ data }: ParsedFrame, start: number, end: number, step: number): string {
  let digits = '';
  for (let at = start; at < end; at += step) {
    let digit = 0;
    for (let i = at; i < at + step; i++) digit = 2 * digit + ((data[i >> 3] >> (7 - (i & 7))) & 1);
    digits += digit.toString(16);
  }
  return digits;
}

/** The bits that the CRC takes in a frame. */
export const fieldBits = ({ model: { width }, layout }: FoundCrc): number =>
  layout.serial ? width : layout.crcByte ? 8 : 8 * Math.ceil(width / 8);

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
  if (layout.crcByte) return `${origin}, of which only the ${layout.crcByte} byte is sent`;
  if (layout.serial) return `${origin}, sent ${model.refout ? 'low' : 'high'} bit first`;
  const isXor = model.width === 8 && model.poly === 1 && model.refin === model.refout;
  if (model.width <= 8) return isXor ? `${origin}, and is just an XOR of the bytes` : origin;
  return `${origin}, sent ${byteOrder === 'big' ? 'high' : 'low'} byte first (${byteOrder}-endian)`;
}

/** Where the CRC is and what it covers: "the CRC is the last 2 bytes, and covers all before it but the first byte". */
export function describeLayout(match: FoundCrc, separator = ''): string {
  const { headerBits, trailerBits, crcFirst, swap, serial, unsent } = match.layout;
  const field = serial ? `${match.model.width} bits` : amount(fieldBits(match));
  const start = { end: 'first', bits: headerBits, inward: 'after' };
  const finish = { end: 'last', bits: trailerBits, inward: 'before' };
  const [near, far] = crcFirst ? [start, finish] : [finish, start];

  const place = near.bits > 0 ? `${field} ${near.inward} the ${near.end} ${amount(near.bits)}` : `${near.end} ${field}`;
  const left = [
    far.bits > 0 && `the ${far.end} ${amount(far.bits)}`,
    separator && `the "${printable(separator)}"`,
  ].filter(Boolean);
  const omitted = left.length > 0 ? ` but ${left.join(' and ')}` : '';
  const added = unsent ? `, and then the unsent ${unsent.length > 1 ? 'bytes' : 'byte'} ${inHex(unsent, ' ')}` : '';
  const words = swap > 1 ? `, as ${8 * swap}-bit words with their bytes reversed` : '';
  return `the CRC is the ${place}, and covers all ${near.inward} it${omitted}${serial ? ', bit by bit as written' : words}${added}`;
}

/**
 * The example as two lines: its parts, and their names under them. It is in binary if a part is not whole hex digits.
 * Text has a `separator`, which may be empty.
 */
export function markedFrame(match: FoundCrc, frames: readonly ParsedFrame[], separator?: string): [string, string] {
  const { layout, example } = match;
  const [frame, { start, end }, size] = [frames[example.index], example, fieldBits(match)];
  const [field, trailer] = layout.crcFirst ? [start - size, end] : [end, end + size];
  const step = [start, end, field, frame.bits].every((bit) => bit % 4 === 0) && size % 4 === 0 ? 4 : 1;
  const show = (from: number, to: number, isText = separator !== undefined): string => {
    const text = isText
      ? printable(new TextDecoder().decode(frame.data.subarray(from / 8, to / 8)))
      : digitsOf(frame, from, to, step);
    return text.length > MAX_SHOWN_DIGITS
      ? `${text.slice(0, MAX_SHOWN_DIGITS / 2)}…${text.slice(-MAX_SHOWN_DIGITS / 4)}`
      : text;
  };
  const message = ['message', show(start, end)];
  const crc = [layout.crcByte ? `CRC's ${layout.crcByte} byte` : 'CRC', show(field, field + size, false)];
  const between = ['separator', printable(separator ?? '')];
  const parts = [
    ['header', show(0, layout.headerBits)],
    ...(layout.crcFirst ? [crc, message] : [message, between, crc]),
    ['trailer', show(trailer, frame.bits)],
  ].filter(([, text]) => text !== '');
  const row = (index: number): string =>
    parts
      .map((part) => part[index].padEnd(Math.max(part[0].length, part[1].length)))
      .join('  ')
      .trimEnd();
  return [row(1), row(0)];
}

/** What the CRC covers in the example, as `cyclic crc` takes it, unless that is too long. */
function messageOption({ layout: { serial, unsent = [] }, example: { start, end } }: FoundCrc, frame: ParsedFrame) {
  const step = serial ? 1 : 4;
  if (end - start > step * MAX_INLINE_DIGITS) return undefined;
  return `${serial ? '--bits' : '--hex'} ${digitsOf(frame, start, end, step) + inHex(unsent) || '""'}`;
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
  return {
    command: `${command} ${option} ${word}`,
    prints,
    where: `${word} holds its ${part}, counted from 0${layout.unsent ? ', and the unsent ones' : ''}`,
  };
}

/** Such as "a Reed-Solomon code with 12 bytes of parity, which corrects 6 bytes in a frame". */
export function describeCode({ code: { field, n, k, t } }: Codec): string {
  const [family, unit] = field.order === 2 ? ['BCH', 'bit'] : ['Reed-Solomon', 'byte'];
  return `a ${family} code with ${plural(n - k, unit)} of parity, which corrects ${plural(t, unit)} in a frame`;
}

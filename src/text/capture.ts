// Captures as text: a frame a line in hex or in binary, rows of so many bits as rtl_433 prints them, or a hex dump.
import { parseDump } from './capture-dump.js';
import { parseHex } from './hex.js';

/** The first `bits` bits of `data`, the top bit of each byte first. */
export interface ParsedFrame {
  data: Uint8Array;
  bits: number;
}

export interface Capture {
  /** Each with the number of its line, from 1. */
  frames: (ParsedFrame & { line: number })[];
  /** The lines of a log that hold no frame. */
  skipped: number[];
  /** How the text was read, where a reader could have taken it for plain hex. */
  notice?: string;
}

/** A count of bits and its digits, as in `{36}c0ffee123` or `{16} 5a a3`. */
const ROW = /\{\s*(\d+)\s*\}\s*(\w[^{}[\]"']*)?/g;
/** The row's number before it, as in `[00] {16} 5a a3`, and the same bits in binary after it. */
const ROW_NUMBER = /\[\s*\d+\](?=\s*\{\s*\d+\s*\})/;
const ROW_IN_BINARY = /\s:[\s01]*$/;

/** With neither digits after it nor a number before it, `{36}` is a byte in braces. */
const hasRows = (text: string): boolean => /\{\s*\d+\s*\}\s*\w/.test(text) || ROW_NUMBER.test(text);

/** A line of a log that has only a date and a time would pass for hex. */
const DATE = /^\s*\d{4}-\d\d-\d\d\b/;
/** In `18fef100#0102`, as candump logs a frame, the # does not start a comment. */
const CAN_FRAME = /(?:^|\s)(?:[\da-f]{3}|[\da-f]{8})#(?:[\da-f]{2})+\s*$/i;

const LINE_ADVICE = 'a line must hold one frame in hex, without times, labels or other columns';
export const BINARY_NOTICE = 'every digit is 0 or 1, so the frames are read as bits; for hex, write 0x before them';

const withoutComment = (line: string): string => (CAN_FRAME.test(line) ? line : line.replace(/(^\s*;|#|\/\/).*/s, ''));

/** Whether frames are written in binary. Read as hex, they would fit a false CRC of four times the width. */
export function areBinary(texts: readonly string[]): boolean {
  const isLong = (text: string) =>
    text.includes('1') && /[01]{3}/.test(text) && text.replace(/[^01]/g, '').length >= 16;
  return texts.every((text) => /^[01\s"',]*$/.test(text)) && texts.some(isLong);
}

/** The frame in a line of binary digits, if it has any. */
export function parseBinary(text: string): ParsedFrame[] {
  const digits = text.replace(/[^01]/g, '');
  const data = Uint8Array.from(digits.match(/.{1,8}/g) ?? [], (octet) => Number.parseInt(octet.padEnd(8, '0'), 2));
  return digits ? [{ data, bits: digits.length }] : [];
}

function readRow([, count, text = '']: RegExpMatchArray): ParsedFrame[] {
  const bits = Number(count);
  if (bits === 0 && /^0*\s*(,|;|$)/.test(text)) return [];
  // Digits that make the whole row may have other columns after them, as in a log of comma-separated values.
  const [, whole = ''] = /^(?:0x)?([\da-f]+)(?:,|\t|\s\s)/i.exec(text) ?? [];
  const hex = whole.length >= bits / 4 ? whole : text.replace(/(?<![\s,;])[\s,;]+$/, '');
  // A row may end in half a byte.
  const missing = hex.replace(/0x|[^\da-f]/gi, '').length % 2;
  const data = parseHex(hex + '0'.repeat(missing));
  const digits = 2 * data.length - missing;
  if (digits < bits / 4 || data.length > Math.ceil(bits / 8)) {
    throw new RangeError(`{${count}} calls for ${Math.ceil(bits / 4)} hex digits; received ${digits}`);
  }
  return [{ data, bits }];
}

/** The frames in one line: its rows, or else its bytes if it has any. */
export function parseFrames(text: string): ParsedFrame[] {
  if (hasRows(text)) return [...text.replace(ROW_IN_BINARY, '').matchAll(ROW)].flatMap(readRow);
  // Spreadsheets and source code put quotes around values.
  const data = parseHex(text.replace(/["']/g, ' '));
  return data.length > 0 ? [{ data, bits: 8 * data.length }] : [];
}

/** Reads a capture. One with `{bits}` rows is taken as a program's log, and its other text is skipped. */
export function parseCapture(lines: readonly string[]): Capture {
  const dump = parseDump(lines);
  if (dump) {
    const frames = dump.map(({ data, line }) => ({ data, bits: 8 * data.length, line }));
    return { frames, skipped: [], notice: 'read as a hex dump, with a frame from each offset 0' };
  }
  const contents = lines.map(withoutComment);
  const isBinary = areBinary(contents);
  const isLog = contents.some(hasRows);
  const capture: Capture = { frames: [], skipped: [], notice: isBinary ? BINARY_NOTICE : undefined };
  for (const [index, text] of contents.entries()) {
    const line = index + 1;
    const isRemark = isLog && !hasRows(text);
    try {
      if (isRemark && DATE.test(text)) capture.skipped.push(line);
      else for (const frame of (isBinary ? parseBinary : parseFrames)(text)) capture.frames.push({ ...frame, line });
    } catch (error) {
      if (!isRemark)
        throw new RangeError(`line ${line}: ${(error as Error).message}${isLog ? '' : `; ${LINE_ADVICE}`}`);
      capture.skipped.push(line);
    }
  }
  return capture;
}

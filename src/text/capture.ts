// Captures as text: a frame a line in hex or in binary, rows of so many bits as rtl_433 prints them, a log of
// candump, a hex dump, or lines of text that end in their CRC.
import { parseDump } from './capture-dump.js';
import { parseHex } from './hex.js';

/** The first `bits` bits of `data`, the top bit of each byte first. */
export interface ParsedFrame {
  data: Uint8Array;
  bits: number;
  /** The ID of a frame from a CAN bus. */
  id?: string;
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
/** As candump logs a frame, `(1.5) can0 1A4#0102`, and as it shows one, `can0  1A4   [2]  01 02   '..'`. */
const CAN_LOG =
  /^\s*(?:\([^)]*\)\s+)?(?:([\w.-]+)\s+)?([\da-f]{3}|[\da-f]{8})#(?:#[\da-f])?((?:[\da-f]{2}\.?)*|R\d?)(?:_[\da-f])?(?:\s+[RT])?\s*$/i;
const CAN_SCREEN =
  /^\s*(?:\([^)]*\)\s+)?([\w.-]*[g-z][\w.-]*)\s+(?:[RT]X \S \S\s+)?([\da-f]{3}|[\da-f]{8})\s+\[(\d\d?)\](.*)/is;
const MAX_CAN_LINE = 1024;

const BRACKETS = /\[([^[\]]*)\]/g;

const LINE_ADVICE =
  'a line must hold one frame in hex, without times, labels or other columns. For text that ends in its CRC, give --text';
const NIBBLE_NOTICE = 'an odd number of hex digits is read as four bits a digit';
export const BINARY_NOTICE = 'every digit is 0 or 1, so the frames are read as bits; for hex, write 0x before them';

const withoutComment = (line: string): string => line.replace(/(^\s*;|#|\/\/).*/s, '');

/**
 * Blanks the notes in square brackets. Bytes may stand in brackets too, so a note is what is not bytes in hex, or is a
 * time or a number beside the frame. A list of numbers is no note.
 */
function withoutNotes(lines: readonly string[]): string[] {
  const beside = (line: string): boolean => /\w/.test(line.replace(BRACKETS, ''));
  const isNumbered = lines.some((line) => beside(line) && /\[\s*\d(\d\d)*\s*\]/.test(line));
  const isNote = (text: string, line: string): boolean => {
    if (beside(line) && (/\d[:-]\d/.test(text) || (isNumbered && /^\s*\d+\s*$/.test(text)))) return true;
    return !/^(?:[\s,;:"'-]|0x|\\x|[\da-f])*$/i.test(text) || /^\s*[a-f](?:[a-f]{2})*\s*$/i.test(text);
  };
  return lines.map((line) => line.replace(BRACKETS, (whole, text) => (isNote(text, line) ? ' ' : whole)));
}

/** The frame in a line of candump, which has no data if it is a remote request. */
function parseCanLine(line: string): (ParsedFrame & { bus: string }) | undefined {
  if (line.length > MAX_CAN_LINE) return undefined;
  const [logged, shown] = [CAN_LOG.exec(line), CAN_SCREEN.exec(line)];
  const [, bus = '', id] = logged ?? shown ?? [];
  if (!id) return undefined;
  const count = shown && !/remote request/.test(shown[4]) ? Number(shown[3]) : 0;
  const data = parseHex(
    logged ? logged[3].replace(/\.|R.*/gi, '') : (shown as string[])[4].trim().split(/\s+/, count).join(' '),
  );
  if (!logged && data.length !== count)
    throw new RangeError(`[${count}] calls for ${count} bytes; received ${data.length}`);
  return { data, bits: 8 * data.length, id: id.toUpperCase(), bus };
}

/** Undefined unless some line has data as candump writes it. Other lines are then passed over. */
function parseCandump(lines: readonly string[]): Capture | undefined {
  const filled = [...lines.entries()].filter(([, text]) => withoutComment(text).trim() !== '');
  const read = filled.map(([index, text]) => ({
    line: index + 1,
    frame: atLine(index + 1, '', () => parseCanLine(text)),
  }));
  const frames = read.flatMap(({ line, frame }) => (frame ? { ...frame, line } : []));
  if (frames.every(({ bits }) => bits === 0)) return undefined;
  const hasBuses = frames.some(({ bus }) => bus !== frames[0].bus);
  return {
    frames: frames.flatMap(({ bus, id, ...frame }) =>
      frame.bits > 0 ? { ...frame, id: hasBuses ? `${id} on ${bus}` : id } : [],
    ),
    skipped: read.flatMap(({ line, frame }) => (frame?.bits ? [] : line)),
  };
}

function atLine<T>(line: number, advice: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new RangeError(`line ${line}: ${(error as Error).message}${advice && `; ${advice}`}`);
  }
}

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
  const hex = text.replace(/["']/g, ' ').trim();
  // Only the end may be half a byte, and "0x12, 0x3" is two whole ones.
  const groups = hex.split(/[\s,;:-]+/).filter(Boolean);
  const last = groups.length > 1 ? groups.at(-1) : groups[0]?.replace(/^0x/i, '');
  const missing =
    /^[\da-f]+$/i.test(last ?? '') && !/0x.*[\s,]/i.test(groups.join(' ')) ? (last as string).length % 2 : 0;
  const data = parseHex(missing ? `${groups.join(' ')}0` : hex);
  return data.length > 0 ? [{ data, bits: 8 * data.length - 4 * missing }] : [];
}

/** Lines of text as frames of their bytes, by default in UTF-8. Nothing in them is a comment. */
export function parseTextCapture(
  lines: readonly string[],
  bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text),
): Capture {
  const frames = lines.flatMap((text, index) => {
    const data = bytesOf(text.trimEnd());
    return data.length > 0 ? { data, bits: 8 * data.length, line: index + 1 } : [];
  });
  return { frames, skipped: [] };
}

/** Reads a capture. One with `{bits}` rows is taken as a program's log, and its other text is skipped. */
export function parseCapture(lines: readonly string[]): Capture {
  const dump = parseDump(lines);
  if (dump) {
    const frames = dump.map(({ data, line }) => ({ data, bits: 8 * data.length, line }));
    return { frames, skipped: [], notice: 'read as a hex dump, with a frame from each offset 0' };
  }
  const canLog = parseCandump(lines);
  if (canLog) return canLog;
  const isLog = lines.map(withoutComment).some(hasRows);
  const contents = (isLog ? lines : withoutNotes(lines)).map(withoutComment);
  const isBinary = areBinary(contents);
  const capture: Capture = { frames: [], skipped: [], notice: isBinary ? BINARY_NOTICE : undefined };
  for (const [index, text] of contents.entries()) {
    const line = index + 1;
    const isRemark = isLog && !hasRows(text);
    try {
      const frames = atLine(line, isLog ? '' : LINE_ADVICE, () => (isBinary ? parseBinary : parseFrames)(text));
      const endsInNibble = !isBinary && !hasRows(text) && frames.some(({ bits }) => bits % 8 !== 0);
      const isNote = frames.length === 0 && text.trim() === '' && withoutComment(lines[index]).trim() !== '';
      if (isNote || (isRemark && (endsInNibble || DATE.test(text)))) capture.skipped.push(line);
      else {
        capture.frames.push(...frames.map((frame) => ({ ...frame, line })));
        if (endsInNibble) capture.notice = NIBBLE_NOTICE;
      }
    } catch (error) {
      if (!isRemark) throw error;
      capture.skipped.push(line);
    }
  }
  return capture;
}

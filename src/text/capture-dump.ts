// Hex dumps as xxd, hexdump -C, od -Ax -tx1 and Wireshark print them: an offset, bytes, and perhaps the same as text.
import { parseHex } from './hex.js';

/**
 * An offset is told from a word of data by a colon or a wide gap after it, or by having six digits before single
 * bytes. The last may stand alone.
 */
const OFFSET = /^\s*(?:0x)?([\da-f]{4,16})(?::\s|\s\s|\t|\s*$|(?<=^\w{6}) (?=\w\w\b))(.*)/is;
const HEX = /^\s*(?:(?:[\da-f]{2})+(?:\s+|$))*$/i;
/** No dump has a longer line. */
const MAX_LINE_LENGTH = 1024;

const asText = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')).join('');

/**
 * The text column can look like hex, so it is recognised by being the bytes before it as text. Viewers differ in the
 * spaces that they show.
 */
function bytesOf(columns: string): Uint8Array | undefined {
  const normalize = (text: string) => text.replace(/[\s.·|]/g, '');
  for (const { index } of columns.matchAll(/(?<=\S)\s\s|$/g)) {
    if (!HEX.test(columns.slice(0, index))) break;
    const bytes = parseHex(columns.slice(0, index));
    const text = columns.slice(index).trim();
    // Within the bytes there may be a wide gap too, after the first eight.
    if (text === '' || normalize(text) === normalize(asText(bytes))) return bytes;
  }
  return undefined;
}

/**
 * The frames of a dump, each of which starts at offset 0, with the numbers of their first lines. Undefined unless
 * every line is blank, a comment, or has the offset that the lines before it lead to.
 */
export function parseDump(lines: readonly string[]): { data: Uint8Array; line: number }[] | undefined {
  const frames: { bytes: number[]; line: number }[] = [];
  for (const [index, text] of lines.entries()) {
    if (/^\s*(#|;|\/\/|$)/.test(text)) continue;
    const [, digits, columns] = (text.length <= MAX_LINE_LENGTH && OFFSET.exec(text)) || [];
    const bytes = digits === undefined ? undefined : bytesOf(columns);
    if (!bytes) return undefined;
    const offset = Number.parseInt(digits, 16);
    if (offset === 0 && bytes.length > 0) frames.push({ bytes: [], line: index + 1 });
    const frame = frames.at(-1);
    if (frame?.bytes.length !== offset) return undefined;
    frame.bytes.push(...bytes);
  }
  return frames.length > 0 ? frames.map(({ bytes, line }) => ({ data: Uint8Array.from(bytes), line })) : undefined;
}

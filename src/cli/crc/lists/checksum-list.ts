// Reads a checksum list: what `cyclic crc` writes, or an .sfv file.
import type { Entry, EntryParser } from './entry-parser.js';

export interface ChecksumList {
  /** Read as they are asked for, so that those of a long list are never all held. */
  entries(): Iterable<Entry>;
  /** How many entries there are. */
  size: number;
  /** The numbers, from 1, of the lines that are neither entries, comments nor blank. */
  malformed: number[];
  /** What those count: in JSON, the items of the array. */
  unit: 'line' | 'item';
}

const isSkipped = (line: string): boolean => /^\s*($|;|#(\s|#|$))/.test(line);

/** An .sfv name may start with a bracket too. */
export function startsAsJson(lines: Iterable<string>): boolean {
  const start: string[] = [];
  for (const line of lines) if (start.push(line) === 8) break;
  return /^\s*\[\s*(\{\s*"|\]\s*$)/.test(start.join('\n'));
}

function parseJsonList(lines: Iterable<string>, parser: EntryParser): ChecksumList {
  let items: Record<string, unknown>[];
  try {
    items = JSON.parse([...lines].join('\n'));
  } catch (error) {
    throw new Error(`it starts as JSON, but is not: ${(error as Error).message}`);
  }
  const entries: Entry[] = [];
  const malformed: number[] = [];
  for (const [index, item] of items.entries()) {
    const entry = parser.json(item);
    if (entry) entries.push(entry);
    else malformed.push(index + 1);
  }
  return { entries: () => entries, size: entries.length, malformed, unit: 'item' };
}

function parseLineList(lines: Iterable<string>, parser: EntryParser, likelySfv: boolean): ChecksumList {
  const malformed: number[] = [];
  let [number, size, sfvLead] = [0, 0, 0];
  for (const line of lines) {
    number++;
    if (isSkipped(line)) continue;
    const plain = parser.plain(line);
    const sfv = parser.sfv(line);
    sfvLead += (sfv ? 1 : 0) - (plain ? 1 : 0);
    if (plain ?? sfv ?? parser.tagged(line) ?? parser.sfv(line, true)) size++;
    // "#1 hit.mp3 0a1b2c3d" is an entry, and "#note" a comment.
    else if (!line.trimStart().startsWith('#')) malformed.push(number);
  }

  // "20240101 cafebabe" fits both forms, so the list as a whole decides.
  const preferSfv = sfvLead > 0 || (sfvLead === 0 && likelySfv);
  function* entries(): Generator<Entry> {
    for (const line of lines) {
      if (isSkipped(line)) continue;
      const entry =
        parser.tagged(line) ??
        (preferSfv ? (parser.sfv(line) ?? parser.plain(line)) : (parser.plain(line) ?? parser.sfv(line))) ??
        parser.sfv(line, true);
      if (entry) yield entry;
    }
  }
  return { entries, size, malformed, unit: 'line' };
}

/** `lines` is gone through several times. `likelySfv` settles a tie of forms. */
export function parseChecksumList(lines: Iterable<string>, parser: EntryParser, likelySfv: boolean): ChecksumList {
  return startsAsJson(lines) ? parseJsonList(lines, parser) : parseLineList(lines, parser, likelySfv);
}

export const hasSfvName = (path: string): boolean => /\.sfv$/i.test(path);

// A file such as `episode [CBF43926].mkv` is checked against its own name. But a list may have such a name too.

import { basename } from 'node:path';
import { SyncFile } from '../../../node/files/read.js';
import { tryStat } from '../../../node/files/stat.js';
import { inputName } from '../../io/input.js';
import { textLines } from '../../io/text-lines.js';
import { warn } from '../buffered-output.js';
import { hasSfvName, parseChecksumList, startsAsJson } from '../lists/checksum-list.js';
import type { Entry, EntryParser } from '../lists/entry-parser.js';

const START_BYTES = 2 ** 16;

function startsAsList(path: string, parser: EntryParser, encoding?: string): boolean {
  const buffer = Buffer.alloc(START_BYTES);
  const start = buffer.subarray(
    0,
    SyncFile.with(path, (file) => file.readAt(0, buffer)),
  );
  const lines = [...textLines(start, encoding)];
  if (startsAsJson(lines)) return ['"model"', '"crc"'].every((key) => lines.some((line) => line.includes(key)));
  const { size, malformed } = parseChecksumList(lines, parser, false);
  // Some tools put a comment for every file before the first entry.
  return size > 0 ? size >= malformed.length : malformed.length === 0 && start.length === START_BYTES;
}

/** The entry that the name of `path` amounts to, unless it has no CRC in it or the file is a list. */
export function entryInName(path: string, parser: EntryParser, encoding?: string): Entry | undefined {
  const entry = hasSfvName(path) ? undefined : parser.named(path, basename(path), 'any');
  // What is read from a pipe is gone.
  if (!entry || !tryStat(path)?.isFile()) return undefined;
  if (!startsAsList(path, parser, encoding)) return entry;
  if (entryInFoundName(path, parser)) {
    warn(`note: ${inputName(path)} is read as a list, so the CRC in its name is not checked`);
  }
  return undefined;
}

/** The same for a file met in a folder. There, round brackets mostly hold dates, and only an .sfv file is a list. */
export function entryInFoundName(path: string, parser: EntryParser): Entry | undefined {
  return hasSfvName(path) ? undefined : parser.named(path, basename(path), 'square');
}

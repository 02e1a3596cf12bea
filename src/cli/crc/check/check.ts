// `cyclic crc --check`: verifies the files that lists name.
import { dirname } from 'node:path';
import type { Crc } from '../../../crc/index.js';
import { reasonFor } from '../../../node/files/errors.js';
import { hasStrayBytes } from '../../../node/files/path.js';
import { plural } from '../../../text/phrases.js';
import { beginChecking } from '../../io/failure.js';
import { inputList, inputName, inputSize } from '../../io/input.js';
import { textLines } from '../../io/text-lines.js';
import { fail, flush, warn } from '../buffered-output.js';
import { type ChecksumList, hasSfvName, parseChecksumList } from '../lists/checksum-list.js';
import { EntryParser } from '../lists/entry-parser.js';
import { filesUnder, isFolder } from '../recursive.js';
import type { SumOptions } from '../sum/result.js';
import { FileFinder } from './file-finder.js';
import { entryInFoundName, entryInName } from './named-crc.js';
import { Report, type ReportOptions } from './report.js';
import { ENCODING_REMEDY, verify } from './verify.js';

export interface CheckOptions extends SumOptions, ReportOptions {
  recursive?: boolean;
  encoding?: string;
  ignoreMissing?: boolean;
}

/** `found` says that the file was met in a folder, not named on the command line. */
async function readList(path: string, parser: EntryParser, found: boolean, encoding?: string): Promise<ChecksumList> {
  const entry = found ? entryInFoundName(path, parser) : entryInName(path, parser, encoding);
  if (entry) return { entries: () => [entry], size: 1, malformed: [], unit: 'line' };
  return parseChecksumList(textLines(await inputList(path), encoding), parser, hasSfvName(path));
}

function* checkableUnder(folder: string, parser: EntryParser): Generator<string> {
  let found = false;
  for (const path of filesUnder(folder)) {
    if (!hasSfvName(path) && !entryInFoundName(path, parser)) continue;
    found = true;
    yield path;
  }
  if (!found) fail(`${folder}: no .sfv list is under it, nor a file with a CRC in its name`);
}

export async function checkLists(paths: readonly string[], crc: Crc, options: CheckOptions): Promise<void> {
  const parser = new EntryParser(crc, options);
  const report = new Report(options);

  async function checkList(path: string, found: boolean): Promise<void> {
    flush();
    const list = await readList(path, parser, found, options.encoding);
    report.addList(path, list, crc);
    // A list from a pipe has no folder.
    const finder = new FileFinder(list, inputSize(path) === undefined ? '.' : dirname(path));
    const checkedBefore = report.checked;
    let doubtful = 0;
    for (const entry of list.entries()) {
      const outcome = await verify(entry, finder, options.ignoreMissing);
      if (outcome) report.addOutcome(outcome, entry.crc);
      else if (hasStrayBytes(entry.name)) doubtful++;
    }
    if (doubtful > 0)
      warn(`note: ${inputName(path)}: not UTF-8 in ${plural(doubtful, 'missing name')}; ${ENCODING_REMEDY}`);
    if (list.size > 0 && report.checked === checkedBefore) report.summarise(`${inputName(path)}: no file was verified`);
  }

  beginChecking();
  for (const given of paths) {
    for (const path of options.recursive && isFolder(given) ? checkableUnder(given, parser) : [given]) {
      await checkList(path, path !== given).catch((error) => {
        const remedy = isFolder(path) ? '; -r checks the .sfv lists under it' : '';
        fail(`${inputName(path)}: ${reasonFor(error)}${remedy}`);
      });
    }
  }
  report.end();
}

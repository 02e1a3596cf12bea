// Sums files into a list.

import { isatty } from 'node:tty';
import type { Crc } from '../../../crc/index.js';
import { STANDARD_OUTPUT } from '../../../node/files/descriptors.js';
import { codeOf, reasonFor } from '../../../node/files/errors.js';
import { escapeStrayBytes } from '../../../node/files/path.js';
import { identityOf, isSameFile } from '../../../node/files/stat.js';
import { printable } from '../../../text/phrases.js';
import { inputName } from '../../io/input.js';
import { fail, flush, JsonArray, warn, writeBuffered } from '../buffered-output.js';
import { type LineStyle, listLine } from '../lists/lines.js';
import { filesUnder, isFolder } from '../recursive.js';
import { sumInput } from './input.js';
import { noteCksum, resultOf, type SumOptions } from './result.js';

export interface FilesOptions extends SumOptions, LineStyle {
  recursive?: boolean;
  json?: boolean;
}

/** A test for the file that standard output goes to, whose CRC would be wrong as soon as it was written. */
function ownOutputTest(): (name: string) => boolean {
  const output = identityOf(STANDARD_OUTPUT);
  return output?.stats.isFile() ? (name) => name !== '-' && isSameFile(output, name) : () => false;
}

function remedyFor(name: string, error: unknown): string {
  const code = codeOf(error);
  if (code === 'EISDIR' && name !== '-') return '; -r sums the files under it';
  // Node reads its arguments as UTF-8, and cannot give back other bytes.
  const garbled = code === 'ENOENT' && name.includes('\ufffd');
  return garbled ? '; if its name is not UTF-8, give its folder with -r, or the file as standard input' : '';
}

export async function sumFiles(paths: readonly string[], crcs: readonly Crc[], options: FilesOptions): Promise<void> {
  const isOwnOutput = ownOutputTest();
  const json = options.json ? new JsonArray() : undefined;
  const ending = options.zero ? '\0' : '\n';
  const escapeLine = isatty(STANDARD_OUTPUT)
    ? (line: string) => printable(escapeStrayBytes(line))
    : (line: string) => line;
  let first = true;

  for (const path of paths) {
    for (const name of options.recursive && isFolder(path) ? filesUnder(path) : [path]) {
      try {
        if (isOwnOutput(name)) {
          if (name === path) warn(`note: ${name} is the list that is being written, so it is left out`);
          continue;
        }
        const sums = await sumInput(name, crcs, options.swap);
        for (const [i, crc] of crcs.entries()) {
          const result = resultOf(crc, sums.values[i], options, name);
          if (json) json.add(result);
          else writeBuffered(escapeLine(listLine(name, result, options)) + ending);
        }
        if (first) noteCksum(crcs, options, sums, inputName(name));
        first = false;
      } catch (error) {
        fail(`${inputName(name)}: ${reasonFor(error)}${remedyFor(name, error)}`);
      }
    }
  }
  json?.end();
  flush();
}

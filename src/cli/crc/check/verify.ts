// Checks one entry.
import type { CrcValue } from '../../../crc/index.js';
import { codeOf, reasonFor } from '../../../node/files/errors.js';
import { hasStrayBytes } from '../../../node/files/path.js';
import { fail } from '../buffered-output.js';
import type { Entry } from '../lists/entry-parser.js';
import { sumInput } from '../sum/input.js';
import type { Sums } from '../sum/multi-hasher.js';
import { asWindows1252, type FileFinder } from './file-finder.js';

export const ENCODING_REMEDY = "if the list's code page is not Windows-1252, give --encoding";

export interface Outcome {
  name: string;
  status: 'ok' | 'failed' | 'unreadable';
  /** The CRC that the file has now. */
  value?: CrcValue;
}

/** Why a file cannot be read is reported. With `ignoreMissing`, one that does not exist has no outcome. */
export async function verify(entry: Entry, finder: FileFinder, ignoreMissing = false): Promise<Outcome | undefined> {
  const { crc, swap, expected } = entry;
  let { name } = entry;
  try {
    let sums: Sums;
    try {
      sums = await sumInput(finder.pathOf(entry), [crc], swap);
    } catch (error) {
      const path = finder.pathOf(entry) === '-' ? undefined : finder.otherPath(entry);
      if (path === undefined) throw error;
      if (!hasStrayBytes(path)) name = asWindows1252(name);
      sums = await sumInput(path, [crc], swap);
    }
    const [value] = sums.values;
    return { name, status: BigInt(value) === expected ? 'ok' : 'failed', value };
  } catch (error) {
    const missing = codeOf(error) === 'ENOENT';
    if (missing && ignoreMissing) return undefined;
    const remedy = missing && hasStrayBytes(name) ? `; ${ENCODING_REMEDY}` : '';
    fail(`${name}: ${reasonFor(error)}${remedy}`);
    return { name, status: 'unreadable' };
  }
}

// Finds the file that an entry means, although editors and Windows alter names.

import { isAbsolute } from 'node:path';
import { codeOf } from '../../../node/files/errors.js';
import { FolderIndex } from '../../../node/files/folders.js';
import { decodeStrayBytes, inFolder } from '../../../node/files/path.js';
import { lstat, tryStat } from '../../../node/files/stat.js';
import { decodeText } from '../../io/text-lines.js';
import type { ChecksumList } from '../lists/checksum-list.js';
import type { Entry } from '../lists/entry-parser.js';

/** The name with its stray bytes read as Windows-1252, the code page of most lists that are not Unicode. */
export const asWindows1252 = (name: string): string =>
  decodeStrayBytes(name, (bytes) => decodeText(bytes, 'windows-1252'));

const isFile = (path: string): boolean => tryStat(path)?.isDirectory() === false;

/** What systems say of a name that nothing has, or could have. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'];

/** A broken link is not absent, and a file in a folder that cannot be read may not be. */
function isAbsent(path: string): boolean {
  try {
    return !lstat(path);
  } catch (error) {
    return ABSENT.includes(codeOf(error));
  }
}

function onlyOne(paths: readonly string[]): string | undefined {
  const files = [...new Set(paths)].filter(isFile);
  if (files.length < 2) return files[0];
  throw new Error(`no file has this name, and it could mean ${files.join(' or ')}`);
}

export class FileFinder {
  readonly #sfvPrefix: string;
  readonly #folders = new FolderIndex();
  #listed?: Set<string>;
  readonly #list: Pick<ChecksumList, 'entries'>;

  /** The names of .sfv lines are relative to `sfvFolder`. */
  constructor(list: Pick<ChecksumList, 'entries'>, sfvFolder: string) {
    this.#list = list;
    this.#sfvPrefix = sfvFolder === '.' ? '' : inFolder(sfvFolder, '');
  }

  /** The path as written. It is not tidied, since the system follows `link` before the `..` of `link/../x`. */
  pathOf(entry: Entry): string {
    // An .sfv line never means standard input.
    return entry.sfv && entry.name === '-' ? `${this.#sfvPrefix}./-` : this.#prefix(entry, entry.name) + entry.name;
  }

  /** For an entry that names no file, the nearest spelling that does. Throws rather than pick one of two as near. */
  otherPath(entry: Entry): string | undefined {
    const written = this.pathOf(entry);
    if (!isAbsent(written)) return undefined;
    const tidied = entry.name
      .trim()
      .replace(/^"(.*)"$/s, '$1')
      .replaceAll('\\', '/');
    const windows1252 = asWindows1252(tidied);
    const prefix = this.#prefix(entry, tidied) || (tidied === '-' ? './' : '');
    const existing = (...names: string[]): string | undefined =>
      onlyOne(names.map((name) => prefix + name).filter((path) => path !== written));
    const path =
      existing(tidied, windows1252) ??
      existing(windows1252.normalize('NFC'), windows1252.normalize('NFD')) ??
      onlyOne([...new Set([tidied, windows1252])].flatMap((name) => this.#inAnyCase(prefix, name)));
    return path === undefined || this.#isListed(path) ? undefined : path;
  }

  #prefix({ sfv }: Entry, name: string): string {
    return sfv && !isAbsolute(name) ? this.#sfvPrefix : '';
  }

  #inAnyCase(prefix: string, name: string): string[] {
    const parts = name.split('/');
    return parts.reduce(
      (starts, part, i) =>
        starts.flatMap((start) =>
          this.#namesLike(start || '.', part).map((found) => start + found + (i < parts.length - 1 ? '/' : '')),
        ),
      [prefix],
    );
  }

  #namesLike(folder: string, name: string): readonly string[] {
    return /^\.{0,2}$/.test(name) ? [name] : this.#folders.namesLike(folder, name);
  }

  /** A list that has two spellings, such as `a` and `A`, was made where they differ. Neither stands in for the other. */
  #isListed(path: string): boolean {
    if (!this.#listed) {
      this.#listed = new Set();
      // No other spelling has a backslash, so a long list from Windows need not be held.
      for (const entry of this.#list.entries()) if (!entry.name.includes('\\')) this.#listed.add(this.pathOf(entry));
    }
    return this.#listed.has(path);
  }
}

// Finds the files under a folder. Paths are joined as text: tidying `link/../x` would name another file.
import { type Dirent, lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { nameFromLatin1, withStrayBytes } from '../io/byte-names.js';
import { reasonFor } from '../io/failure.js';
import { inputName } from '../io/input.js';
import { fail, warn } from './buffered-output.js';

/** What `path` leads to, if that can be found out. Whoever goes on to read it reports why not. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(withStrayBytes(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => path !== '-' && statOf(path)?.isDirectory() === true;

/** What goes before a name in `folder`. */
export const prefixOf = (folder: string): string =>
  folder.endsWith('/') || folder.endsWith(sep) ? folder : `${folder}/`;

interface FolderEntry {
  name: string;
  /** Absent if it has gone since the folder was read. */
  type?: Dirent | Stats;
}

/** Types come with the names at no cost, but then a name that is not UTF-8 is garbled, or fails the whole call. */
function typedEntries(folder: string): FolderEntry[] | undefined {
  try {
    const types = readdirSync(withStrayBytes(folder), { withFileTypes: true });
    return types.some(({ name }) => name.includes('\ufffd'))
      ? undefined
      : types.map((type) => ({ name: type.name, type }));
  } catch {
    return undefined;
  }
}

function exactEntries(folder: string): FolderEntry[] {
  return readdirSync(withStrayBytes(folder), 'buffer').map((bytes) => {
    const name = nameFromLatin1(Buffer.from(bytes).toString('latin1'));
    return { name, type: lstatSync(withStrayBytes(prefixOf(folder) + name), { throwIfNoEntry: false }) };
  });
}

/** What a folder holds, ordered by the bytes of the names, whatever the file system and the locale. */
export function entriesOf(folder: string): FolderEntry[] {
  return (typedEntries(folder) ?? exactEntries(folder))
    .map((entry) => ({ entry, bytes: Buffer.from(withStrayBytes(entry.name)).toString('latin1') }))
    .sort((a, b) => (a.bytes < b.bytes ? -1 : 1))
    .map(({ entry }) => entry);
}

/** Every file under `folder`, and every link but those to folders. A folder that cannot be read is reported. */
export function* filesUnder(folder: string): Generator<string> {
  let entries: FolderEntry[] = [];
  try {
    entries = entriesOf(folder);
  } catch (error) {
    fail(`${inputName(folder)}: ${reasonFor(error)}`);
  }
  const prefix = prefixOf(folder);
  for (const { name, type } of entries) {
    const path = prefix + name;
    const target = type?.isSymbolicLink() ? statOf(path) : type;
    if (type?.isDirectory()) yield* filesUnder(path);
    else if (!target || target.isFile()) yield path;
    // Reading a pipe or a device might never end.
    else if (!target.isDirectory()) warn(`note: ${inputName(path)} is not a regular file, so it is left out`);
  }
}

// What folders hold.
import { type Dirent, readdirSync } from 'node:fs';
import { groupBy } from '../../common/lists.js';
import { ifPossible } from './errors.js';
import { foldName, inFolder, pathBytes, pathFromLatin1, systemPath } from './path.js';
import { isSameFile, lstat, type Stats } from './stat.js';

export interface FolderEntry {
  /** In a walk, the path from the folder where it started, with `/`. */
  readonly name: string;
  /** Absent if it has gone since the folder was read. */
  readonly type?: Dirent | Stats;
  /** In a walk, why this folder could not be read. */
  readonly error?: unknown;
}

/** Ordered by their bytes, whatever the file system and the locale. */
export const namesIn = (folder: string): string[] =>
  readdirSync(systemPath(folder), 'latin1').sort().map(pathFromLatin1);

/** In the order of `namesIn`. */
function entriesOf(folder: string): FolderEntry[] {
  // Types come with the names at no cost, but then a name that is not UTF-8 is garbled, or fails the whole call.
  const types = ifPossible(() => readdirSync(systemPath(folder), { withFileTypes: true }));
  if (!types || types.some(({ name }) => name.includes('\ufffd'))) {
    return namesIn(folder).map((name) => ({ name, type: lstat(inFolder(folder, name)) }));
  }
  return types
    .map((type) => ({ name: type.name, type, bytes: pathBytes(type.name).toString('latin1') }))
    .sort((a, b) => (a.bytes < b.bytes ? -1 : 1));
}

/**
 * Everything under `folder` that is not itself a folder, depth first. No link is followed. A folder that cannot be read
 * comes with its `error`, and the walk goes on. The name of `folder` itself is ''. What `skip` accepts is not entered.
 */
export function* walk(
  folder: string,
  skip?: (name: string, isFolder: boolean) => boolean,
  start = '',
): Generator<FolderEntry> {
  let entries: FolderEntry[] = [];
  try {
    entries = entriesOf(start ? inFolder(folder, start) : folder);
  } catch (error) {
    yield { name: start, error };
  }
  for (const { name: last, type } of entries) {
    const name = start ? `${start}/${last}` : last;
    if (skip?.(name, type?.isDirectory() === true)) continue;
    if (type?.isDirectory()) yield* walk(folder, skip, name);
    else yield { name, type };
  }
}

/** Looks names up in folders, and reads each folder once. */
export class FolderIndex {
  readonly #folders = new Map<string, { names: Set<string>; folded?: Map<string, string[]> } | undefined>();

  /** In the order of `namesIn`. Undefined if the folder cannot be listed. */
  names(folder: string): ReadonlySet<string> | undefined {
    return this.#listing(folder)?.names;
  }

  /** The names in `folder` that differ from `name` at most in case, or in how their accents are composed. */
  namesLike(folder: string, name: string): readonly string[] {
    const listing = this.#listing(folder);
    if (!listing) return [name];
    listing.folded ??= groupBy(listing.names, foldName);
    return listing.folded.get(foldName(name)) ?? [];
  }

  /** The name under which `folder` lists what `name` reaches. A disk that ignores case answers to others too. */
  listedName(folder: string, name: string): string {
    const names = this.names(folder);
    if (!names || names.has(name) || !lstat(inFolder(folder, name))) return name;
    const isIt = (listed: string): boolean => isSameFile(inFolder(folder, listed), inFolder(folder, name));
    const alike = this.namesLike(folder, name);
    // With none alike, it may be a short name of Windows, such as PHOTOS~1.
    return alike.find(isIt) ?? alike[0] ?? [...names].find(isIt) ?? name;
  }

  #listing(folder: string) {
    if (!this.#folders.has(folder)) {
      this.#folders.set(
        folder,
        ifPossible(() => ({ names: new Set(namesIn(folder)) })),
      );
    }
    return this.#folders.get(folder);
  }
}

// Finds the place on disk of each file of a set. The set may come from anyone, and from a system with other rules for
// names. So a name must not lead out of the base folder, and two names must not lead to one file.
import { basename, dirname, extname, join, resolve } from 'node:path';
import { describe } from '../../common/arguments.js';
import { groupBy } from '../../common/lists.js';
import { paddedHex } from '../../common/phrases.js';
import { crc32 } from '../../crc/shortcuts.js';
import { whyUnsafe } from '../../par2/format/names.js';
import type { RecoverySet, SetFile } from '../../par2/load/recovery-set.js';
import { codeOf, reasonFor } from '../files/errors.js';
import { FolderIndex } from '../files/folders.js';
import { foldName, IS_WINDOWS, pathFromBytes, pathWithin, withSuffix } from '../files/path.js';
import { SyncFile } from '../files/read.js';
import { lstat, readLink, realPath, type Stats, tryStat } from '../files/stat.js';
import { legalOnWindows } from '../files/windows.js';

const MAX_LINKS = 40;

/** Where a file of a set belongs. */
export interface Target {
  /** Within the base folder, with no link in it, and spelled as the disk lists it. */
  readonly path: string;
  /** The nearest of its folders that exists. */
  readonly folder: string;
  /** Undefined if nothing is there. */
  readonly stats?: Stats;
  /** Whether a link led to it. */
  readonly isLinked: boolean;
  /** Whether it has another name than in the set, because this disk cannot hold that. */
  readonly isRenamed?: boolean;
}

export interface Targets {
  readonly targets: Map<SetFile, Target>;
  /** The files that have no usable place, each with the reason. */
  readonly blocked: Map<SetFile, string>;
}

/** The name for a file whose own is taken on this disk by another of the set: `photo~1a2b3c4d.jpg`. */
export function distinctName(path: string, { name }: SetFile): string {
  const extension = extname(path).length < 16 ? extname(path) : '';
  return withSuffix(path.slice(0, path.length - extension.length), `~${paddedHex(crc32(name), 32)}${extension}`);
}

export class BaseFolder {
  readonly #path: string;
  readonly #set: RecoverySet;
  readonly #index = new FolderIndex();
  /** The paths of the set's files and of their folders, as the set spells them. */
  readonly #ownPaths = new Set<string>();
  readonly #filesByFoldedName: Map<string, SetFile[]>;

  /** `path` is a real path. */
  constructor(path: string, set: RecoverySet) {
    this.#path = path;
    this.#set = set;
    this.#filesByFoldedName = groupBy(set.files, ({ name }) => foldName(name));
    for (const { name } of set.files) {
      for (let own = join(path, name); !this.#ownPaths.has(own); own = dirname(own)) this.#ownPaths.add(own);
    }
  }

  locate(): Targets {
    const found: Targets = { targets: new Map(), blocked: new Map() };
    const { targets, blocked } = found;
    const place = (file: SetFile, find: () => Target): void => {
      try {
        targets.set(file, this.#checked(find()));
      } catch (error) {
        targets.delete(file);
        blocked.set(file, codeOf(error) ? `it cannot be read: ${reasonFor(error)}` : reasonFor(error));
      }
    };
    for (const file of this.#set.files) place(file, () => this.#find(file));

    // Of the names that lead to one file, it belongs to the one that spells it exactly.
    for (const [path, rivals] of groupBy(targets, ([, target]) => target.path)) {
      const [owner] = rivals.find(([{ name }]) => join(this.#path, name) === path) ?? rivals[0];
      for (const [file, { isLinked }] of rivals) {
        if (file.md5 === owner.md5) continue;
        place(file, () => {
          if (isLinked) throw new Error(`it leads to the same file as ${describe(owner.name)}`);
          return this.#standIn(file);
        });
      }
    }
    return found;
  }

  /** The first spelling of the file's name that exists, or else the one to write. */
  #find(file: SetFile): Target {
    const { name } = file;
    const targets: Target[] = [];
    const legal = IS_WINDOWS ? legalOnWindows(name) : name;
    if (legal === name || this.#isListed(name)) targets.push(this.#follow(name));
    else targets.push({ ...this.#follow(legal), isRenamed: true });

    // The bytes as they are stored may be what is on disk, if they are not UTF-8 or have a backslash.
    const stored = pathFromBytes(file.nameBytes);
    if (stored !== name && process.platform === 'linux' && !whyUnsafe(stored)) {
      targets[this.#set.isOurs ? 'unshift' : 'push'](this.#follow(stored));
    }
    if (this.#filesByFoldedName.get(foldName(name))?.some((other) => other !== file)) targets.push(this.#standIn(file));
    return targets.find(({ stats }) => stats) ?? targets[0];
  }

  #standIn(file: SetFile): Target {
    const name = IS_WINDOWS ? legalOnWindows(file.name) : file.name;
    return { ...this.#follow(distinctName(name, file)), isRenamed: true };
  }

  /** Some programs can write a name that Windows forbids, such as `nul.txt`. */
  #isListed(name: string): boolean {
    const path = join(this.#path, name);
    return !name.includes('\\') && this.#index.names(dirname(path))?.has(basename(path)) === true;
  }

  #checked(target: Target): Target {
    const { path, stats } = target;
    if (!stats) return target;
    if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? 'now a folder' : 'not a regular file'}`);
    if (this.#set.volumes.some(({ handle }) => handle === path))
      throw new Error('it leads to a file of the set itself');
    new SyncFile(path).close();
    return target;
  }

  #follow(name: string, links = 0): Target {
    const parts = name.split('/');
    let [path, stats] = [this.#path, undefined as Stats | undefined];
    for (const [i, part] of parts.entries()) {
      if (stats?.isDirectory() === false) throw new Error(`${describe(basename(path))} is no longer a folder`);
      const folder = path;
      path = join(folder, this.#spelling(folder, part));
      stats = lstat(path);
      const rest = parts.slice(i + 1);
      if (!stats) return { path: join(path, ...rest), folder, isLinked: links > 0 };
      if (!stats.isSymbolicLink()) continue;
      const within = pathWithin(this.#path, tryStat(path) ? realPath(path) : resolve(folder, readLink(path)));
      if (within === undefined) throw new Error('it leads through a link out of the base folder');
      if (links === MAX_LINKS) throw new Error('it leads through a circle of links');
      return this.#follow([within, ...rest].join('/'), links + 1);
    }
    return { path, folder: dirname(path), stats, isLinked: links > 0 };
  }

  /** How `folder` lists `name`. Its accents may be composed in another way there, as after a copy from macOS. */
  #spelling(folder: string, name: string): string {
    if (name === '') return name;
    const listed = this.#index.listedName(folder, name);
    if (this.#index.names(folder)?.has(listed) || !/\P{ASCII}/u.test(name)) return listed;
    const isMeant = (other: string): boolean =>
      other.normalize() === name.normalize() && !this.#ownPaths.has(join(folder, other));
    return this.#index.namesLike(folder, name).find(isMeant) ?? name;
  }
}

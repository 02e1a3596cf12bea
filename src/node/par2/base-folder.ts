import { existsSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe } from '../../common/arguments.js';
import { whyUnsafe } from '../../par2/format/names.js';
import type { RecoverySet, SetFile } from '../../par2/load/recovery-set.js';
import { entryAt, namesIn, onDisk, pathWithin, type RawPath, realPath, shown, toRaw } from './raw-path.js';

const MAX_LINKS = 40;
/** What Windows reads as a device, a stream, or another name. */
const SPECIAL_ON_WINDOWS = /:|[. ]([/\\]|$)|(^|[/\\])(con|prn|aux|nul|com\d|lpt\d)([./\\]|$)/i;

/** Where a file of a set belongs. */
export interface Target {
  /** Within the base folder, and with no link in it. */
  readonly path: RawPath;
  /** The nearest of its folders that exists. */
  readonly folder: RawPath;
  /** Undefined if nothing is there. */
  readonly stats?: Stats;
}

export function realFolder(path: RawPath): RawPath {
  if (!statSync(onDisk(path)).isDirectory()) throw new Error(`${shown(path)} is not a folder`);
  return realPath(path);
}

/** Finds the places of a set's files. A name that leads anywhere but to a file in this folder is refused. */
export class BaseFolder {
  readonly path: RawPath;
  /** For each folder that had to be listed, its names by their composed form. */
  readonly #listings = new Map<RawPath, Map<string, RawPath>>();

  constructor(path: RawPath) {
    this.path = realFolder(path);
  }

  locate({ files, volumes, isOurs }: RecoverySet): Map<SetFile, Target> {
    const exactNames = new Set(files.map(({ name }) => join(this.path, toRaw(name))));
    const volumePaths = new Set(volumes.map(({ handle }) => handle));
    const claimed = new Map<RawPath, SetFile>();
    const targetOf = (file: SetFile): Target => {
      const refuse = (fault: string): never => {
        throw new Error(`the recovery set cannot be used: the name ${describe(file.name)} ${fault}`);
      };
      if (process.platform === 'win32' && SPECIAL_ON_WINDOWS.test(file.name)) refuse('is special on Windows');
      const [text, bytes] = [toRaw(file.name), toRaw(file.nameBytes)];
      let target = this.#follow(text, refuse, 0);
      // The bytes as they are stored may be what is on disk, if they are not UTF-8 or have a backslash.
      if (bytes !== text && process.platform === 'linux' && !whyUnsafe(bytes)) {
        const verbatim = this.#follow(bytes, refuse, 0);
        if (isOurs ? verbatim.stats || !target.stats : verbatim.stats && !target.stats) target = verbatim;
      }
      if (!target.stats) {
        const alias = this.#composedAlike(file.name);
        if (alias && !exactNames.has(join(this.path, alias))) target = this.#follow(alias, refuse, 0);
      }

      if (target.stats?.isFile() === false) refuse('leads to something that is not a regular file');
      if (volumePaths.has(target.path)) refuse('leads to a file of the set itself');
      const rival = claimed.get(target.path);
      if (rival && rival.md5 !== file.md5) refuse(`leads to the same file as ${describe(rival.name)}`);
      claimed.set(target.path, file);
      return target;
    };
    return new Map(files.map((file) => [file, targetOf(file)]));
  }

  #follow(name: RawPath, refuse: (fault: string) => never, links: number): Target {
    const parts = name.split(process.platform === 'win32' ? /[/\\]/ : '/');
    let [path, stats] = [this.path, undefined as Stats | undefined];
    for (const [i, part] of parts.entries()) {
      const folder = path;
      path = join(folder, part);
      stats = entryAt(path);
      const rest = parts.slice(i + 1);
      if (!stats) return { path: join(path, ...rest), folder };
      if (!stats.isSymbolicLink()) continue;
      const end = existsSync(onDisk(path)) ? realPath(path) : resolve(folder, readlinkSync(onDisk(path), 'latin1'));
      const within = pathWithin(this.path, end) ?? refuse('leads through a link out of the base folder');
      if (links === MAX_LINKS) refuse('leads through a circle of links');
      return this.#follow([within, ...rest].join('/'), refuse, links + 1);
    }
    return { path, folder: dirname(path), stats };
  }

  /** The name with each part as it is on disk, where that differs only in how its letters are composed. */
  #composedAlike(name: string): RawPath | undefined {
    if (!/\P{ASCII}/u.test(name)) return undefined;
    const parts: RawPath[] = [];
    for (const part of name.split('/')) {
      const folder = join(this.path, ...parts);
      const isThere = entryAt(join(folder, toRaw(part)));
      parts.push((isThere ? undefined : this.#listing(folder).get(part.normalize())) ?? toRaw(part));
    }
    return parts.join('/');
  }

  #listing(folder: RawPath): Map<string, RawPath> {
    let listing = this.#listings.get(folder);
    if (!listing) {
      const names = entryAt(folder)?.isDirectory() ? namesIn(folder) : [];
      listing = new Map(names.map((name) => [shown(name).normalize(), name]));
      this.#listings.set(folder, listing);
    }
    return listing;
  }
}

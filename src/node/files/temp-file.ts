// The one way to write a file. It is written under a temporary name in its own folder, flushed to disk, and only then
// renamed. So a kill or a full disk at any step leaves the old file or the new one, whole.
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  ftruncateSync,
  futimesSync,
  linkSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeSync,
  writevSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { codeOf, errorAt, ifPossible, withErrorPath } from './errors.js';
import { namesIn } from './folders.js';
import { IS_WINDOWS, inFolder, systemPath } from './path.js';
import { isSameFile, lstat, type Stats, stat } from './stat.js';

/** The ID of the process tells a later run that the file was left behind. Older releases wrote some without one. */
const TEMP_NAME = /^\.cyclic-(?:(\d+)-)?[\da-f]{12}\.tmp$/;
/** What Windows says of a file that another program has open. Virus scanners and indexers let go within moments. */
const IN_USE = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_DELAYS_MS = [50, 100, 200, 400];

/** By the global `crypto`, which Node loads only at its first use. */
export const randomHex = (digits: number): string =>
  Buffer.from(crypto.getRandomValues(new Uint8Array(digits / 2))).toString('hex');

export const isTempName = (name: string): boolean => TEMP_NAME.test(name);

export const remove = (path: string): void => rmSync(systemPath(path), { force: true });

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** The temporary files in a folder that a process left when it was killed. */
export function staleTempFiles(folder: string): string[] {
  return (ifPossible(() => namesIn(folder)) ?? []).flatMap((name) => {
    const [pid, path] = [Number(TEMP_NAME.exec(name)?.[1]), inFolder(folder, name)];
    // In a container, an earlier process may have had our ID.
    const isOld = (): boolean => (lstat(path)?.mtimeMs ?? 0) < Date.now() - 1000 * process.uptime();
    return pid > 0 && (pid === process.pid ? isOld() : !isRunning(pid)) ? path : [];
  });
}

/** Makes the new names in a folder last, on the systems that can. */
export function syncFolder(folder: string): void {
  ifPossible(() => {
    const descriptor = openSync(systemPath(folder), 'r');
    ifPossible(() => fsyncSync(descriptor));
    closeSync(descriptor);
  });
}

const rename = (from: string, to: string): void => renameSync(systemPath(from), systemPath(to));

/** Renames a file if `to` is free, and says whether it was. */
function renameIfFree(from: string, to: string): boolean {
  if (lstat(to)) return false;
  rename(from, to);
  return true;
}

/** The same by a hard link, which cannot replace a file even in a race, and keeps the old name too. FAT has none. */
function linkIfFree(from: string, to: string): boolean {
  try {
    linkSync(systemPath(from), systemPath(to));
    return true;
  } catch {
    return renameIfFree(from, to);
  }
}

/** Gives a file the first free one of `names`. Windows cannot remove a link to an open file, so it gets none. */
function keepBackup(path: string, names: Iterable<string>): string | undefined {
  for (const name of names) if ((IS_WINDOWS ? renameIfFree : linkIfFree)(path, name)) return name;
  return undefined;
}

async function retryWhileInUse<T>(step: () => T): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return step();
    } catch (cause) {
      if (!IS_WINDOWS || !IN_USE.includes(codeOf(cause))) throw cause;
      if (attempt === RETRY_DELAYS_MS.length) {
        const message = 'it is open in another program, or you may not replace it';
        throw Object.assign(new Error(message, { cause }), { code: codeOf(cause) });
      }
      await sleep(RETRY_DELAYS_MS[attempt]);
    }
  }
}

export const renameOver = (from: string, to: string): Promise<void> => retryWhileInUse(() => rename(from, to));

/** Only root may give a file away, and only a member may give it to a group. FAT refuses all of this. */
function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  ifPossible(() => fchownSync(descriptor, -1, gid));
  // Another group gets no more than everyone had.
  const group = stat(descriptor).gid === gid ? mode : mode & (mode << 3);
  ifPossible(() => fchmodSync(descriptor, (mode & 0o707) | (group & 0o070)));
  ifPossible(() => fchownSync(descriptor, uid, gid));
}

export interface TempOptions {
  /** It starts as this many zeros. */
  readonly size?: number;
  /** The file whose owner and permissions it takes over. */
  readonly replaces?: Stats;
  /** The date to give it, in milliseconds. */
  readonly modified?: number;
}

export class TempFile {
  readonly path: string;
  /** What its errors call it. */
  readonly name: string;
  readonly #options: TempOptions;
  #descriptor?: number;
  #end = 0;

  /** The file is not there until `create`, so that the caller can first arrange to remove it. */
  constructor(folder: string, name: string, options: TempOptions = {}) {
    this.path = inFolder(folder, `.cyclic-${process.pid}-${randomHex(12)}.tmp`);
    this.name = name;
    this.#options = options;
  }

  create(): void {
    const { size, replaces } = this.#options;
    withErrorPath(this.name, () => {
      this.#descriptor = openSync(systemPath(this.path), 'wx', replaces ? 0o600 : 0o666);
      if (size) ftruncateSync(this.#descriptor, size);
    });
  }

  /** Writes the parts end to end. By default it goes on from the last write. */
  write(parts: readonly Uint8Array[], position = this.#end): void {
    withErrorPath(this.name, () => {
      let written = parts.length > 1 ? writevSync(this.#open(), parts, position) : 0;
      this.#end = position;
      for (const part of parts) {
        // That write may have stopped short.
        for (let done = Math.max(0, written); done < part.length; ) {
          done += writeSync(this.#open(), part, done, part.length - done, this.#end + done);
        }
        written -= part.length;
        this.#end += part.length;
      }
    });
  }

  /** Gives up the descriptor. A later write opens the file again. */
  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) withErrorPath(this.name, () => closeSync(descriptor));
  }

  /** Ends the writing, and waits until all of it is on disk. */
  async flush(): Promise<void> {
    const { replaces, modified } = this.#options;
    try {
      const descriptor = this.#open();
      if (modified !== undefined) ifPossible(() => futimesSync(descriptor, new Date(), modified / 1000));
      if (replaces) inherit(descriptor, replaces);
      await promisify(fsync)(descriptor);
    } catch (error) {
      throw errorAt(this.name, error);
    } finally {
      this.close();
    }
  }

  /** Gives the flushed file a name that is free, and makes its folder. It returns false if the name is taken. */
  moveTo(path: string): Promise<boolean> {
    return this.#place(() => {
      if (!lstat(dirname(path))) mkdirSync(systemPath(dirname(path)), { recursive: true });
      return linkIfFree(this.path, path);
    });
  }

  /** Puts the flushed file at `path`. With `backupNames`, the file there is kept under the name returned. */
  replace(path: string, backupNames?: () => Iterable<string>): Promise<string | undefined> {
    // Synchronous, so that no signal's handler can run between the two steps.
    return this.#place(() => {
      const backup = backupNames && keepBackup(path, backupNames());
      try {
        rename(this.path, path);
      } catch (error) {
        if (backup) ifPossible(() => (isSameFile(backup, path) ? remove(backup) : renameIfFree(backup, path)));
        throw error;
      }
      return backup;
    });
  }

  /** Removes the temporary name, whether or not the file has another by now. */
  discard(): void {
    ifPossible(() => this.close());
    ifPossible(() => remove(this.path));
  }

  #open(): number {
    this.#descriptor ??= openSync(systemPath(this.path), constants.O_RDWR | constants.O_NOFOLLOW);
    return this.#descriptor;
  }

  #place<T>(step: () => T): Promise<T> {
    return retryWhileInUse(step).catch((error) => Promise.reject(errorAt(this.name, error)));
  }
}

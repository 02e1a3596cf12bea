import { randomBytes } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, rmSync, writeSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { OutputFile } from '../../par2/work/platform.js';
import { withErrorPath } from './disk.js';
import { entryAt, namesIn, onDisk, type RawPath } from './raw-path.js';

/** The name has the ID of its process, by which a later run knows that it was left behind. */
const DRAFT_NAME = /^\.cyclic-(\d+)-[\da-f]{12}\.tmp$/;

export const isDraftName = (name: RawPath): boolean => DRAFT_NAME.test(name);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The drafts in a folder that a process left when it was killed. */
export function staleDrafts(folder: RawPath): RawPath[] {
  return namesIn(folder).flatMap((name) => {
    const [pid, path] = [Number(DRAFT_NAME.exec(name)?.[1]), join(folder, name)];
    // In a container, an earlier process may have had our ID.
    const isOld = (): boolean => (entryAt(path)?.mtimeMs ?? 0) < Date.now() - 1000 * process.uptime();
    return pid > 0 && (pid === process.pid ? isOld() : !isRunning(pid)) ? path : [];
  });
}

export const remove = (path: RawPath): void => rmSync(onDisk(path), { force: true });

async function flush(path: RawPath, name: string): Promise<void> {
  try {
    const file = await open(onDisk(path), 'r+');
    await file.sync().finally(() => file.close());
  } catch (error) {
    throw Object.assign(error as Error, { path: name });
  }
}

/** The temporary files of one job. There may be thousands, so one is open at a time. */
export class Drafts {
  readonly #paths: RawPath[] = [];
  #current?: { path: RawPath; name: string; fd: number };
  #flushed: Promise<void> = Promise.resolve();

  /** Does `work`, and then removes the drafts that it has not moved. */
  static async during<T>(work: (drafts: Drafts) => Promise<T>): Promise<T> {
    const drafts = new Drafts();
    try {
      return await work(drafts);
    } finally {
      await drafts.flushed().catch(() => {});
      for (const path of drafts.#paths) remove(path);
    }
  }

  /** Its errors give `name`, not the temporary one. */
  create(folder: RawPath, name: string, size: number, mode = 0o666): OutputFile {
    const path = join(folder, `.cyclic-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
    const fd = this.#open(path, name, 'wx', mode);
    this.#paths.push(path);
    withErrorPath(name, () => ftruncateSync(fd, size));
    return {
      write: (position, bytes) => {
        const fd = this.#open(path, name, 'r+');
        for (let done = 0; done < bytes.length; ) {
          done += withErrorPath(name, () => writeSync(fd, bytes, done, bytes.length - done, position + done));
        }
      },
      finish: () => {
        // The disk can work on it while the job goes on.
        this.#flushed = this.#flushed.then(() => flush(path, name));
        this.#flushed.catch(() => {});
        return { name, size, handle: path };
      },
    };
  }

  /** Waits until every finished draft is on disk. */
  async flushed(): Promise<void> {
    this.#close();
    await this.#flushed;
  }

  #open(path: RawPath, name: string, flags: string, mode?: number): number {
    if (this.#current?.path !== path) {
      this.#close();
      this.#current = { path, name, fd: withErrorPath(name, () => openSync(onDisk(path), flags, mode)) };
    }
    return this.#current.fd;
  }

  #close(): void {
    const current = this.#current;
    this.#current = undefined;
    if (current) withErrorPath(current.name, () => closeSync(current.fd));
  }
}

// PAR2's platform where files lie on a disk. Reads and writes are synchronous, which is faster, and the job pauses
// between them.
import { setImmediate } from 'node:timers/promises';
import { decodeName } from '../../par2/format/names.js';
import type { OpenFile, OutputFile, Platform, Source } from '../../par2/work/platform.js';
import { withErrorPath } from '../files/errors.js';
import { hasStrayBytes, pathBytes } from '../files/path.js';
import { BUFFER_OFFSET, SyncFile } from '../files/read.js';
import { TempFile, type TempOptions } from '../files/temp-file.js';

/** A path as reports give it. One that is not UTF-8 is read as Latin-1, as such a name in a set is. */
export const displayPath = (path: string): string => (hasStrayBytes(path) ? decodeName(pathBytes(path)) : path);

function open({ name, handle }: Source): OpenFile {
  const file = withErrorPath(name, () => new SyncFile(handle as string));
  return {
    read: (position, into) => withErrorPath(name, () => file.readAt(position, into)),
    close: () => file.close(),
  };
}

export const disk: Platform = {
  open,
  allocate: (length, shared) =>
    new Uint8Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(BUFFER_OFFSET + length), BUFFER_OFFSET),
  pause: () => setImmediate(),
  // Threads get their next tasks only during a pause.
  pauseEveryMs: 2,
};

/** The temporary files of one job. There may be thousands, so one is open for writing at a time. */
export class TempOutputs {
  readonly #files = new Map<unknown, TempFile>();
  #current?: TempFile;
  #flushed: Promise<void> = Promise.resolve();

  /** Does `work`, and then removes every temporary name. */
  static async during<T>(work: (outputs: TempOutputs) => Promise<T>): Promise<T> {
    const outputs = new TempOutputs();
    try {
      return await work(outputs);
    } finally {
      await outputs.flushed().catch(() => {});
      for (const file of outputs.#files.values()) file.discard();
    }
  }

  create(folder: string, name: string, options: TempOptions & { size: number }): OutputFile {
    const file = new TempFile(folder, name, options);
    this.#files.set(file.path, file);
    this.#switchTo(file);
    file.create();
    return {
      write: (position, bytes) => {
        this.#switchTo(file);
        file.write(bytes, position);
      },
      finish: () => {
        this.#switchTo(undefined);
        // The disk can work on it while the job goes on.
        this.#flushed = this.#flushed.then(() => file.flush());
        this.#flushed.catch(() => {});
        return { name, size: options.size, handle: file.path };
      },
    };
  }

  /** Waits until every finished file is on disk. */
  flushed(): Promise<void> {
    return this.#flushed;
  }

  /** The file behind what `finish` returned. */
  fileOf({ handle }: Source): TempFile {
    return this.#files.get(handle) as TempFile;
  }

  #switchTo(file: TempFile | undefined): void {
    if (this.#current !== file) this.#current?.close();
    this.#current = file;
  }
}

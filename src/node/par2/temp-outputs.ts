import type { OutputFile, Source } from '../../par2/work/platform.js';
import { TempFile, type TempOptions } from '../files/temp-file.js';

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
      write: (position, parts) => {
        this.#switchTo(file);
        file.write(parts, position);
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

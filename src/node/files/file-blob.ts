import { withErrorPath } from './errors.js';
import { SyncFile } from './read.js';
import { type Stats, stat } from './stat.js';

interface Opened {
  readonly path: string;
  readonly file: SyncFile;
  readonly stats: Stats;
}

/**
 * A regular file, with as much of a Blob's shape as `cyclic-codes/bulk` needs. Node's `openAsBlob` cannot serve: in
 * Node 20 it has the wrong size from 4 GiB on, and it does not say why a read failed. It stays open until the process ends.
 */
export class FileBlob {
  readonly size: number;
  readonly #opened: Opened;
  readonly #start: number;

  private constructor(opened: Opened, start: number, size: number) {
    this.#opened = opened;
    this.#start = start;
    this.size = size;
  }

  static open(path: string): FileBlob {
    const stats = stat(path);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return new FileBlob({ path, file: new SyncFile(path), stats }, 0, stats.size);
  }

  slice(start: number, end: number): FileBlob {
    return new FileBlob(this.#opened, this.#start + start, Math.max(0, Math.min(end, this.size) - start));
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    const { path, file } = this.#opened;
    const bytes = new Uint8Array(this.size);
    const length = withErrorPath(path, () => file.readAt(this.#start, bytes));
    return length === this.size ? bytes.buffer : bytes.buffer.slice(0, length);
  }

  /** Whether it has been written to since it was opened. */
  hasChanged(): boolean {
    const { file, stats } = this.#opened;
    const { size, mtimeMs } = stat(file.descriptor);
    return size !== stats.size || mtimeMs !== stats.mtimeMs;
  }

  asBlob(): Blob {
    return this as unknown as Blob;
  }
}

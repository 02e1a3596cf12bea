// Reading files.
import {
  close,
  closeSync,
  createReadStream,
  fstat,
  open,
  openSync,
  read,
  readFileSync,
  readSync,
  readvSync,
} from 'node:fs';
import { systemPath } from './path.js';
import type { FileRef, Stats } from './stat.js';

/** How much of a large file is read at once. Shorter reads stay in the cache, but lose more than that to their number. */
export const CHUNK = 2 ** 21;

/**
 * A large allocation starts 16 bytes into a page, and on AMD processors the system copies a file's pages to such an
 * address about five times slower than to any other. This moves the start to the middle of the page.
 */
export const BUFFER_OFFSET = 2032;

/** An uninitialised buffer to read a file into. */
export function readBuffer(length: number): Buffer {
  return Buffer.allocUnsafeSlow(BUFFER_OFFSET + length).subarray(BUFFER_OFFSET);
}

export const readFile = (path: string): Buffer => readFileSync(systemPath(path));

/** A descriptor is left open. */
export function readChunks(file: FileRef, highWaterMark: number): AsyncIterable<Buffer> {
  if (typeof file === 'number') return createReadStream('', { fd: file, autoClose: false, highWaterMark });
  return createReadStream(systemPath(file), { highWaterMark });
}

/** A file that is read on the calling thread. For a cached file, that is ten times as fast as Node's thread pool. */
export class SyncFile {
  readonly descriptor: number;
  readonly #isBorrowed: boolean;

  /** A descriptor is left open. */
  constructor(file: FileRef) {
    this.#isBorrowed = typeof file === 'number';
    this.descriptor = typeof file === 'number' ? file : openSync(systemPath(file), 'r');
  }

  static with<T>(path: string, use: (file: SyncFile) => T): T {
    const file = new SyncFile(path);
    try {
      return use(file);
    } finally {
      file.close();
    }
  }

  /** The number of bytes read, which is 0 at the end. */
  readNext(into: Uint8Array): number {
    return readSync(this.descriptor, into, 0, into.length, null);
  }

  /** The number of bytes read, which is less than asked for only at the end. */
  readAt(position: number, into: Uint8Array): number {
    let done = 0;
    while (done < into.length) {
      const count = readSync(this.descriptor, into, done, into.length - done, position + done);
      if (count === 0) break;
      done += count;
    }
    return done;
  }

  /** As `readAt`, into one part after another. */
  readParts(position: number, parts: readonly Uint8Array[]): number {
    const atOnce = parts.length > 1 ? readvSync(this.descriptor, parts, position) : 0;
    let done = 0;
    for (const part of parts) {
      // That read may have stopped short.
      const count = done + part.length <= atOnce ? part.length : this.readAt(position + done, part);
      done += count;
      if (count < part.length) break;
    }
    return done;
  }

  close(): void {
    if (!this.#isBorrowed) closeSync(this.descriptor);
  }
}

const promised = <T>(call: (done: (error: Error | null, result?: T) => void) => void): Promise<T> =>
  new Promise((resolve, reject) => call((error, result) => (error ? reject(error) : resolve(result as T))));

/** A file that is read on Node's thread pool. Unlike a FileHandle, it has a descriptor that other threads can use. */
export class AsyncFile {
  readonly descriptor: number;

  private constructor(descriptor: number) {
    this.descriptor = descriptor;
  }

  static async open(path: string): Promise<AsyncFile> {
    return new AsyncFile(await promised<number>((done) => open(systemPath(path), 'r', done)));
  }

  stat(): Promise<Stats> {
    return promised((done) => fstat(this.descriptor, done));
  }

  /** The number of bytes read. With no position it reads on from the last read. */
  read(into: Uint8Array, position: number | null): Promise<number> {
    return promised((done) => read(this.descriptor, into, 0, into.length, position, done));
  }

  /** No read may be under way. */
  close(): Promise<void> {
    return promised((done) => close(this.descriptor, done));
  }
}

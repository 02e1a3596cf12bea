import { totalLength } from '../../common/lists.js';
import type { Extent, OpenFile, Platform, Source } from './platform.js';

/** A hard disk spends most of its time on reads of this size, and not on finding them. */
export const GOOD_READ = 2 ** 19;
/** The most that `view` gives. */
export const CHUNK = 2 ** 18;
/** A read that fails is tried again in pieces of each of these sizes in turn, down to a disk's sector. */
const RETRIES = [65536, 4096, 512];
/** Where this many pieces fail and none is read, smaller ones are not worth a failing disk's time. */
const MAX_FAILED_PIECES = 16;
/** A view of less fills the whole chunk, since each read of a Blob is slow. */
const DIRECT_BYTES = 65536;

export const changedError = (name: string): Error => new Error(`${name} changed while it was being read`);

/** Reads sources, with one open at a time. Past the end of a source there are zeros. */
export class SourceReader {
  /** The sources of which a salvaging reader could not read some part. */
  readonly unreadable = new Set<Source>();
  readonly #platform: Platform;
  readonly #salvaging: boolean;
  #current?: { source: Source; file: OpenFile };
  #chunk?: Uint8Array;
  #held?: Extent;
  #scratch?: Uint8Array;

  /** A salvaging reader gives zeros for what it cannot read, where another throws. */
  constructor(platform: Platform, salvaging: boolean) {
    this.#platform = platform;
    this.#salvaging = salvaging;
  }

  /** Up to `CHUNK` bytes, which last until the next call. */
  async view(source: Source, offset: number, length: number): Promise<Uint8Array> {
    this.#chunk ??= this.#platform.allocate(CHUNK, false);
    let held = this.#held as Extent;
    if (!this.#holds(source, offset, length)) {
      this.#held = undefined;
      const ahead = length < DIRECT_BYTES ? Math.min(CHUNK, source.size - offset) : 0;
      held = { source, offset, length: Math.max(length, ahead) };
      await this.#fill(source, offset, this.#chunk.subarray(0, held.length));
      this.#held = held;
    }
    return this.#chunk.subarray(offset - held.offset, offset - held.offset + length);
  }

  /** As `view`, but with all that has been read beyond `length` too. */
  async viewOnward(source: Source, offset: number, length: number): Promise<Uint8Array> {
    await this.view(source, offset, length);
    const held = this.#held as Extent;
    return (this.#chunk as Uint8Array).subarray(offset - held.offset, held.length);
  }

  /** A buffer for the caller, which lasts until the next call. */
  scratch(length: number): Uint8Array {
    if (this.#scratch?.length !== length) this.#scratch = this.#platform.allocate(length, false);
    return this.#scratch;
  }

  async readInto(source: Source, offset: number, into: Uint8Array): Promise<void> {
    if (this.#holds(source, offset, into.length)) into.set(await this.view(source, offset, into.length));
    else await this.#fill(source, offset, into);
  }

  /** Fills the parts in turn, by one read if all goes well. */
  async readParts(source: Source, offset: number, parts: readonly Uint8Array[]): Promise<void> {
    const end = offset + totalLength(parts);
    if (parts.length > 1 && end <= source.size && (await attempt(this.#open(source), offset, parts))) return;
    for (const part of parts) {
      await this.#fill(source, offset, part);
      offset += part.length;
    }
  }

  /** Passes all of a place to `take`, a chunk at a time. */
  async stream({ source, offset, length }: Extent, take: (chunk: Uint8Array) => unknown): Promise<void> {
    for (let done = 0; done < length; done += CHUNK) {
      await take(await this.view(source, offset + done, Math.min(CHUNK, length - done)));
    }
  }

  close(): void {
    this.#current?.file.close();
    this.#current = undefined;
  }

  #holds(source: Source, offset: number, length: number): boolean {
    const held = this.#held;
    return held?.source === source && offset >= held.offset && offset + length <= held.offset + held.length;
  }

  #open(source: Source): OpenFile {
    if (this.#current?.source !== source) {
      this.close();
      this.#current = { source, file: this.#platform.open(source) };
    }
    return this.#current.file;
  }

  async #fill(source: Source, offset: number, into: Uint8Array): Promise<void> {
    const stored = into.subarray(0, Math.max(0, source.size - offset));
    into.fill(0, stored.length);
    if (stored.length === 0) return;
    const file = this.#open(source);
    if (!this.#salvaging) {
      if ((await file.read(offset, [stored])) < stored.length) throw changedError(source.name);
    } else if (!(await attempt(file, offset, [stored]))) {
      this.unreadable.add(source);
      await salvage(file, offset, stored, 0);
    }
  }
}

async function attempt(file: OpenFile, offset: number, parts: readonly Uint8Array[]): Promise<boolean> {
  try {
    if ((await file.read(offset, parts)) === totalLength(parts)) return true;
  } catch {
    // The checksums will show what is lost.
  }
  for (const part of parts) part.fill(0);
  return false;
}

async function salvage(file: OpenFile, offset: number, into: Uint8Array, level: number): Promise<void> {
  const step = RETRIES[level];
  const failed: [number, Uint8Array][] = [];
  let pieces = 0;
  for (let start = offset; start < offset + into.length; pieces++) {
    const piece = into.subarray(start - offset, start - (start % step) + step - offset);
    if (!(await attempt(file, start, [piece]))) failed.push([start, piece]);
    start += piece.length;
  }
  if (level + 1 === RETRIES.length || (failed.length === pieces && pieces >= MAX_FAILED_PIECES)) return;
  for (const [start, piece] of failed) await salvage(file, start, piece, level + 1);
}

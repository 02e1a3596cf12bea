// Reading and writing where files are Blobs.

import { BlobCursor, readBlob, streamsBlobs } from '../../common/blobs.js';
import { totalLength } from '../../common/lists.js';
import type { OpenFile, OutputFile, Platform, Source } from '../work/platform.js';

/** Writes that follow each other are joined up to this size, since each Blob is slow to make. */
const PART_BYTES = 2 ** 22;

export const sourceOf = (file: File): Source<File> => ({ name: file.name, size: file.size, handle: file });

export const fileOf = (source: Source): File => source.handle as File;

/** A read that goes on where the last one ended starts a stream. */
function openBlob(blob: Blob): OpenFile {
  let cursor: BlobCursor | undefined;
  let [lastEnd, mayStream] = [-1, streamsBlobs()];
  return {
    async read(position, parts) {
      const end = position + totalLength(parts);
      if (cursor?.position !== position) {
        cursor?.close();
        cursor = mayStream && position === lastEnd ? new BlobCursor(blob, position) : undefined;
      }
      lastEnd = end;
      for (const part of parts) if (cursor && !(await cursor.fill(part))) [cursor, mayStream] = [undefined, false];
      if (cursor) return end - position;

      const bytes = new Uint8Array(await readBlob(blob.slice(position, end)));
      let done = 0;
      for (const part of parts) {
        part.set(bytes.subarray(done, done + part.length));
        done += part.length;
      }
      return bytes.length;
    },
    close: () => cursor?.close(),
  };
}

export const blobPlatform: Platform = {
  open: (source) => openBlob(fileOf(source)),
  allocate: (length) => new Uint8Array(length),
  workersCanRead: false,
  pauseEveryMs: 10,
  freeMemory: () => 0,
};

/** The pieces of an output are kept as Blobs, which a browser may move to disk. No two may overlap. */
export function blobOutput(name: string, size: number): OutputFile {
  const parts: { position: number; blob: Blob }[] = [];
  let run = { position: 0, end: 0, pieces: [] as Uint8Array<ArrayBuffer>[] };
  const flush = (position: number): void => {
    if (run.pieces.length > 0) parts.push({ position: run.position, blob: new Blob(run.pieces) });
    run = { position, end: position, pieces: [] };
  };
  return {
    write(position, pieces) {
      if (position !== run.end || run.end - run.position >= PART_BYTES) flush(position);
      for (const bytes of pieces) {
        run.pieces.push(bytes.slice());
        run.end += bytes.length;
      }
      if (run.end === size) flush(size);
    },
    finish() {
      flush(size);
      parts.sort((a, b) => a.position - b.position).push({ position: size, blob: new Blob() });
      const blobs: Blob[] = [];
      let [end, zeros] = [0, new Blob()];
      for (const { position, blob } of parts) {
        for (; end < position; end += PART_BYTES) {
          const length = Math.min(PART_BYTES, position - end);
          if (zeros.size < length) zeros = new Blob([new Uint8Array(length)]);
          blobs.push(zeros.slice(0, length));
        }
        blobs.push(blob);
        end = position + blob.size;
      }
      return sourceOf(new File(blobs, name));
    },
  };
}

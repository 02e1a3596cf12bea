// Files as streams, so that a job holds only a few chunks in memory at a time.
import type { ProgressCallback } from './progress.js';

const SLICE_BYTES = 2 ** 23;

/** The blob's own stream, with progress, and with a reason where the browser says only "network error". */
export function readChunks(blob: Blob, report: ProgressCallback): ReadableStream<Uint8Array> {
  const reader = blob.stream().getReader();
  let offset = 0;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read().catch(() => {
        throw new Error('The file could not be read. It may have been changed or moved, so choose it again.');
      });
      if (done) return controller.close();
      offset += value.length;
      report(offset / blob.size);
      controller.enqueue(value);
    },
  });
}

/** Collects a stream in the browser's blob storage, which moves to disk as it grows. */
export async function collectBlob(stream: ReadableStream<ArrayBufferView>): Promise<Blob> {
  const reader = stream.getReader();
  // A Response reports every failure as a network error, so the stream's own is kept aside.
  let failure: unknown;
  const watched = new ReadableStream({
    async pull(controller) {
      try {
        const { done, value } = await reader.read();
        if (done) controller.close();
        else controller.enqueue(value);
      } catch (error) {
        failure = error;
        throw error;
      }
    },
  });
  return new Response(watched).blob().catch(() => {
    throw failure ?? new Error('The browser has no room for the result. The command line has no such limit.');
  });
}

/** Whether two blobs hold the same bytes. They are read in slices, since their streams are cut at different places. */
export async function areIdentical(first: Blob, second: Blob, report: ProgressCallback): Promise<boolean> {
  if (first.size !== second.size) return false;
  for (let offset = 0; offset < first.size; offset += SLICE_BYTES) {
    report(offset / first.size);
    const read = async (blob: Blob) => new Uint8Array(await blob.slice(offset, offset + SLICE_BYTES).arrayBuffer());
    const [ours, theirs] = await Promise.all([read(first), read(second)]);
    for (let i = 0; i < ours.length; i++) if (ours[i] !== theirs[i]) return false;
  }
  return true;
}

// Blobs are taken by their shape, so that one from another realm or a polyfill will do.
import { wrongType } from './arguments.js';

export function checkBlob(name: string, blob: Blob): Blob {
  if (typeof blob?.size !== 'number' || typeof blob.slice !== 'function')
    throw wrongType(name, 'a Blob or a File', blob);
  return blob;
}

/** jsdom's Blob has no `arrayBuffer`. */
export function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** Some browsers read all of a stream's Blob ahead, so one stream covers no more than this. */
const STREAM_BYTES = 2 ** 25;
const STREAM_BUFFER_BYTES = 2 ** 18;

/** A stream takes over the buffer that it reads into, and hands back another for the same memory. */
const streamBuffers: ArrayBuffer[] = [];

/**
 * Reads a Blob from some place on, into memory that exists. In a browser each new read costs milliseconds, and each new
 * buffer its page faults, so one stream into one buffer is up to ten times as fast as reading slices.
 */
export class BlobCursor {
  position: number;
  readonly #blob: Blob;
  #reader: ReadableStreamBYOBReader | undefined;
  /** Where the current stream ends. */
  #end: number;

  /** The first stream stops at `firstEnd`, so that nothing is read ahead for a caller that may want no more. */
  constructor(blob: Blob, position: number, firstEnd = position) {
    this.#blob = blob;
    this.position = position;
    this.#end = firstEnd;
  }

  /** False if the runtime has no such streams, or they fail. Then the cursor is closed, and slices must be read. */
  async fill(into: Uint8Array): Promise<boolean> {
    let buffer = streamBuffers.pop() ?? new ArrayBuffer(STREAM_BUFFER_BYTES);
    try {
      for (let done = 0; done < into.length; ) {
        if (!this.#reader || this.position === this.#end) this.#open();
        const wanted = Math.min(into.length - done, this.#end - this.position, STREAM_BUFFER_BYTES);
        const { value } = await (this.#reader as ReadableStreamBYOBReader).read(new Uint8Array(buffer, 0, wanted));
        if (!value?.length) throw new Error('the Blob has ended');
        into.set(value, done);
        [buffer, done, this.position] = [value.buffer, done + value.length, this.position + value.length];
      }
      streamBuffers.push(buffer);
      return true;
    } catch {
      this.close();
      return false;
    }
  }

  close(): void {
    this.#reader?.cancel().catch(() => {});
    this.#reader = undefined;
  }

  #open(): void {
    this.close();
    if (this.position >= this.#end) this.#end = Math.min(this.#blob.size, this.position + STREAM_BYTES);
    this.#reader = this.#blob.slice(this.position, this.#end).stream().getReader({ mode: 'byob' });
  }
}

/** Whether this is a browser's worker, which is where large Blobs are read, and where `BlobCursor` pays. */
export const streamsBlobs = (): boolean => 'WorkerGlobalScope' in globalThis && 'FileReaderSync' in globalThis;

// Reads a source of chunks into a hasher.
import { checkCallback, checkOptions, checkSignal, wrongType } from '../common/arguments.js';
import type { Bytes } from '../common/bytes.js';
import { TextChunks } from '../common/text-chunks.js';
import type { Hasher } from './hasher.js';
import type { CrcValue } from './model.js';

/** Anything that gives data a chunk at a time. */
export type ByteSource = Blob | ReadableStream<Bytes> | AsyncIterable<Bytes>;

/** Options for work that takes a while. */
export interface StreamOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk, with the number of bytes so far. */
  onProgress?: (bytes: number) => void;
}

interface ChunkSource {
  next(): Promise<{ done?: boolean; value?: Bytes }>;
  /** Tells the source that no more is wanted. */
  cancel(reason: unknown): Promise<unknown> | undefined;
  release?(): void;
}

interface NodeStream {
  on(event: 'error', listener: () => void): unknown;
  destroy(): unknown;
}

/**
 * Destroys a Node stream, which its iterator's `return` does not do before the first read or during one. The listener
 * swallows the error of a file that is still opening and then fails.
 */
function destroyNodeStream(source: Partial<NodeStream>): void {
  if (typeof source.on !== 'function' || typeof source.destroy !== 'function') return;
  source.on('error', () => {});
  source.destroy();
}

function open(source: ByteSource): ChunkSource {
  // Duck typing, so that sources from another realm or a polyfill work.
  const candidate: Partial<Blob & ReadableStream<Bytes> & AsyncIterable<Bytes>> = Object(source);
  if (candidate.getReader) {
    // Not every browser can iterate over a stream.
    const reader = (source as ReadableStream<Bytes>).getReader();
    return {
      next: () => reader.read(),
      cancel: (reason) => reader.cancel(reason),
      release: () => reader.releaseLock(),
    };
  }
  if (Symbol.asyncIterator in candidate) {
    const iterator = (source as AsyncIterable<Bytes>)[Symbol.asyncIterator]();
    const cancel = (): Promise<unknown> | undefined => {
      destroyNodeStream(candidate as Partial<NodeStream>);
      return iterator.return?.();
    };
    return { next: () => iterator.next(), cancel };
  }
  if (typeof candidate.stream === 'function') return open(candidate.stream());
  throw wrongType('source', 'a Blob, a ReadableStream or an async iterable', source);
}

/** The next chunk, or a rejection as soon as `signal` aborts, however long the source takes. */
function nextChunk(chunks: ChunkSource, signal: AbortSignal | undefined): ReturnType<ChunkSource['next']> {
  if (!signal) return chunks.next();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort);
    Promise.resolve(chunks.next())
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function hashStream<V extends CrcValue>(
  hasher: Hasher<V>,
  source: ByteSource,
  options?: StreamOptions,
): Promise<V> {
  const { signal, onProgress } = checkOptions(options, ['signal', 'onProgress']);
  checkCallback('onProgress', onProgress);
  checkSignal(signal);

  const chunks = open(source);
  let total = 0;
  const text = new TextChunks();

  try {
    for (;;) {
      const { done, value } = await nextChunk(chunks, signal);
      if (done) return hasher.update(text.rest()).value();
      const bytes = text.bytesOf(value as Bytes);
      hasher.update(bytes);
      total += bytes.length;
      onProgress?.(total);
    }
  } catch (error) {
    // Not awaited, since a source that is stuck in a read would never answer. An error from cancelling is dropped,
    // since it would hide this one.
    Promise.resolve(chunks.cancel(error)).catch(() => {});
    throw error;
  } finally {
    chunks.release?.();
  }
}

// One call of the bulk API: its workers, its progress, and the order of its results.
import type { Codec } from '../codec/codec.js';
import { type CodecRecipe, recipeOf } from '../codec/recipe.js';
import { checkCallback, checkSignal } from '../common/arguments.js';
import { Pacer } from '../common/pacer.js';
import { checkThreads, type ThreadOptions, WorkerPool } from '../threads/pool.js';
import { canPostBlob, processorCount } from '../threads/runtime.js';
import { PIECE_BYTES, type ShardLayout, type StripeRange, stripeCount } from './shard-format.js';
import {
  type BlobRange,
  readLeniently,
  readWhole,
  runTask,
  type TaskDetails,
  type TaskName,
  type TaskResult,
} from './tasks.js';

/** Options of every bulk job. */
export interface BulkOptions extends ThreadOptions {
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the number of bytes that are done, and of all. They are those of the Blob, or of the joined data. */
  onProgress?: (done: number, total: number) => void;
}

export const BULK_OPTIONS = ['threads', 'signal', 'onProgress'] as const;

/** A worker takes about as long to start as this many bytes take to read and code. */
const BYTES_PER_THREAD = 2 ** 22;
/** More would only wait for the disk. */
const MAX_DEFAULT_THREADS = 8;
/**
 * Browsers read long slices of a Blob much faster than short ones. Twice this length encodes and splits a tenth faster,
 * but doubles the memory, and can double the page's longest freeze.
 */
const LONGEST_PIECE = 2 ** 23;
const SHORTEST_PIECE = 2 ** 20;
const PIECES_PER_THREAD = 4;

interface Workload {
  readonly bytes: number;
  readonly codec?: Codec;
  /** How many processors to leave without a worker, by default. */
  readonly spareProcessors?: number;
}

export class BulkJob {
  readonly #options: BulkOptions;
  readonly #threads: number;
  readonly #codec: Codec | undefined;
  readonly #recipe: CodecRecipe | undefined;
  /** Aborted when the job ends, for whatever reason. */
  readonly #ending = new AbortController();
  readonly #pacer = new Pacer(this.#ending.signal);
  readonly #onAbort = (): void => this.end(this.#options.signal?.reason);
  #pool?: Promise<WorkerPool | undefined>;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: BulkOptions, { bytes, codec, spareProcessors = 0 }: Workload) {
    // A codec that cannot be described to a worker stays on the calling thread.
    const recipe = codec && recipeOf(codec);
    const processors = Math.max(1, processorCount() - spareProcessors);
    const suitable = Math.min(processors, MAX_DEFAULT_THREADS, Math.floor(bytes / BYTES_PER_THREAD));
    const { threads = suitable, signal, onProgress } = options;
    checkThreads(threads);
    checkSignal(signal);
    checkCallback('onProgress', onProgress);
    this.#options = options;
    this.#threads = codec && !recipe ? 0 : threads;
    this.#codec = codec;
    this.#recipe = recipe;
    if (signal?.aborted) this.#onAbort();
    else signal?.addEventListener('abort', this.#onAbort);
  }

  /** How much of `total` bytes each task should take: a multiple of `unit`. */
  pieceLength(total: number, unit: number): number {
    const even = total / (PIECES_PER_THREAD * Math.max(1, this.#threads));
    return unit * Math.max(1, Math.floor(Math.min(Math.max(even, SHORTEST_PIECE), LONGEST_PIECE) / unit));
  }

  /** The stripes that each task should take, where it reads or writes this many shard `files`. */
  stripeRanges(layout: ShardLayout, files: number): StripeRange[] {
    const stripes = stripeCount(layout);
    const stripeBytes = files * PIECE_BYTES;
    const step = this.pieceLength(stripes * stripeBytes, stripeBytes) / stripeBytes;
    const ranges: StripeRange[] = [];
    for (let first = 0; first < stripes; first += step) {
      ranges.push({ layout, first, end: Math.min(stripes, first + step) });
    }
    return ranges;
  }

  progress(done: number, total: number): void {
    this.#options.onProgress?.(done, total);
  }

  /** Ends the workers, and whatever the job is waiting for. */
  end(reason: unknown = new Error('the job has ended')): void {
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
    this.#ending.abort(reason);
    void this.#pool?.then((pool) => pool?.close(reason));
  }

  /** Settles as `promise` does, or fails as soon as the job ends. */
  unlessEnded<T>(promise: Promise<T>): Promise<T> {
    const { signal } = this.#ending;
    return new Promise((resolve, reject) => {
      const onEnd = (): void => reject(signal.reason);
      if (signal.aborted) onEnd();
      signal.addEventListener('abort', onEnd);
      promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onEnd));
    });
  }

  async run<Name extends TaskName>(
    name: Name,
    ranges: BlobRange[],
    details: TaskDetails<Name>,
  ): Promise<TaskResult<Name>> {
    if (this.#ending.signal.aborted) throw this.#ending.signal.reason;
    this.#pool ??= this.#startWorkers();
    const pool = await this.#pool;
    const read = name === 'join' ? readLeniently : readWhole;
    const isPosted = pool && ranges.every(({ blob }) => canPostBlob(blob));
    const inputs = isPosted ? ranges : await Promise.all(ranges.map(read));
    const message = { name, inputs, details, recipe: this.#recipe };
    if (pool) return pool.run(message, { transfer: isPosted ? [] : (inputs as ArrayBuffer[]) });
    const result = this.#queue.then(() => runTask(message, { codec: this.#codec, pacer: this.#pacer }));
    this.#queue = result.catch(() => {});
    return result as Promise<TaskResult<Name>>;
  }

  /** The results of `count` tasks, in order. Only a few are started ahead, so a slow reader holds the work back. */
  async *inOrder<Result>(count: number, start: (index: number) => Promise<Result>): AsyncGenerator<Result> {
    const running: Promise<Result>[] = [];
    for (let next = 0; next < count || running.length > 0; ) {
      while (next < count && running.length < this.#threads + 2) {
        running.push(start(next++));
        // A failure shows when its turn comes.
        running[running.length - 1].catch(() => {});
      }
      yield await this.unlessEnded(running.shift() as Promise<Result>);
    }
  }

  /** A stream of `chunks`, with which the job ends. No work starts until it is read. */
  stream(chunks: AsyncIterator<Uint8Array<ArrayBuffer>>): ReadableStream<Uint8Array<ArrayBuffer>> {
    const { signal } = this.#ending;
    return new ReadableStream(
      {
        start(controller) {
          // An error does nothing to a stream that has closed.
          if (signal.aborted) controller.error(signal.reason);
          else signal.addEventListener('abort', () => controller.error(signal.reason));
        },
        pull: async (controller) => {
          try {
            let next = await chunks.next();
            while (next.value?.length === 0) next = await chunks.next();
            if (!next.done) return controller.enqueue(next.value);
            controller.close();
            this.end();
          } catch (error) {
            this.end(error);
          }
        },
        cancel: (reason) => this.end(reason),
      },
      { highWaterMark: 0 },
    );
  }

  async #startWorkers(): Promise<WorkerPool | undefined> {
    if (this.#threads === 0) return undefined;
    // Without their script, as where they cannot start, the work is done here.
    const script = await import('./generated/task-worker.js').catch(() => undefined);
    const pool = script && new WorkerPool(script.default);
    await pool?.growTo(this.#threads);
    return pool?.size ? pool : undefined;
  }
}

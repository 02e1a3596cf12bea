// While the caller's thread sums a large file from its start, other threads sum ranges of it from its end, until the
// two meet. The caller never waits for them: if they cannot start, or fail, it just gets further by itself.
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Crc, CrcValue } from '../../crc/index.js';
import { CHUNK } from '../files/read.js';
import type { RangeJob, RangeSum } from './range-worker.js';

/** The size of a range is a multiple of this, so a chunk never lies in two. */
export const RANGE_UNIT = 4 * CHUNK;
/** A thread takes as long to start as this many bytes take to sum. */
const BYTES_PER_THREAD = 2 ** 28;
/** In the whole process. Each takes about 12 MB, and more would only wait for the memory bus. */
const MAX_THREADS = 4;
/** So that joining their CRCs takes no time to speak of. */
const MAX_RANGES = 256;

let running = 0;

export class FileTail<V extends CrcValue> {
  readonly #values: V[] = [];
  readonly #workers: Worker[] = [];
  readonly #rangeSize: number;
  readonly #count: number;
  /** Every range from this one on is summed. */
  #first: number;
  readonly #crc: Crc<V>;
  readonly #descriptor: number;
  readonly #size: number;

  constructor(crc: Crc<V>, descriptor: number, size: number) {
    this.#crc = crc;
    this.#descriptor = descriptor;
    this.#size = size;
    this.#rangeSize = RANGE_UNIT * Math.ceil(size / RANGE_UNIT / MAX_RANGES);
    this.#count = Math.ceil(size / this.#rangeSize);
    this.#first = this.#count;
  }

  /** Whether a file of this size could gain from threads. */
  static isWorthwhile(size: number): boolean {
    return size >= BYTES_PER_THREAD;
  }

  /** Starts as many threads as pay and are free, if Node allows any. */
  async start(): Promise<void> {
    await this.#startWorkers().catch(() => {});
  }

  /** How many bytes are summed, once the caller has reached `position`. */
  progress(position: number): number {
    return position + Math.max(0, this.#size - Math.max(position, this.#first * this.#rangeSize));
  }

  /** Whether all that follows `position` is summed. */
  covers(position: number): boolean {
    return position % this.#rangeSize === 0 && position >= this.#first * this.#rangeSize && position < this.#size;
  }

  /** The file's CRC, from that of the bytes before a position that is covered. */
  join(head: V, position: number): V {
    let value = head;
    for (let index = position / this.#rangeSize; index < this.#count; index++) {
      value = this.#crc.combine(
        value,
        this.#values[index],
        Math.min(this.#rangeSize, this.#size - index * this.#rangeSize),
      );
    }
    return value;
  }

  /** After this, the file may be closed. */
  async stop(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()));
  }

  async #startWorkers(): Promise<void> {
    const [{ Worker }, { default: source }] = await Promise.all([
      import('node:worker_threads'),
      import('../generated/range-worker.js'),
    ]);
    const [crc, descriptor, size, rangeSize] = [this.#crc, this.#descriptor, this.#size, this.#rangeSize];
    const untaken = new Int32Array(new SharedArrayBuffer(4)).fill(this.#count);
    const workerData: RangeJob = { descriptor, size, rangeSize, model: crc.model, backend: crc.backend, untaken };
    const free = Math.min(availableParallelism() - 1, MAX_THREADS) - running;

    while (this.#workers.length < Math.min(free, Math.floor(size / BYTES_PER_THREAD))) {
      const worker = new Worker(source, { eval: true, execArgv: [], workerData });
      this.#workers.push(worker);
      running++;
      worker.on('exit', () => running--);
      // A thread that fails to start must not end the process.
      worker.on('error', () => {});
      worker.on('message', ({ index, value }: RangeSum) => {
        this.#values[index] = value as V;
        while (this.#values[this.#first - 1] !== undefined) this.#first--;
      });
    }
  }
}

import type { Job } from '../work/job.js';
import { allocateRows, narrowed } from './passes.js';
import { type Tile, tilesOf } from './tiles.js';

const BATCH_BYTES = 32 * 2 ** 20;
const BATCH_SLICES = 240;
/** How many bytes the kernel multiplies and adds in the time that MD5 takes for one. */
const KERNEL_SPEED = 32;

/** A stripe of one slice of the data. */
export interface Input {
  /** The logarithm of the slice's constant. */
  readonly log: number;
  /** How many bytes it has before its padding. */
  readonly length: number;
}

/** The memory and the loop that add data to recovery slices. One batch is read while threads multiply the last. */
export class Encoder {
  readonly #job: Job;
  readonly #exponents: readonly number[];
  readonly #batches: Uint8Array[][];

  private constructor(job: Job, exponents: readonly number[], batches: Uint8Array[][]) {
    this.#job = job;
    this.#exponents = exponents;
    this.#batches = batches;
  }

  /** For `count` slices of `sliceSize` bytes, in stripes of up to `width`. */
  static async start(
    job: Job,
    exponents: readonly number[],
    { count, sliceSize, width }: { count: number; sliceSize: number; width: number },
  ): Promise<Encoder> {
    if (exponents.length > 0) await job.startThreadsFor(count * sliceSize * (1 + exponents.length / KERNEL_SPEED));
    const size = Math.max(1, Math.min(count, BATCH_SLICES, Math.floor(BATCH_BYTES / width)));
    return new Encoder(job, exponents, [allocateRows(job, size, width), allocateRows(job, size, width)]);
  }

  /**
   * Adds every input to `sums`, which has a stripe for each exponent, and counts the inputs' lengths as done.
   * `read` fills in an input's bytes. `inspect` is shown each batch, padded, which lasts until it is through.
   */
  async add<T extends Input>(
    inputs: readonly T[],
    sums: readonly Uint8Array[],
    read: (input: T, into: Uint8Array) => Promise<void>,
    inspect?: (batch: T[], rows: Uint8Array[]) => Promise<void>,
  ): Promise<void> {
    const size = this.#batches[0].length;
    const tiles = tilesOf(this.#job, sums, size);
    let turns: Promise<void>[] = [];
    const busy: Promise<unknown>[] = [];
    for (let first = 0, side = 0; first < inputs.length; first += size, side ^= 1) {
      await busy[side];
      const batch = inputs.slice(first, first + size);
      const rows = this.#batches[side].slice(0, batch.length);
      for (const [i, input] of batch.entries()) {
        await read(input, rows[i].fill(0, input.length).subarray(0, input.length));
        await this.#job.advance(input.length / 2);
      }
      turns = tiles.map((tile, i) => this.#addTile(tile, batch, rows, turns[i]));
      const half = batch.reduce((sum, { length }) => sum + length, 0) / 2;
      busy[side] = Promise.all([inspect?.(batch, rows), ...turns]).then(() => this.#job.progress.advance(half));
      // A failure shows at the next `await` of it.
      busy[side].catch(() => {});
    }
    await Promise.all(busy);
  }

  async #addTile(tile: Tile, batch: Input[], rows: Uint8Array[], previous?: Promise<void>): Promise<void> {
    await previous;
    const reaches = (_: unknown, i: number): boolean => batch[i].length > tile.start;
    const logs = batch.filter(reaches).map(({ log }) => log);
    if (logs.length === 0) return;
    const { firstRow, outputs } = tile;
    const coefficients = { exponents: this.#exponents.slice(firstRow, firstRow + outputs.length), logs };
    await this.#job.run('accumulate', { coefficients, inputs: narrowed(rows.filter(reaches), tile), outputs });
    this.#job.progress.checkSignal();
  }
}

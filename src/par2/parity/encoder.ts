import { viewBytes } from '../../common/bytes.js';
import { groupBy, totalLength } from '../../common/lists.js';
import type { Job } from '../work/job.js';
import type { Extent } from '../work/platform.js';
import type { SourceReader } from '../work/reader.js';
import { type Plan, planFor } from './plan.js';
import { allocateRows, clear, type Stripe } from './rows.js';
import { addProduct, TILES_PER_THREAD, type Tile, tilesOf } from './tiles.js';
import { CLASSES, directCost } from './transform.js';

/** How many bytes the kernel multiplies and adds in the time that it takes to read and hash one. */
const KERNEL_SPEED = 32;
/** About the most that one read takes, so that an abort is prompt. */
const MAX_READ_BYTES = 2 ** 22;

/** Where a slice of the data lies. Zeros follow it, up to the size of a slice. */
export interface DataSlice extends Extent {
  /** The logarithm of the slice's constant. */
  readonly log: number;
}

/** One pass over the data. */
export interface Pass<T> {
  readonly stripe: Stripe;
  /** A row for each exponent, to which the data is added. */
  readonly sums: readonly Uint8Array[];
  readonly reader: SourceReader;
  /** Is shown the stripes that each read gives, without their padding. */
  onRead(inputs: readonly T[], stripes: readonly Uint8Array[]): void;
}

/** The memory and the loop that add data to recovery slices. One batch is read while threads multiply the last. */
export class Encoder<T extends DataSlice> {
  readonly plan: Plan;
  readonly #job: Job;
  readonly #exponents: readonly number[];
  readonly #batches: T[][];
  readonly #buffers: Uint8Array[][];

  /** `heldRows` is the number of rows that the caller will hold throughout. */
  constructor(
    job: Job,
    exponents: readonly number[],
    inputs: readonly T[],
    { sliceSize, heldRows }: { sliceSize: number; heldRows: number },
  ) {
    const bytes = totalLength(inputs);
    const workload = { sliceSize, slices: inputs.length, bytes, sums: exponents.length, heldRows };
    job.startThreadsFor((directCost(workload, sliceSize) * sliceSize) / KERNEL_SPEED);
    const resources = { threads: job.threadCount, memory: job.options.memory, freeMemory: job.platform.freeMemory() };
    const plan = planFor(workload, resources);
    this.plan = plan;
    this.#job = job;
    this.#exponents = exponents;
    const numberOf = (i: number): number => (plan.byClass ? (inputs[i].log % CLASSES) - 1 : i);
    const batches = groupBy(inputs.keys(), (i) => Math.floor(numberOf(i) / plan.batchSize));
    this.#batches = [...batches.values()].map((batch) => batch.map((i) => inputs[i]));
    const size = this.#batches.reduce((most, { length }) => Math.max(most, length), 0);
    const count = Math.min(this.#batches.length, job.threadCount > 0 ? 2 : 1);
    this.#buffers = Array.from({ length: count }, () => allocateRows(job.platform, size, plan.passes[0].width));
  }

  /** Counts the bytes that it reads as done. */
  async add(pass: Pass<T>): Promise<void> {
    const { start, width } = pass.stripe;
    const tiles = tilesOf(
      pass.sums,
      this.#buffers[0]?.length ?? 1,
      TILES_PER_THREAD * this.#job.threadCount,
      this.plan.byClass,
    );
    let turns: Promise<void>[] = [];
    const busy: Promise<unknown>[] = [];
    for (const [number, whole] of this.#batches.entries()) {
      const side = number % this.#buffers.length;
      await busy[side];
      const batch = whole.filter(({ length }) => length > start);
      const lengths = batch.map(({ length }) => Math.min(width, length - start));
      const rows = this.#buffers[side];
      await this.#read(batch, lengths, rows, pass);
      turns = tiles.map(async (tile, i) => {
        await turns[i];
        await this.#addTile(tile, batch, lengths, rows);
      });
      const half = lengths.reduce((sum, length) => sum + length, 0) / 2;
      busy[side] = Promise.all(turns).then(() => this.#job.progress.advance(half));
      // A failure shows at the next `await` of it.
      busy[side].catch(() => {});
    }
    await Promise.all(busy);
  }

  /** Stripes that lie end to end in a file are read at once. */
  async #read(batch: T[], lengths: number[], rows: Uint8Array[], { stripe, reader, onRead }: Pass<T>): Promise<void> {
    const follows = (i: number): boolean =>
      batch[i]?.source === batch[i - 1].source && batch[i].offset === batch[i - 1].offset + lengths[i - 1];
    for (let first = 0, end = 1; first < batch.length; first = end++) {
      let bytes = lengths[first];
      while (bytes < MAX_READ_BYTES && follows(end)) bytes += lengths[end++];
      const parts = rows
        .slice(first, end)
        .map((row, i) => viewBytes(clear(row, lengths[first + i]), 0, lengths[first + i]));
      await reader.readParts(batch[first].source, batch[first].offset + stripe.start, parts);
      onRead(batch.slice(first, end), parts);
      await this.#job.advance(bytes / 2);
    }
  }

  async #addTile(tile: Tile, batch: T[], lengths: number[], rows: Uint8Array[]): Promise<void> {
    const reaches = (_: unknown, i: number): boolean => lengths[i] > tile.start;
    const logs = batch.filter(reaches).map(({ log }) => log);
    if (logs.length === 0) return;
    const exponents = this.#exponents.slice(tile.firstRow, tile.firstRow + tile.outputs.length);
    await addProduct(this.#job, { exponents, logs }, rows.filter(reaches), tile);
    this.#job.progress.checkSignal();
  }
}

// The outputs of a product are cut into tiles. Threads work on different tiles, so none needs a lock.
import type { Job } from '../work/job.js';
import { narrowed, STRIP, type Stripe, stripesOf } from './passes.js';

const MAX_ROWS = 256;
/** The bytes that a task multiplies and adds: some 10 ms, which is worth a message and keeps an abort prompt. */
const TASK_WORK = 3e8;
/** With more tiles than threads, none waits long for the others. */
const TILES_PER_THREAD = 2;

export interface Tile extends Stripe {
  readonly firstRow: number;
  readonly outputs: Uint8Array[];
}

/** For a product with so many `inputs`. */
export function tilesOf(job: Job, outputs: readonly Uint8Array[], inputs: number): Tile[] {
  const tiles: Tile[] = [];
  const rows = Math.ceil(outputs.length / Math.ceil(outputs.length / MAX_ROWS));
  const widest = Math.max(STRIP, Math.floor(TASK_WORK / rows / inputs));
  for (let firstRow = 0; firstRow < outputs.length; firstRow += rows) {
    const band = outputs.slice(firstRow, firstRow + rows);
    for (const stripe of stripesOf(outputs[0].length, widest, TILES_PER_THREAD * job.threadCount)) {
      tiles.push({ ...stripe, firstRow, outputs: narrowed(band, stripe) });
    }
  }
  return tiles;
}

/** Adds a matrix times `inputs` to `outputs`. Its rows are drawn a band at a time, so it is never held whole. */
export async function accumulateRows(
  job: Job,
  rows: Iterator<Uint16Array>,
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
): Promise<void> {
  for (let first = 0; first < outputs.length; first += MAX_ROWS) {
    const band = outputs.slice(first, first + MAX_ROWS);
    const coefficients = new Uint16Array(band.length * inputs.length);
    for (let i = 0; i < band.length; i++) {
      coefficients.set(rows.next().value, i * inputs.length);
      await job.advance(0);
    }
    await Promise.all(
      tilesOf(job, band, inputs.length).map(async (tile) => {
        await job.run('accumulate', { coefficients, inputs: narrowed(inputs, tile), outputs: tile.outputs });
        job.progress.advance((tile.width * inputs.length * band.length) / outputs.length);
      }),
    );
  }
}

// The outputs of a product are cut into tiles. Threads work on different tiles, so none needs a lock.
import { tagOf } from '../../common/arguments.js';
import { viewBytes } from '../../common/bytes.js';
import { cutSlices } from '../../kernels/matrix/kernel.js';
import type { Job } from '../work/job.js';
import type { Coefficients } from './code.js';
import { packRows, STRIP, type Stripe, stripesOf, unpackRows } from './rows.js';

/** The largest matrix that the kernel prepares once for all of a stripe. */
const MAX_ROWS = 256;
const MAX_COLUMNS = 960;
/** The bytes that a task multiplies and adds: some 30 ms, which is worth a message and keeps an abort prompt. */
const TASK_WORK = 2e9;
/** The transform takes about as long for each input as this many rows do. */
const TRANSFORM_ROWS = 100;
/** With more tiles than threads, none waits long for the others. */
export const TILES_PER_THREAD = 2;

/** A stripe of some rows. */
export interface Tile extends Stripe {
  readonly firstRow: number;
  readonly outputs: Uint8Array[];
}

/** The rows of each of the fewest equal bands. */
const bandHeight = (rows: number): number => Math.ceil(rows / Math.ceil(rows / MAX_ROWS));

/** At least `parts` for each band, for a product with so many `inputs`. The transform needs all rows in one band. */
export function tilesOf(outputs: readonly Uint8Array[], inputs: number, parts: number, isTransform = false): Tile[] {
  const tiles: Tile[] = [];
  const rows = isTransform ? outputs.length : bandHeight(outputs.length);
  const widest = Math.max(STRIP, Math.floor(TASK_WORK / (isTransform ? TRANSFORM_ROWS : rows) / inputs));
  for (let firstRow = 0; firstRow < outputs.length; firstRow += rows) {
    const band = outputs.slice(firstRow, firstRow + rows);
    for (const stripe of stripesOf(outputs[0].length, widest, Math.max(1, parts))) {
      tiles.push({ ...stripe, firstRow, outputs: band });
    }
  }
  return tiles;
}

/** Adds a matrix times the tile's stripe of `inputs` to the tile. */
export async function addProduct(
  job: Job,
  coefficients: Coefficients,
  inputs: readonly Uint8Array[],
  tile: Tile,
): Promise<void> {
  const { start, width, outputs } = tile;
  if (job.threadCount === 0 || tagOf(inputs[0].buffer) === 'SharedArrayBuffer') {
    await job.run('accumulate', { coefficients, inputs: packRows(inputs, tile), outputs: packRows(outputs, tile) });
    return;
  }
  // A page shares no memory with its workers unless it is isolated, so the stripes are copied.
  const bytes = (inputs.length + outputs.length) * width;
  const spare = job.spareBuffers.pop();
  const lent = spare && spare.byteLength >= bytes ? spare : new ArrayBuffer(Math.ceil(1.1 * bytes));
  const copies = cutSlices(new Uint8Array(lent), 0, inputs.length + outputs.length, width);
  for (const [i, row] of [...inputs, ...outputs].entries()) copies[i].set(viewBytes(row, start, start + width));
  const [from, to] = [copies.slice(0, inputs.length), copies.slice(inputs.length)].map((rows) =>
    packRows(rows, { start: 0, width }),
  );
  const buffer = (await job.run(
    'accumulate',
    { coefficients, inputs: from, outputs: to, lent },
    { transfer: [lent] },
  )) as ArrayBuffer;
  for (const [i, sum] of unpackRows({ ...to, buffer }).entries()) outputs[i].set(sum, start);
  job.spareBuffers.push(buffer);
}

/** Adds a matrix times `inputs` to `outputs`. Its rows are drawn a band at a time, so it is never held whole. */
export async function accumulateRows(
  job: Job,
  rows: Iterator<Uint16Array>,
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
): Promise<void> {
  const addTile = async (tile: Tile, blocks: readonly Uint16Array[]): Promise<void> => {
    for (const [i, block] of blocks.entries()) {
      await addProduct(job, block, inputs.slice(i * MAX_COLUMNS, (i + 1) * MAX_COLUMNS), tile);
    }
    job.progress.advance((tile.width * inputs.length * tile.outputs.length) / outputs.length);
  };
  const height = bandHeight(outputs.length);
  const running: Promise<unknown>[] = [];
  for (let first = 0; first < outputs.length; first += height) {
    const band = outputs.slice(first, first + height);
    const blocks = Array.from(
      { length: Math.ceil(inputs.length / MAX_COLUMNS) },
      (_, i) => new Uint16Array(band.length * Math.min(MAX_COLUMNS, inputs.length - i * MAX_COLUMNS)),
    );
    for (let row = 0; row < band.length; row++) {
      const coefficients: Uint16Array = rows.next().value;
      for (const [i, block] of blocks.entries()) {
        block.set(coefficients.subarray(i * MAX_COLUMNS, (i + 1) * MAX_COLUMNS), (row * block.length) / band.length);
      }
      await job.advance(0);
    }
    // Bands run side by side, so a narrow one need not be cut up for the threads.
    const parts = Math.ceil((TILES_PER_THREAD * job.threadCount * height) / outputs.length);
    const done = Promise.all(
      tilesOf(band, Math.min(MAX_COLUMNS, inputs.length), parts).map((tile) => addTile(tile, blocks)),
    );
    // A failure shows at the next `await` of it.
    done.catch(() => {});
    if (running.push(done) > job.threadCount) await running.shift();
  }
  await Promise.all(running);
}

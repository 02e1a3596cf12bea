// How a job goes through its data in the memory that it may use.
//
// It holds some rows of sums throughout, and two batches of data: one is read while the other is multiplied. If whole
// slices do not fit, each pass over the data takes one stripe of them. Narrow stripes and small batches mean small
// scattered reads, which cost a hard disk hours, so a large job takes more memory to avoid them.
import { GOOD_READ } from '../work/reader.js';
import { STRIP, type Stripe, stripesOf } from './rows.js';
import { CLASSES, directCost, MAX_CLASSES, transformCost } from './transform.js';

const MiB = 2 ** 20;
/** What the runtime itself takes, and each worker, besides the rows. */
const RUNTIME_BYTES = 90 * MiB;
const WORKER_BYTES = 30 * MiB;
/** A job with at most this much data reads it from the cache, or in seconds anyway. */
const SMALL_JOB_BYTES = 512 * MiB;
const SMALL_JOB_MEMORY = 270e6;
const MAX_DEFAULT_MEMORY = 1024 * MiB;
/** Rows that one buffer can hold in every runtime. */
const MAX_ROW_BYTES = 2040 * MiB;
/** Each batch costs a visit to every sum, so it has at least the first of these, and gains nothing past the second. */
const BATCH_SLICES = [80, 240];
const BATCH_CLASSES = [8, MAX_CLASSES];

/** Memory takes time at its first use, which a short job does not win back by larger batches. */
const MIN_BATCHES = 16;

export interface Workload {
  readonly sliceSize: number;
  /** The number of slices to read, and the bytes in them. */
  readonly slices: number;
  readonly bytes: number;
  /** The number of sums to compute. */
  readonly sums: number;
  /** The rows that are held throughout: the sums, and for a repair its results. */
  readonly heldRows: number;
}

export interface Resources {
  readonly threads: number;
  /** The option. */
  readonly memory?: number;
  readonly freeMemory: number;
}

export interface Plan {
  readonly passes: readonly Stripe[];
  /** Whether a batch is whole classes of the transform, in place of consecutive slices. */
  readonly byClass: boolean;
  /** In classes or in slices. */
  readonly batchSize: number;
  /** About how many bytes lie together in each read. */
  readonly readSize: number;
}

function planWithin(bytes: number, workload: Workload, byClass: boolean, isTight: boolean): Plan {
  const { sliceSize, slices, heldRows } = workload;
  const slicesPerUnit = byClass ? Math.ceil(slices / (CLASSES - 1)) : 1;
  const [usual, most] = byClass ? BATCH_CLASSES : BATCH_SLICES.map((count) => Math.max(1, Math.min(count, slices)));
  const least = isTight ? Math.ceil(usual / 2) : usual;
  const passes = stripesOf(sliceSize, Math.floor(bytes / (heldRows + 2 * least * slicesPerUnit)));
  const { width } = passes[0];
  const batchBytes = Math.min((bytes - heldRows * width) / 2, workload.bytes / MIN_BATCHES);
  const batchSize = Math.max(least, Math.min(most, Math.floor(batchBytes / width / slicesPerUnit)));
  // Every other n is a slice's, so neighbouring classes have half as many neighbouring slices.
  const wholeSlices = byClass ? batchSize / 2 : slices;
  return { passes, byClass, batchSize, readSize: passes.length > 1 ? width : wholeSlices * width };
}

/** The plan with the faster method. If memory `isTight`, batches are halved for the sake of wider stripes. */
function bestWithin(bytes: number, workload: Workload, isTight = false): Plan {
  const { sliceSize, slices, sums } = workload;
  const [direct, staged] = [false, true].map((byClass) => planWithin(bytes, workload, byClass, isTight));
  const classes = CLASSES - 1;
  // Short slices leave less to multiply directly, but the transform's later stages take as long.
  const filled = Math.ceil(workload.bytes / sliceSize);
  const shape = { slices: Math.min(filled, slices), sums };
  const stagedCost = transformCost({ ...shape, classes, batches: classes / staged.batchSize }, staged.passes[0].width);
  return stagedCost < directCost(shape, direct.passes[0].width) ? staged : direct;
}

export function planFor(workload: Workload, { threads, memory, freeMemory }: Resources): Plan {
  const rowBytes = (total: number): number =>
    Math.min(MAX_ROW_BYTES, Math.max(total / 4, total - RUNTIME_BYTES - threads * WORKER_BYTES));
  const isLarge = workload.bytes > SMALL_JOB_BYTES;
  const limit = memory ?? (isLarge ? Math.min(freeMemory / 4, MAX_DEFAULT_MEMORY) : 0);
  for (let total = memory ?? SMALL_JOB_MEMORY; ; total = Math.min(limit, 1.1 * total)) {
    const plan = bestWithin(rowBytes(total), workload);
    if (plan.readSize >= GOOD_READ - STRIP) return plan;
    if (total >= limit) return isLarge && plan.passes.length > 1 ? bestWithin(rowBytes(total), workload, true) : plan;
  }
}

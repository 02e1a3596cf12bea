// A thread that sums ranges of an open file, from the last towards the first, until it is stopped.
import { parentPort, workerData } from 'node:worker_threads';
import { type Backend, type CrcModel, type CrcValue, createCrc } from '../../crc/index.js';
import { CHUNK, readBuffer, SyncFile } from '../files/read.js';
import { stat } from '../files/stat.js';

export interface RangeJob {
  descriptor: number;
  size: number;
  rangeSize: number;
  model: CrcModel;
  backend: Backend;
  /** One shared number: how many ranges no thread has taken yet. */
  untaken: Int32Array;
}

export interface RangeSum {
  index: number;
  value: CrcValue;
}

const { descriptor, size, rangeSize, model, backend, untaken } = workerData as RangeJob;
const crc = createCrc(model, { backend });
const file = new SyncFile(descriptor);
const buffer = readBuffer(CHUNK);

function sumRange(start: number, end: number): CrcValue {
  const hasher = crc.hasher();
  for (let position = start; position < end; ) {
    const length = file.readAt(position, buffer.subarray(0, end - position));
    if (length === 0) throw new Error('the file has shrunk');
    hasher.update(buffer.subarray(0, length));
    position += length;
  }
  return hasher.value();
}

const takeRange = (): number => Atomics.sub(untaken, 0, 1) - 1;

try {
  // Where `node:fs` is emulated, a descriptor may mean something else on each thread.
  if (stat(descriptor).size !== size) throw new Error('this is not the file that was meant');
  // The first range is always the caller's.
  for (let index = takeRange(); index > 0; index = takeRange()) {
    const value = sumRange(index * rangeSize, Math.min((index + 1) * rangeSize, size));
    parentPort?.postMessage({ index, value } satisfies RangeSum);
  }
} catch {
  // The caller sums what is left, and meets the same error if the file is at fault. Deno would print an uncaught one.
}

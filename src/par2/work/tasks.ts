// The pieces of work that another thread can do. What they take and give survives `postMessage`.
import { matrixKernel } from '../../kernels/matrix/select.js';
import type { TaskChannel } from '../../threads/protocol.js';
import { type Coefficients, matrixOf } from '../parity/code.js';
import { type PackedRows, unpackRows } from '../parity/rows.js';
import { addByTransform, isTransformFaster } from '../parity/transform.js';
import { type Hashes, type HashRequest, hashExtents } from './hashing.js';
import type { Platform } from './platform.js';
import { SourceReader } from './reader.js';

/** A worker reports its progress in steps of at least this many bytes. */
const REPORT_BYTES = 2 ** 22;

export interface TaskContext {
  /** See `SourceReader`. */
  readonly readers: { readonly strict: SourceReader; readonly salvaging: SourceReader };
  /** Counts bytes as done. It throws if the job is to stop. */
  advance(amount: number): Promise<void> | undefined;
}

export interface Product {
  readonly coefficients: Coefficients;
  readonly inputs: PackedRows;
  readonly outputs: PackedRows;
  /** The buffer of both, if threads do not share memory. */
  readonly lent?: ArrayBuffer;
}

export const tasks = {
  hash: (
    { requests, isStrict }: { requests: readonly HashRequest[]; isStrict: boolean },
    { readers, advance }: TaskContext,
  ): Promise<Hashes[]> => hashExtents(requests, isStrict ? readers.strict : readers.salvaging, advance),

  /** Adds the product of a matrix and the inputs to the outputs. It gives back a buffer that was only lent. */
  async accumulate({ coefficients, inputs, outputs, lent }: Product): Promise<ArrayBuffer | undefined> {
    const [slices, sums] = [unpackRows(inputs), unpackRows(outputs)];
    if ('logs' in coefficients && isTransformFaster(coefficients, inputs.width))
      addByTransform(coefficients, slices, sums);
    else matrixKernel().accumulate(matrixOf(coefficients, sums.length, slices.length), slices, sums);
    return lent;
  },
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskMessage {
  readonly name: TaskName;
  readonly input: unknown;
}

export function runTask({ name, input }: TaskMessage, context: TaskContext): Promise<unknown> {
  return tasks[name](input as never, context);
}

/** What a worker does with each message. */
export function taskRunner(platform: Platform): (message: TaskMessage, channel: TaskChannel) => Promise<unknown> {
  const readers = { strict: new SourceReader(platform, false), salvaging: new SourceReader(platform, true) };
  let unreported = 0;
  return async (message, { report, transfer }) => {
    const advance = (amount: number): undefined => {
      unreported += amount;
      if (unreported < REPORT_BYTES) return;
      report(unreported);
      unreported = 0;
    };
    try {
      const result = await runTask(message, { readers, advance });
      if (result instanceof ArrayBuffer) transfer.push(result);
      return result;
    } finally {
      for (const reader of Object.values(readers)) reader.close();
    }
  };
}

// The pieces of work that another thread can do. What they take and give survives `postMessage`.

import { crc32 } from '../../crc/shortcuts.js';
import { matrixKernel } from '../../kernels/matrix/select.js';
import type { SliceSum } from '../format/bodies.js';
import { type Digest, finishMd5, md5Of } from '../format/digest.js';
import { createMd5 } from '../md5.js';
import { type Coefficients, matrixOf } from '../parity/code.js';
import type { Extent, Source } from './platform.js';
import type { SourceReader } from './reader.js';

export interface TaskContext {
  /** A salvaging reader. */
  readonly reader: SourceReader;
  /** Counts bytes as done. It throws if the job is to stop. */
  advance(amount: number): Promise<void> | undefined;
}

/** What should lie at a place. */
export interface SliceCheck extends Extent {
  /** Of the bytes alone. */
  readonly crc: number;
  /** Of the bytes and then `padding` zeros. Without it, the CRC is enough. */
  readonly md5?: Digest;
  readonly padding: number;
}

/** What a whole source should hold. */
export interface FileCheck {
  readonly source: Source;
  readonly md5: Digest;
  readonly sliceSize: number;
  /** The CRCs of some first slices, by which a damaged file is given up early. */
  readonly crcs: readonly number[];
}

export interface Product {
  readonly coefficients: Coefficients;
  readonly inputs: readonly Uint8Array[];
  readonly outputs: readonly Uint8Array[];
}

/** The CRC goes first, since it is many times faster. */
export async function matches(check: SliceCheck, { reader, advance }: TaskContext): Promise<boolean> {
  let crc = 0;
  await reader.stream(check, (chunk) => {
    crc = crc32(chunk, crc);
    return advance(chunk.length);
  });
  if (crc !== check.crc || check.md5 === undefined) return crc === check.crc;
  const md5 = createMd5();
  await reader.stream(check, (chunk) => {
    md5.update(chunk);
    return advance(0);
  });
  return finishMd5(md5, check.padding) === check.md5;
}

async function isWhole({ source, md5, sliceSize, crcs }: FileCheck, { reader, advance }: TaskContext) {
  const hash = createMd5();
  let [offset, crc] = [0, 0];
  const take = (chunk: Uint8Array): unknown => {
    hash.update(chunk);
    crc = crc32(chunk, crc);
    return advance(chunk.length);
  };
  for (const expected of crcs) {
    crc = 0;
    await reader.stream({ source, offset, length: sliceSize }, take);
    if (crc !== expected) return false;
    offset += sliceSize;
  }
  await reader.stream({ source, offset, length: source.size - offset }, take);
  return finishMd5(hash) === md5 && !reader.unreadable.has(source);
}

async function testEach<T>(items: readonly T[], test: (item: T) => Promise<boolean>): Promise<boolean[]> {
  const results: boolean[] = [];
  for (const item of items) results.push(await test(item));
  return results;
}

export const tasks = {
  checkFiles: (checks: FileCheck[], context: TaskContext) => testEach(checks, (check) => isWhole(check, context)),

  checkSlices: (checks: SliceCheck[], context: TaskContext) => testEach(checks, (check) => matches(check, context)),

  sumSlices: async (slices: Uint8Array[]): Promise<SliceSum[]> =>
    slices.map((slice) => ({ md5: md5Of(slice), crc: crc32(slice) })),

  /** Adds the product of a matrix and the inputs to the outputs. */
  accumulate: async ({ coefficients, inputs, outputs }: Product): Promise<void> =>
    matrixKernel().accumulate(matrixOf(coefficients, outputs.length, inputs.length), inputs, outputs),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export function runTask(name: TaskName, input: unknown, context: TaskContext): Promise<unknown> {
  return tasks[name](input as never, context);
}

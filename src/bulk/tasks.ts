// The work on one piece of a Blob, which any thread can do. What a task takes and gives survives `postMessage`.
import type { Codec, Damage } from '../codec/codec.js';
import { decodePiece, encodePiece } from '../codec/pieces.js';
import type { CodecRecipe } from '../codec/recipe.js';
import { BlobCursor, readBlob, streamsBlobs } from '../common/blobs.js';
import { joinBytes } from '../common/bytes.js';
import type { Pacer } from '../common/pacer.js';
import type { Crc } from '../crc/crc.js';
import { createCrc } from '../crc/create.js';
import { joinStripes, PIECE_BYTES, type StripeRange, splitStripes } from './shard-format.js';

let sharedCrc: Crc<bigint> | undefined;

/** The checksum of all the data, in `--crc` streams and in shard files. */
export function dataCrc(): Crc<bigint> {
  sharedCrc ??= createCrc('CRC-64/NVME');
  return sharedCrc;
}

export const DATA_CRC_BYTES = 8;

export interface TaskContext {
  readonly pacer: Pacer;
  codec?: Codec;
  /** Memory that earlier tasks have read into. */
  readonly spareBuffers?: Uint8Array[];
}

/** Bytes for a task: a Blob that it reads itself, or what was read for it. */
export type TaskInput = Blob | ArrayBuffer;
type Output = Uint8Array<ArrayBuffer>;

export async function readWhole(input: TaskInput): Promise<ArrayBuffer> {
  if (!('size' in input)) return input;
  const buffer = await readBlob(input);
  if (buffer.byteLength !== input.size) throw new Error('the file changed while it was being read');
  return buffer;
}

/** What cannot be read of a shard file becomes zeros, which no checksum will pass. */
export async function readLeniently(input: TaskInput): Promise<ArrayBuffer> {
  try {
    return await readWhole(input);
  } catch {
    const blob = input as Blob;
    const bytes = new Uint8Array(blob.size);
    for (let at = 0; at < blob.size; at += PIECE_BYTES) {
      const piece = await readBlob(blob.slice(at, at + PIECE_BYTES)).catch(() => new ArrayBuffer(0));
      bytes.set(new Uint8Array(piece), at);
    }
    return bytes.buffer;
  }
}

/** Gives `use` the bytes of the inputs, which last until it is done. `read` is the way that reports or mends faults. */
async function withBytes<Result>(
  inputs: readonly TaskInput[],
  { spareBuffers }: TaskContext,
  read: typeof readWhole,
  use: (bytes: Uint8Array[]) => Promise<Result>,
): Promise<Result> {
  const sizes = inputs.map((input) => (spareBuffers && 'size' in input && streamsBlobs() ? input.size : 0));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const spare = spareBuffers?.pop();
  const buffer = spare && spare.length >= total ? spare : new Uint8Array(total);
  let end = 0;
  const readOne = async (input: TaskInput, i: number): Promise<Uint8Array> => {
    end += sizes[i];
    const [into, cursor] = [buffer.subarray(end - sizes[i], end), new BlobCursor(input as Blob)];
    const isRead = sizes[i] > 0 && (await cursor.fill(into));
    cursor.close();
    return isRead ? into : new Uint8Array(await read(input));
  };
  const result = await use(await Promise.all(inputs.map(readOne)));
  spareBuffers?.push(buffer);
  return result;
}

interface EncodeTask {
  readonly offset: number;
  readonly withCrc: boolean;
  /** For the last piece: the CRC of all before it. That of the whole data is then added to the piece. */
  readonly crcSoFar?: bigint;
}

interface DecodeTask {
  readonly offset: number;
  readonly maxErrors?: number;
  readonly listsDamage: boolean;
  readonly listsErased: boolean;
  /** If a CRC is wanted: how many bytes at the end of the data it leaves out. */
  readonly trailerBytes?: number;
}

export const tasks = {
  async encode([input]: TaskInput[], { offset, withCrc, crcSoFar }: EncodeTask, { codec, pacer }: TaskContext) {
    let symbols = new Uint8Array(await readWhole(input));
    const crc = withCrc ? dataCrc().compute(symbols, crcSoFar) : 0n;
    if (crcSoFar !== undefined) {
      symbols = joinBytes(symbols, dataCrc().hasher(crc).digest({ byteOrder: 'little' }));
    }
    return { outputs: [(await encodePiece(codec as Codec, { symbols, offset }, pacer)) as Output], crc };
  },

  async decode([input]: TaskInput[], task: DecodeTask, { codec, pacer }: TaskContext) {
    const { offset, maxErrors, trailerBytes } = task;
    // Typed arrays go between threads far faster than lists.
    const findings: ({ erased: number[] } | Record<keyof Damage, Float64Array>)[] = [];
    const onErased = (erased: number[]): number => findings.push({ erased });
    const onDamage = ({ corrected, failed }: Damage): number =>
      findings.push({ corrected: new Float64Array(corrected), failed: new Float64Array(failed) });
    const options = {
      maxErrors,
      onDamage: task.listsDamage ? onDamage : undefined,
      onErased: task.listsErased ? onErased : undefined,
    };
    const symbols = new Uint8Array(await readWhole(input));
    const data = (await decodePiece(codec as Codec, { symbols, offset }, pacer, options)) as Output;
    const crc = trailerBytes === undefined ? 0n : dataCrc().compute(data.subarray(0, -trailerBytes || undefined));
    return { outputs: [data], crc, findings };
  },

  split(inputs: TaskInput[], range: StripeRange, context: TaskContext) {
    return withBytes(inputs, context, readWhole, ([data]) =>
      splitStripes(data, range, dataCrc().compute, context.pacer),
    );
  },

  join(inputs: TaskInput[], task: StripeRange & { isSure: boolean[] }, context: TaskContext) {
    return withBytes(inputs, context, readLeniently, async (files) => {
      const { data, damaged } = await joinStripes(files, task, task.isSure, context.pacer);
      return { outputs: [data], crc: dataCrc().compute(data), damaged };
    });
  },
};

export type TaskName = keyof typeof tasks;
export type TaskDetails<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskMessage {
  readonly name: TaskName;
  readonly inputs: TaskInput[];
  readonly details: unknown;
  readonly recipe?: CodecRecipe;
}

export function runTask({ name, inputs, details }: TaskMessage, context: TaskContext): Promise<{ outputs: Output[] }> {
  return tasks[name](inputs, details as never, context);
}

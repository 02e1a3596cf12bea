// The work on one piece of a Blob, which any thread can do. What a task takes and gives survives `postMessage`.
import type { Codec, Damage } from '../codec/codec.js';
import { decodePiece, encodePiece } from '../codec/pieces.js';
import type { CodecRecipe } from '../codec/recipe.js';
import { BlobCursor, readBlob } from '../common/blobs.js';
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
  /** In a browser's worker: memory to read into, and for each input the cursor where the last task left off. */
  readonly streams?: { buffer: Uint8Array; readonly cursors: BlobCursor[] };
}

/** The bytes of a Blob from `start` to `end`, which is not past its size. */
export interface BlobRange {
  readonly blob: Blob;
  readonly start: number;
  readonly end: number;
}

/** Bytes for a task: those that it reads itself, or what was read for it. */
export type TaskInput = BlobRange | ArrayBuffer;
type Output = Uint8Array<ArrayBuffer>;

export const rangeOf = (blob: Blob, start: number, end: number): BlobRange => ({
  blob,
  start: Math.min(start, blob.size),
  end: Math.min(end, blob.size),
});

export async function readWhole(input: TaskInput): Promise<ArrayBuffer> {
  if (!('blob' in input)) return input;
  const { blob, start, end } = input;
  const buffer = await readBlob(blob.slice(start, end));
  if (buffer.byteLength !== end - start) throw new Error('the file changed while it was being read');
  return buffer;
}

/** What cannot be read of a shard file becomes zeros, which no checksum will pass. */
export async function readLeniently(input: TaskInput): Promise<ArrayBuffer> {
  try {
    return await readWhole(input);
  } catch {
    const { blob, start, end } = input as BlobRange;
    const bytes = new Uint8Array(end - start);
    for (let at = start; at < end; at += PIECE_BYTES) {
      const piece = await readBlob(blob.slice(at, Math.min(end, at + PIECE_BYTES))).catch(() => new ArrayBuffer(0));
      bytes.set(new Uint8Array(piece), at - start);
    }
    return bytes.buffer;
  }
}

/** The bytes of the inputs, which last until the next task. `read` is the way that reports or mends faults. */
function readAll(
  inputs: readonly TaskInput[],
  { streams }: TaskContext,
  read: typeof readWhole,
): Promise<Uint8Array[]> {
  const readPlainly = async (input: TaskInput): Promise<Uint8Array> => new Uint8Array(await read(input));
  if (!streams || !inputs.every((input) => 'blob' in input)) return Promise.all(inputs.map(readPlainly));

  const longest = Math.max(...inputs.map(({ start, end }) => end - start));
  if (streams.buffer.length < inputs.length * longest) streams.buffer = new Uint8Array(inputs.length * longest);
  const { buffer, cursors } = streams;
  return Promise.all(
    inputs.map(async (input, i) => {
      const { blob, start, end } = input;
      if (cursors[i]?.position !== start) {
        cursors[i]?.close();
        cursors[i] = new BlobCursor(blob, start, end);
      }
      const into = buffer.subarray(i * longest, i * longest + end - start);
      return (await cursors[i].fill(into)) ? into : readPlainly(input);
    }),
  );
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
  async encode(inputs: TaskInput[], { offset, withCrc, crcSoFar }: EncodeTask, context: TaskContext) {
    const { codec, pacer } = context;
    let [symbols] = await readAll(inputs, context, readWhole);
    const crc = withCrc ? dataCrc().compute(symbols, crcSoFar) : 0n;
    if (crcSoFar !== undefined) {
      symbols = joinBytes(symbols, dataCrc().hasher(crc).digest({ byteOrder: 'little' }));
    }
    return { outputs: [(await encodePiece(codec as Codec, { symbols, offset }, pacer)) as Output], crc };
  },

  async decode(inputs: TaskInput[], task: DecodeTask, context: TaskContext) {
    const { codec, pacer } = context;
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
    const [symbols] = await readAll(inputs, context, readWhole);
    const data = (await decodePiece(codec as Codec, { symbols, offset }, pacer, options)) as Output;
    const crc = trailerBytes === undefined ? 0n : dataCrc().compute(data.subarray(0, -trailerBytes || undefined));
    return { outputs: [data], crc, findings };
  },

  async split(inputs: TaskInput[], range: StripeRange, context: TaskContext) {
    const [data] = await readAll(inputs, context, readWhole);
    return splitStripes(data, range, dataCrc().compute, context.pacer);
  },

  async join(inputs: TaskInput[], task: StripeRange & { isSure: boolean[] }, context: TaskContext) {
    const files = await readAll(inputs, context, readLeniently);
    const { data, damaged } = await joinStripes(files, task, task.isSure, context.pacer);
    return { outputs: [data], crc: dataCrc().compute(data), damaged };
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

// Shard files, format 1. docs/shards.md defines it.
//
// The data is cut into stripes, and each stripe into k + m shards. A shard file has one piece for each stripe: a header
// and that file's shard. Every header says all that there is to know, so any piece counts by itself. Among other
// things it has the running CRC of the data up to the end of its stripe, which keeps two versions of a file apart from
// where they first differ, and in the last stripe is the checksum of the whole.
import { UncorrectableError } from '../common/errors.js';
import { groupBy } from '../common/lists.js';
import type { Pacer } from '../common/pacer.js';
import { plural } from '../common/phrases.js';
import { crc32c } from '../crc/shortcuts.js';
import type { Backend } from '../kernels/backend.js';
import type { ShardMatrix } from '../shards/codec.js';
import { createShardCodec } from '../shards/erasure-codec.js';

export const PIECE_BYTES = 65536;
const HEADER_BYTES = 36;
const SHARD_BYTES = PIECE_BYTES - HEADER_BYTES;
/** "CYSH", low byte first. */
const MAGIC = 0x48535943;
const VERSION = 1;
const MATRICES: readonly ShardMatrix[] = ['vandermonde', 'cauchy', 'zfec'];
const AT = { version: 4, matrix: 5, k: 6, m: 7, place: 8, stripe: 12, length: 16, runningCrc: 24, checksum: 32 };

/** What all the shard files of some data have in common. */
export interface ShardLayout {
  readonly dataShards: number;
  readonly parityShards: number;
  readonly matrix: ShardMatrix;
  /** Of the data. */
  readonly length: number;
}

export interface Header {
  readonly layout: ShardLayout;
  readonly place: number;
  readonly stripe: number;
  readonly runningCrc: bigint;
}

/** Some stripes, from `first` to before `end`. */
export interface StripeRange {
  readonly layout: ShardLayout;
  readonly backend?: Backend;
  readonly first: number;
  readonly end: number;
}

export const layoutKey = ({ dataShards, parityShards, matrix, length }: ShardLayout): string =>
  `${dataShards}+${parityShards} ${matrix} ${length}`;

/** Empty data has one stripe too. */
export const stripeCount = ({ dataShards, length }: ShardLayout): number =>
  Math.max(1, Math.ceil(length / (dataShards * SHARD_BYTES)));

/** Where a stripe starts in the data. */
export const stripeStart = ({ dataShards, length }: ShardLayout, stripe: number): number =>
  Math.min(length, stripe * dataShards * SHARD_BYTES);

export const stripeLength = (layout: ShardLayout, stripe: number): number =>
  stripeStart(layout, stripe + 1) - stripeStart(layout, stripe);

const shardLength = (layout: ShardLayout, stripe: number): number =>
  Math.ceil(stripeLength(layout, stripe) / layout.dataShards);

const viewOf = (bytes: Uint8Array, at: number): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset + at, HEADER_BYTES);

/** The version of the format that a file claims at its start, if that is a later one. */
export function laterVersion(start: Uint8Array): number | undefined {
  if (start.length < HEADER_BYTES || viewOf(start, 0).getUint32(0, true) !== MAGIC) return undefined;
  return start[AT.version] > VERSION ? start[AT.version] : undefined;
}

/** The piece at `at`, if it is sound and belongs to this stripe. Nothing in it is trusted before its checksum is. */
export function readPiece(bytes: Uint8Array, at: number, stripe: number): (Header & { shard: Uint8Array }) | undefined {
  if (at + HEADER_BYTES > bytes.length) return undefined;
  const view = viewOf(bytes, at);
  const [dataShards, parityShards, place] = [view.getUint8(AT.k), view.getUint8(AT.m), view.getUint32(AT.place, true)];
  const length = Number(view.getBigUint64(AT.length, true));
  const layout = { dataShards, parityShards, matrix: MATRICES[view.getUint8(AT.matrix)], length };
  const total = dataShards + parityShards;
  const isOurs = view.getUint32(0, true) === MAGIC && view.getUint8(AT.version) === VERSION;
  const isPossible =
    layout.matrix &&
    dataShards > 0 &&
    parityShards > 0 &&
    total <= 256 &&
    place < total &&
    Number.isSafeInteger(length);
  if (!isOurs || !isPossible || view.getUint32(AT.stripe, true) !== stripe || stripe >= stripeCount(layout))
    return undefined;

  const shard = bytes.subarray(at + HEADER_BYTES, at + HEADER_BYTES + shardLength(layout, stripe));
  const checksum = crc32c(bytes.subarray(at, at + AT.checksum), crc32c(shard));
  if (shard.length < shardLength(layout, stripe) || checksum !== view.getUint32(AT.checksum, true)) return undefined;
  return { layout, place, stripe, runningCrc: view.getBigUint64(AT.runningCrc, true), shard };
}

/** Completes a piece that `splitStripes` made. The checksum takes the shard first, so that is summed already. */
export function writeHeader(bytes: Uint8Array, at: number, { layout, place, stripe, runningCrc }: Header): void {
  const view = viewOf(bytes, at);
  view.setUint32(0, MAGIC, true);
  bytes.set([VERSION, MATRICES.indexOf(layout.matrix), layout.dataShards, layout.parityShards], at + AT.version);
  view.setUint32(AT.place, place, true);
  view.setUint32(AT.stripe, stripe, true);
  view.setBigUint64(AT.length, BigInt(layout.length), true);
  view.setBigUint64(AT.runningCrc, runningCrc, true);
  view.setUint32(AT.checksum, crc32c(bytes.subarray(at, at + AT.checksum), view.getUint32(AT.checksum, true)), true);
}

function codecFor({ layout: { dataShards, parityShards, matrix }, backend }: StripeRange) {
  return createShardCodec({ dataShards, parityShards, matrix, backend });
}

/** Each file's pieces for these stripes of data, with their headers still to write, and each stripe's own CRC. */
export async function splitStripes(
  data: Uint8Array,
  range: StripeRange,
  crcOf: (stripe: Uint8Array) => bigint,
  pacer: Pacer,
) {
  const { layout, first, end } = range;
  const { dataShards, parityShards } = layout;
  const codec = codecFor(range);
  const size = (end - first - 1) * PIECE_BYTES + HEADER_BYTES + shardLength(layout, end - 1);
  const outputs = Array.from({ length: dataShards + parityShards }, () => new Uint8Array(size));
  const crcs: bigint[] = [];
  await pacer.forEachItem(end - first, (i) => {
    const [at, length] = [i * PIECE_BYTES, shardLength(layout, first + i)];
    const stripe = data.subarray(stripeStart(layout, i), stripeStart(layout, i + 1));
    const shards = outputs.map((output) => output.subarray(at + HEADER_BYTES, at + HEADER_BYTES + length));
    for (let place = 0; place < dataShards; place++)
      shards[place].set(stripe.subarray(place * length, (place + 1) * length));
    codec.parity(shards.slice(0, dataShards), { into: shards.slice(dataShards) });
    for (const [place, shard] of shards.entries())
      viewOf(outputs[place], at).setUint32(AT.checksum, crc32c(shard), true);
    crcs.push(crcOf(stripe));
  });
  return { outputs, crcs };
}

/**
 * The data of some stripes, from those stripes' part of each file, and for each file the stripes that it lacks. A file
 * `isSure` if its last piece shows it to be of the version that is wanted. Others may turn out to be of another.
 */
export async function joinStripes(
  files: readonly Uint8Array[],
  range: StripeRange,
  isSure: readonly boolean[],
  pacer: Pacer,
) {
  const { layout, first, end } = range;
  const { dataShards, parityShards } = layout;
  const codec = codecFor(range);
  const data = new Uint8Array(stripeStart(layout, end) - stripeStart(layout, first));
  const damaged = files.map((): number[] => []);
  await pacer.forEachItem(end - first, (i) => {
    const stripe = first + i;
    const pieces = files.flatMap((bytes, file) => {
      const piece = readPiece(bytes, i * PIECE_BYTES, stripe);
      return piece && layoutKey(piece.layout) === layoutKey(layout) ? { ...piece, file } : [];
    });
    const weightOf = (version: typeof pieces): number =>
      version.reduce((sum, { file }) => sum + (isSure[file] ? files.length : 1), 0);
    const [version = []] = [...groupBy(pieces, ({ runningCrc }) => runningCrc).values()].sort(
      (a, b) => weightOf(b) - weightOf(a),
    );

    const shards = new Array<Uint8Array | undefined>(dataShards + parityShards).fill(undefined);
    for (const { place, shard } of version) shards[place] = shard;
    const sound = shards.filter(Boolean).length;
    if (sound < dataShards) {
      const [from, to] = [stripeStart(layout, stripe), stripeStart(layout, stripe + 1) - 1];
      throw new UncorrectableError(
        `bytes ${from} to ${to} have only ${plural(sound, 'sound shard')}, and take ${dataShards}`,
      );
    }
    const soundFiles = new Set(version.map(({ file }) => file));
    for (const [file, stripes] of damaged.entries()) if (!soundFiles.has(file)) stripes.push(stripe);

    const target = data.subarray(stripeStart(layout, i), stripeStart(layout, i + 1));
    for (const [place, shard] of codec.reconstruct(shards, { dataOnly: true }).entries()) {
      const part = target.subarray(place * shard.length, (place + 1) * shard.length);
      part.set(shard.subarray(0, part.length));
    }
  });
  return { data, damaged };
}

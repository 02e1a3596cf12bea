import { checkCallback, checkOptions, wrongType } from '../common/arguments.js';
import { checkBlob } from '../common/blobs.js';
import { UncorrectableError } from '../common/errors.js';
import { groupBy, totalSize } from '../common/lists.js';
import { plural } from '../common/phrases.js';
import { BULK_OPTIONS, BulkJob, type BulkOptions } from './job.js';
import {
  type Header,
  laterVersion,
  layoutKey,
  PIECE_BYTES,
  readPiece,
  stripeCount,
  stripeStart,
} from './shard-format.js';
import { dataCrc, rangeOf, readLeniently } from './tasks.js';

/** What is wrong with one of the files that `joinBlobs` was given. */
export interface ShardDamage {
  /** Its index among them. */
  shard: number;
  /** A stranger is no shard of the data that is joined: it is of another file or version, or has no sound piece. */
  isStranger: boolean;
  /** Otherwise, the numbers of some of its pieces that are damaged or cut off. Piece n starts at byte 65,536·n. */
  pieces: number[];
}

/** Options of `joinBlobs`. */
export interface JoinOptions extends BulkOptions {
  /** Called once for each stranger, and perhaps several times for a damaged file. */
  onDamage?: (damage: ShardDamage) => void;
}

/** The most pieces that are read at once in search of a sound one. */
const SEARCHED_TOGETHER = 64;

/** A file, by its index and its last sound piece. */
interface ShardFile extends Header {
  readonly index: number;
}

const hasEnd = ({ layout, stripe }: Header): boolean => stripe === stripeCount(layout) - 1;

async function lastSoundPiece(job: BulkJob, blob: Blob): Promise<Header | undefined> {
  for (
    let end = Math.ceil(blob.size / PIECE_BYTES), count = 1;
    end > 0;
    count = Math.min(4 * count, SEARCHED_TOGETHER)
  ) {
    const first = Math.max(0, end - count);
    const bytes = new Uint8Array(
      await job.unlessEnded(readLeniently(rangeOf(blob, first * PIECE_BYTES, end * PIECE_BYTES))),
    );
    for (; end > first; end--) {
      const piece = readPiece(bytes, (end - 1 - first) * PIECE_BYTES, end - 1);
      if (piece)
        return { layout: piece.layout, place: piece.place, stripe: piece.stripe, runningCrc: piece.runningCrc };
    }
  }
  return undefined;
}

const placesOf = (files: readonly ShardFile[]): number => new Set(files.map(({ place }) => place)).size;

/** The group with the most places. It is never a smaller one that happens to be whole, which could be a stranger. */
function largestGroup(files: readonly ShardFile[], keyOf: (file: ShardFile) => unknown): ShardFile[] {
  const [best = [], second = []] = [...groupBy(files, keyOf).values()].sort((a, b) => placesOf(b) - placesOf(a));
  if (second.length === 0 || placesOf(second) < placesOf(best)) return best;
  throw new UncorrectableError(
    `the shards are of two files or versions, ${placesOf(best)} of each, so it is unclear which is meant`,
  );
}

async function noShardsError([first]: readonly Blob[]): Promise<Error> {
  const version = first && laterVersion(new Uint8Array(await readLeniently(rangeOf(first, 0, PIECE_BYTES))));
  const reason = version
    ? `the shards are in format ${version}, which takes a later release`
    : 'no sound piece of a shard was found';
  return new UncorrectableError(reason);
}

/** The files of the data that most are of. The first has its last piece. One that lacks it may be of any version. */
async function chooseFiles(job: BulkJob, shards: readonly Blob[]): Promise<ShardFile[]> {
  const files: ShardFile[] = [];
  for (const [index, blob] of shards.entries()) {
    const header = await lastSoundPiece(job, blob);
    if (header) files.push({ ...header, index });
  }
  if (files.length === 0) throw await noShardsError(shards);
  const alike = largestGroup(files, ({ layout }) => layoutKey(layout));
  const sure = largestGroup(alike.filter(hasEnd), ({ runningCrc }) => runningCrc);
  const cut = alike.filter((file) => !hasEnd(file));
  const { dataShards } = alike[0].layout;
  if (placesOf(sure) >= dataShards) return [...sure, ...cut];
  const found = plural(placesOf(sure), 'shard') + (cut.length > 0 ? ' with a sound end' : '');
  throw new UncorrectableError(`too few shards: found ${found}, and the data takes ${dataShards}`);
}

async function* joined(job: BulkJob, shards: readonly Blob[], onDamage: JoinOptions['onDamage']) {
  const files = await chooseFiles(job, shards);
  const [last] = files;
  const used = new Set(files.map(({ index }) => index));
  for (const shard of shards.keys()) if (!used.has(shard)) onDamage?.({ shard, isStranger: true, pieces: [] });

  const { layout } = last;
  const ranges = job.stripeRanges(layout, files.length);
  const isSure = files.map(hasEnd);
  const join = (i: number) => {
    const { first, end } = ranges[i];
    const parts = files.map(({ index }) => rangeOf(shards[index], first * PIECE_BYTES, end * PIECE_BYTES));
    return job.run('join', parts, { ...ranges[i], isSure });
  };

  let [done, crcSoFar] = [0, 0n];
  for await (const { outputs, crc, damaged } of job.inOrder(ranges.length, join)) {
    for (const [i, pieces] of damaged.entries())
      if (pieces.length > 0) onDamage?.({ shard: files[i].index, isStranger: false, pieces });
    crcSoFar = dataCrc().combine(crcSoFar, crc, outputs[0].length);
    const { end } = ranges[done++];
    if (done === ranges.length && crcSoFar !== last.runningCrc) {
      throw new UncorrectableError('the joined data does not have the checksum that its shards state');
    }
    job.progress(stripeStart(layout, end), layout.length);
    yield outputs[0];
  }
}

/**
 * The data that `splitBlob` was given, from its shard files in any order. Repeats, strangers and damaged pieces are
 * passed over. Trust what the stream gave only once it has closed: too few sound shards, or a wrong checksum, ends it
 * with an `UncorrectableError`.
 *
 * @example
 * await joinBlobs([...input.files]).pipeTo(await handle.createWritable());
 */
export function joinBlobs(shards: Iterable<Blob>, options?: JoinOptions): ReadableStream<Uint8Array<ArrayBuffer>> {
  if (typeof shards !== 'object' || typeof shards?.[Symbol.iterator] !== 'function')
    throw wrongType('shards', 'an array of Blobs', shards);
  const blobs = Array.from(shards, (shard, i) => checkBlob(`shards[${i}]`, shard));
  const { onDamage, ...rest } = checkOptions(options, ['onDamage', ...BULK_OPTIONS]);
  checkCallback('onDamage', onDamage);
  // Joining is mostly reading, which keeps a processor busy elsewhere: on this thread, or in the browser's own process.
  const job = new BulkJob(rest, { bytes: totalSize(blobs), spareProcessors: 1 });
  return job.stream(joined(job, blobs, onDamage));
}

// Makes a set. The data is read twice, at the same time: once for its checksums, and once for the recovery slices,
// which may take it in another order and in several passes. The CRCs of both readings must agree.
import { totalSize } from '../../common/lists.js';
import { encodeUtf8 } from '../../common/utf8.js';
import { crc32 } from '../../crc/shortcuts.js';
import { CREATOR, SliceSums } from '../format/bodies.js';
import { padCrc } from '../format/crc-padding.js';
import type { Digest } from '../format/digest.js';
import { HEAD_BYTES, MAX_SLICE_BYTES } from '../format/limits.js';
import { joined, PacketHeaders, packets, RECOVERY_PREFIX, u32 } from '../format/packet.js';
import { sliceLogs } from '../parity/code.js';
import { type DataSlice, Encoder } from '../parity/encoder.js';
import { allocateRows, clearedFor } from '../parity/rows.js';
import type { Job } from '../work/job.js';
import type { OutputFile, Source } from '../work/platform.js';
import type { StageEnds } from '../work/progress.js';
import { changedError } from '../work/reader.js';
import { describeSet, type InputFile, type NewFile } from './description.js';
import { chooseSlicing, type SlicingOptions } from './slicing.js';
import { planVolumes } from './volumes.js';

export const CREATE_STAGES: StageEnds = { reading: 0.02, protecting: 0.99 };

/** Recovery slices are hashed and written this many at a time, between two pauses. */
const WRITTEN_TOGETHER = 16;

export interface NewSet {
  readonly sliceSize: number;
  readonly slices: number;
  readonly recoverySlices: number;
  /** The finished files, the index first. */
  readonly volumes: Source[];
}

interface NewSlice extends DataSlice {
  readonly file: NewFile;
  /** Of the stripes that the encoder has read. */
  crc: number;
}

/** Where a recovery packet starts. */
interface RecoveryPlace {
  readonly output: OutputFile;
  readonly at: number;
}

function slicesOf(files: readonly NewFile[], sliceSize: number): NewSlice[] {
  const logs = sliceLogs(files.reduce((count, { sums }) => count + sums.count, 0));
  const slices: NewSlice[] = [];
  for (const file of files) {
    const { source, size } = file;
    for (let offset = 0; offset < size; offset += sliceSize) {
      slices.push({
        file,
        source,
        offset,
        length: Math.min(sliceSize, size - offset),
        log: logs[slices.length],
        crc: 0,
      });
    }
  }
  return slices;
}

/** Fills in the checksums of the files. */
async function hashFiles(job: Job, files: readonly NewFile[], sliceSize: number): Promise<void> {
  const requests = files.map(({ source, size: length }) => {
    const prefixes = length > HEAD_BYTES ? [length, HEAD_BYTES] : [length];
    return { source, offset: 0, length, sliceSize, withCrcs: true, prefixes };
  });
  const hashes = await job.hash(requests, { isStrict: true, inBackground: true });
  for (const [i, { md5s, crcs, prefixes }] of hashes.entries()) {
    const file = files[i];
    if (prefixes.at(-1) !== file.headMd5 || prefixes[0] !== (file.expectedMd5 ?? prefixes[0]))
      throw changedError(file.source.name);
    file.md5 = prefixes[0];
    file.sums = SliceSums.of(file.id, md5s, crcs);
  }
}

async function writeRecoverySlices(
  job: Job,
  encoder: Encoder<NewSlice>,
  places: readonly RecoveryPlace[],
  headers: PacketHeaders,
): Promise<void> {
  const { passes } = encoder.plan;
  const rows = allocateRows(job.platform, places.length, passes[0].width);
  const reader = job.newReader(false);
  const onRead = (slices: readonly NewSlice[], stripes: readonly Uint8Array[]): void => {
    for (const [i, slice] of slices.entries()) slice.crc = crc32(stripes[i], slice.crc);
  };
  headers.update(places.map((_, exponent) => u32(exponent)));
  for (const stripe of passes) {
    const sums = clearedFor(rows, stripe);
    await encoder.add({ stripe, sums, reader, onRead });
    for (let first = 0; first < places.length; first += WRITTEN_TOGETHER) {
      headers.update(sums.slice(first, first + WRITTEN_TOGETHER), first);
      for (const [i, { output, at }] of places.slice(first, first + WRITTEN_TOGETHER).entries()) {
        const slice = sums[first + i];
        if (passes.length === 1) output.write(at, [headers.close(first + i), u32(first + i), slice]);
        else output.write(at + RECOVERY_PREFIX + stripe.start, [slice]);
      }
      await job.advance(0);
    }
  }
  if (passes.length === 1) return;
  for (const [exponent, { output, at }] of places.entries()) output.write(at, [headers.close(exponent), u32(exponent)]);
}

/** Where a new set goes. */
export interface SetTarget {
  /** What the names of its files begin with. */
  readonly stem: string;
  /** An ID that it must not have. Its slices are then made 4 bytes longer. */
  readonly avoidId?: Digest;
  /** The body of a packet for each of its files, given their names. */
  settingsFor?(names: readonly string[]): Uint8Array;
  newOutput(name: string, size: number): OutputFile;
}

export async function createSet(
  job: Job,
  inputs: readonly InputFile[],
  options: SlicingOptions,
  target: SetTarget,
): Promise<NewSet> {
  const sizes = inputs.map(({ source }) => source.size);
  const bytes = totalSize(inputs.map(({ source }) => source));
  const { sliceSize, recoverySlices } = chooseSlicing(sizes, options);
  job.startThreadsFor(4 * bytes);
  const description = await describeSet(job, inputs, sliceSize);
  const { setId, files } = description;
  if (setId === target.avoidId) {
    return createSet(
      job,
      inputs,
      { ...options, sliceSize: sliceSize + (sliceSize < MAX_SLICE_BYTES ? 4 : -4) },
      target,
    );
  }

  const planned = planVolumes(target.stem, { recoverySlices, sliceSize, volumes: options.volumes }, description.size);
  const settings = target.settingsFor?.(planned.map(({ name }) => name));
  const trailer = packets(setId, [
    ...(settings ? [['Settings', joined([settings])] as const] : []),
    ['Creator', joined([encodeUtf8(CREATOR)])],
  ]);
  const volumes = planned.map((volume) => ({
    ...volume,
    output: target.newOutput(volume.name, volume.size + trailer.length),
  }));
  const places = volumes.flatMap(({ output, recoveries }) => recoveries.map((at) => ({ output, at })));
  const slices = slicesOf(files, sliceSize);
  const encoder = new Encoder(job, [...places.keys()], places.length > 0 ? slices : [], {
    sliceSize,
    heldRows: places.length,
  });

  job.progress.begin('protecting', (places.length > 0 ? 2 : 1) * bytes);
  const headers = new PacketHeaders(
    setId,
    places.map(() => 'RecvSlic'),
  );
  await Promise.all([hashFiles(job, files, sliceSize), writeRecoverySlices(job, encoder, places, headers)]);
  const changed = slices.find(
    ({ file, offset, length, crc }) => padCrc(crc, sliceSize - length) !== file.sums.crc(offset / sliceSize),
  );
  if (changed && places.length > 0) throw changedError(changed.source.name);

  const copy = description.packets();
  for (const { output, descriptions, size } of volumes) {
    for (const at of descriptions) output.write(at, [copy]);
    output.write(size, [trailer]);
    await job.advance(0);
  }
  return { sliceSize, slices: slices.length, recoverySlices, volumes: volumes.map(({ output }) => output.finish()) };
}

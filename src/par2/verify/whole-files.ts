// The cheap ways to find slices: in files that are whole, under their own name or another, and in no file at all.

import { groupBy } from '../../common/group-by.js';
import { padCrc } from '../format/crc-padding.js';
import { finishMd5, md5Of } from '../format/digest.js';
import { HEAD_BYTES } from '../format/limits.js';
import type { SetFile } from '../load/recovery-set.js';
import { createMd5 } from '../md5.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { type SliceLocations, ZEROS } from './slice-locations.js';

export type FileAndSource = readonly [SetFile, Source];

/** The pairs in which the source, which has the file's size, has its MD5 too. */
export async function intactAmong(
  job: Job,
  sliceSize: number,
  pairs: readonly FileAndSource[],
): Promise<FileAndSource[]> {
  const checks = pairs.map(([{ md5, slices }, source]) => {
    const crcs = slices.slice(0, -1).flatMap(({ sum }) => sum?.crc ?? []);
    return { source, md5, sliceSize, crcs };
  });
  const results = await job.check('checkFiles', checks);
  return pairs.filter((_, i) => results[i]);
}

/** Finds files under other names, by their size and the MD5 of their start. It returns the sources that it placed. */
export async function findRenamed(
  job: Job,
  locations: SliceLocations,
  sources: readonly Source[],
): Promise<Set<Source>> {
  const wanted = locations.set.files.filter((file) => file.slices.some((slice) => locations.lacks(slice)));
  const sizes = new Set(wanted.map(({ size }) => size));
  const byStart = groupBy(wanted, (file) => file.headMd5 + file.size);
  const pairs: FileAndSource[] = [];
  for (const source of sources.filter(({ size }) => sizes.has(size))) {
    const head = await job.reader.view(source, 0, Math.min(source.size, HEAD_BYTES));
    // Where files start alike, one is tried for each source. The search for slices finds the rest.
    const file = byStart.get(md5Of(head) + source.size)?.pop();
    if (file) pairs.push([file, source]);
    await job.advance(0);
  }
  const whole = await intactAmong(job, locations.set.sliceSize, pairs);
  for (const [file, source] of whole) locations.addFile(file, source);
  return new Set(whole.map(([, source]) => source));
}

export function findZeros(locations: SliceLocations): void {
  const { sliceSize, slices } = locations.set;
  const crc = padCrc(0, sliceSize);
  const candidates = slices.filter((slice) => slice.sum?.crc === crc && locations.lacks(slice));
  if (candidates.length === 0 || !locations.isSliceSizeReal) return;
  const md5 = finishMd5(createMd5(), sliceSize);
  for (const slice of candidates) if (slice.sum?.md5 === md5) locations.add(slice, ZEROS);
}

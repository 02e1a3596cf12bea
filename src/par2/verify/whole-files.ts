// The cheap ways to find slices: in their own places, in whole files under other names, and in no file at all.
import { groupBy } from '../../common/lists.js';
import { padCrc } from '../format/crc-padding.js';
import { type SetFile, type Slice, sliceCrc, sliceMd5 } from '../load/recovery-set.js';
import { type HashRequest, startMd5, wholeMd5 } from '../work/hashing.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { type SliceLocations, ZEROS } from './slice-locations.js';

export type FileAndSource = readonly [SetFile, Source];

/** A source, compared with the file that it should be. */
export interface Comparison {
  readonly file: SetFile;
  readonly source: Source;
  readonly isIntact: boolean;
  /** The slices that lie in their own places. */
  readonly inPlace: Slice[];
}

/** Whether the file is judged by its slices, which can be hashed side by side, and not by its own MD5. */
const goesBySlices = (file: SetFile): boolean => file.slices.length > 1 && file.sums !== undefined;

/** Undefined if no part of the source can be checked. */
function requestFor(locations: SliceLocations, [file, source]: FileAndSource): HashRequest | undefined {
  const { sliceSize } = locations.set;
  const { size } = file;
  // A source that was cut short may still hold a slice that ends in zeros.
  const reach = source.size === size ? size : Math.min(size, Math.ceil(source.size / sliceSize) * sliceSize);
  if (source.size !== size && !(reach > 0 && locations.isSearchable(file))) return undefined;
  const extent = { source, offset: 0, length: reach };
  return goesBySlices(file) ? { ...extent, sliceSize } : wholeMd5(extent);
}

/** A source of the right size whose slices all match is intact. */
export async function compareFiles(
  job: Job,
  locations: SliceLocations,
  pairs: readonly FileAndSource[],
): Promise<Comparison[]> {
  const requests = pairs.map((pair) => requestFor(locations, pair));
  const results = (await job.hash(requests.filter((request) => request !== undefined))).values();
  return pairs.map(([file, source], i) => {
    const hashes = requests[i] && results.next().value;
    if (!hashes) return { file, source, isIntact: false, inPlace: [] };
    const isWhole = hashes.prefixes[0] === file.md5;
    const inPlace = isWhole
      ? file.slices
      : file.slices.filter(({ number }) => file.sums?.matches(number, hashes.md5s, number));
    const allMatch = goesBySlices(file) ? inPlace.length === file.slices.length : isWhole;
    return { file, source, isIntact: allMatch && hashes.isReadable && source.size === file.size, inPlace };
  });
}

/** Finds files under other names, by their size and the MD5 of their start. It returns the sources that it placed. */
export async function findRenamed(
  job: Job,
  locations: SliceLocations,
  sources: readonly Source[],
): Promise<Set<Source>> {
  if (sources.length === 0) return new Set();
  const wanted = locations.set.files.filter((file) => file.slices.some((slice) => locations.lacks(slice)));
  const sizes = new Set(wanted.map(({ size }) => size));
  const byStart = groupBy(wanted, (file) => file.headMd5 + file.size);
  const candidates = sources.filter(({ size }) => sizes.has(size));
  const heads = await job.hash(candidates.map(startMd5));
  const pairs = candidates.flatMap((source, i): FileAndSource[] => {
    // Where files start alike, one is tried for each source. The search for slices finds the rest.
    const file = byStart.get(heads[i].prefixes[0] + source.size)?.pop();
    return file ? [[file, source]] : [];
  });
  const comparisons = await compareFiles(job, locations, pairs);
  locations.addInPlace(comparisons);
  return new Set(comparisons.filter(({ isIntact }) => isIntact).map(({ source }) => source));
}

export async function findZeros(job: Job, locations: SliceLocations): Promise<void> {
  const { sliceSize, slices } = locations.set;
  const crc = padCrc(0, sliceSize);
  const candidates = slices.filter((slice) => sliceCrc(slice) === crc && locations.lacks(slice));
  if (candidates.length === 0 || !locations.isSliceSizeReal) return;
  // Past the end of a source there are zeros.
  const nothing = { name: '', size: 0, handle: undefined };
  const [{ prefixes }] = await job.hash([wholeMd5({ source: nothing, offset: 0, length: sliceSize })]);
  for (const slice of candidates) if (sliceMd5(slice) === prefixes[0]) locations.add(slice, ZEROS);
}

import type { SetFile } from '../load/recovery-set.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import type { SliceLocations, SliceWithSum } from './slice-locations.js';
import type { OffsetRange } from './slice-search.js';
import type { FileAndSource } from './whole-files.js';

/** The offsets at which other slices could start, given those that are `sound` in their own places. */
function gapsAround(sound: readonly SliceWithSum[], file: SetFile, source: Source, sliceSize: number): OffsetRange[] {
  const gaps: OffsetRange[] = [];
  let [lastStart, end] = [-1, 0];
  for (const { offset, length } of [...sound, { offset: source.size, length: 0 }]) {
    // A lone slice between sound ones, in a file of the right size, was overwritten where it lay.
    const isLone = source.size === file.size && offset - end === sliceSize && end > 0 && length > 0;
    if (isLone) gaps.push([end, end + 1]);
    // A slice can match by chance where data repeats, so the search starts just after the last match does.
    else if (offset > end) gaps.push([lastStart + 1, offset]);
    [lastStart, end] = [offset, offset + length];
  }
  return gaps;
}

/** Checks the slices of damaged files in their own places. It returns the gaps in each, for the search. */
export async function checkInPlace(
  job: Job,
  locations: SliceLocations,
  damaged: readonly FileAndSource[],
  trustsCrcs: boolean,
): Promise<OffsetRange[][]> {
  const tried = damaged.map(([file, source]) =>
    file.slices.filter((slice): slice is SliceWithSum => locations.isSearchable(slice) && slice.offset < source.size),
  );
  const checks = tried
    .flatMap((slices, i) => slices.map((slice) => locations.checkFor(slice, damaged[i][1], slice.offset)))
    .map((check) => (trustsCrcs ? { ...check, md5: undefined } : check));
  const results = (await job.check('checkSlices', checks)).values();
  return damaged.map(([file, source], i) => {
    const sound = tried[i].filter(() => results.next().value);
    locations.inPlace.set(file, sound.length);
    for (const slice of sound) locations.add(slice, { source, offset: slice.offset, length: slice.length });
    return gapsAround(sound, file, source, locations.set.sliceSize);
  });
}

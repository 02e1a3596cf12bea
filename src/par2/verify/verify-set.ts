// Finds what is left of a set's files, by the cheapest means first, and whether the rest can be restored.
import { totalSize } from '../../common/lists.js';
import type { RecoverySet, SetFile, Slice } from '../load/recovery-set.js';
import { type Solution, solve } from '../parity/solve.js';
import type { Par2FileReport, Par2Report } from '../report.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import type { StageEnds } from '../work/progress.js';
import { SliceLocations } from './slice-locations.js';
import { type OffsetRange, type SearchArea, SliceSearch } from './slice-search.js';
import { type Comparison, compareFiles, findRenamed, findZeros } from './whole-files.js';

export const VERIFY_STAGES: StageEnds = { reading: 0.05, checking: 0.7, searching: 0.95, solving: 0.99 };

/** The files at hand. */
export interface AvailableFiles {
  /** What lies under the names of the set's files. */
  readonly targets: ReadonlyMap<SetFile, Source>;
  /** Other files that may hold slices. */
  readonly others: readonly Source[];
  /** More of those, which are searched only if repair is impossible without. */
  findBackups?(): Source[];
  /** The files whose place cannot be read or written, each with the reason. */
  readonly blocked?: ReadonlyMap<SetFile, string>;
  /** What else the report says of a file. */
  readonly notes?: ReadonlyMap<SetFile, Partial<Par2FileReport>>;
  /** What else it says of the set. */
  readonly extras?: Partial<Par2Report>;
  /** The files that a repair is not to write. */
  readonly leaveAlone?: ReadonlySet<SetFile>;
}

export interface Verification {
  readonly locations: SliceLocations;
  readonly available: AvailableFiles;
  /** The files that a repair would write. */
  readonly toRebuild: readonly SetFile[];
  /** The slices that it would have to restore for that. */
  readonly lost: readonly Slice[];
  /** Or else the number of further recovery slices that it takes. */
  readonly solution: Solution | number;
}

/** The offsets at which other slices could start, given those that are in their own places. */
function gapsIn({ file, source, inPlace }: Comparison, sliceSize: number): OffsetRange[] {
  const gaps: OffsetRange[] = [];
  let [lastStart, end] = [-1, 0];
  for (const { offset, length } of [...inPlace, { offset: source.size, length: 0 }]) {
    // A lone slice between sound ones, in a file of the right size, was overwritten where it lay.
    const isLone = source.size === file.size && offset - end === sliceSize && end > 0 && length > 0;
    if (isLone) gaps.push([end, end + 1]);
    // A slice can match by chance where data repeats, so the search starts just after the last match does.
    else if (offset > end) gaps.push([lastStart + 1, offset]);
    [lastStart, end] = [offset, offset + length];
  }
  return gaps;
}

async function search(
  job: Job,
  locations: SliceLocations,
  damaged: readonly Comparison[],
  others: readonly Source[],
): Promise<void> {
  const sources = [...damaged.map(({ source }) => source), ...others];
  job.progress.begin('searching', totalSize(sources));
  locations.noteSizes(others);
  // These come first, so that they are not copied and a sparse file stays sparse.
  await findZeros(job, locations);
  const renamed = await findRenamed(job, locations, others);
  for (const { file, inPlace } of damaged) locations.inPlace.set(file, inPlace.length);
  locations.addInPlace(damaged);
  if (locations.missing === 0 || sources.length === 0) return;
  await new SliceSearch(job, locations).run([
    ...damaged.map((each) => ({ source: each.source, file: each.file, gaps: gapsIn(each, locations.set.sliceSize) })),
    ...others
      .filter((source) => !renamed.has(source))
      .map((source): SearchArea => ({ source, gaps: [[0, source.size]] })),
  ]);
}

export async function verifySet(job: Job, set: RecoverySet, available: AvailableFiles): Promise<Verification> {
  const { targets, others, findBackups, blocked, leaveAlone } = available;
  const locations = new SliceLocations(set);
  locations.noteSizes([...set.volumes, ...targets.values(), ...others]);
  job.progress.begin('checking', totalSize([...targets.values()]));
  const comparisons = await compareFiles(job, locations, [...targets]);
  const intact = comparisons.filter(({ isIntact }) => isIntact);
  for (const { file } of intact) locations.intact.add(file);
  if (intact.length < set.files.length) {
    if (intact.length > 0) locations.addInPlace(intact);
    await search(
      job,
      locations,
      comparisons.filter(({ isIntact }) => !isIntact),
      others,
    );
  }

  const toRebuild = set.files.filter(
    (file) => file.isProtected && !locations.intact.has(file) && !blocked?.has(file) && !leaveAlone?.has(file),
  );
  const conclude = async (): Promise<Verification> => {
    // The equations cannot be solved for only some of the lost slices.
    const mustSolve = toRebuild.some(({ slices }) => slices.some((slice) => locations.lacks(slice)));
    const lost = mustSolve ? set.slices.filter((slice) => locations.lacks(slice)) : [];
    return { locations, available, toRebuild, lost, solution: await solve(job, lost, set.recoveries.keys()) };
  };
  const first = await conclude();
  const backups = (typeof first.solution === 'number' && findBackups?.()) || [];
  if (backups.length === 0) return first;
  await search(job, locations, [], backups);
  return conclude();
}

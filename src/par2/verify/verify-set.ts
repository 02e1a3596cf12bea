// Finds what is left of a set's files, by the cheapest means first, and whether the rest can be restored.
import type { RecoverySet, SetFile, Slice } from '../load/recovery-set.js';
import { type Solution, solve } from '../parity/solve.js';
import type { Par2FileReport, Par2Report } from '../report.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import type { StageEnds } from '../work/progress.js';
import { checkInPlace } from './in-place.js';
import { SliceLocations } from './slice-locations.js';
import { type SearchArea, SliceSearch } from './slice-search.js';
import { type FileAndSource, findRenamed, findZeros, intactAmong } from './whole-files.js';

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
  readonly unreadable?: Par2Report['unreadable'];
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

const totalSize = (sources: readonly Source[]): number => sources.reduce((sum, { size }) => sum + size, 0);

async function search(
  job: Job,
  locations: SliceLocations,
  damaged: readonly FileAndSource[],
  others: readonly Source[],
  trustsCrcs: boolean,
): Promise<void> {
  const sources = [...damaged.map(([, source]) => source), ...others];
  job.progress.begin('searching', totalSize(sources));
  locations.noteSizes(others);
  // These come first, so that they are not copied and a sparse file stays sparse.
  findZeros(locations);
  const renamed = await findRenamed(job, locations, others);
  const gaps = await checkInPlace(job, locations, damaged, trustsCrcs);
  if (locations.missing === 0 || sources.length === 0) return;
  await new SliceSearch(job, locations).run([
    ...damaged.map(([file, source], i) => ({ source, gaps: gaps[i], file })),
    ...others
      .filter((source) => !renamed.has(source))
      .map((source): SearchArea => ({ source, gaps: [[0, source.size]] })),
  ]);
}

/** With `trustsCrcs`, a slice of a damaged file that is in its own place is not checked by its MD5. */
export async function verifySet(
  job: Job,
  set: RecoverySet,
  available: AvailableFiles,
  trustsCrcs = false,
): Promise<Verification> {
  const { targets, others, findBackups, blocked } = available;
  const locations = new SliceLocations(set);
  locations.noteSizes([...set.volumes, ...targets.values()]);
  const rightSized = [...targets].filter(([file, source]) => file.size === source.size);
  job.progress.begin('checking', totalSize(rightSized.map(([, source]) => source)));
  for (const [file, source] of await intactAmong(job, set.sliceSize, rightSized)) {
    locations.intact.add(file);
    locations.addFile(file, source);
  }

  const toRebuild = set.files.filter((file) => file.isProtected && !locations.intact.has(file) && !blocked?.has(file));
  const conclude = async (damaged: readonly FileAndSource[], more: readonly Source[]): Promise<Verification> => {
    if (locations.intact.size < set.files.length) await search(job, locations, damaged, more, trustsCrcs);
    // The equations cannot be solved for only some of the lost slices.
    const mustSolve = toRebuild.some(({ slices }) => slices.some((slice) => locations.lacks(slice)));
    const lost = mustSolve ? set.slices.filter((slice) => locations.lacks(slice)) : [];
    return { locations, available, toRebuild, lost, solution: await solve(job, lost, set.recoveries.keys()) };
  };
  const damaged = [...targets].filter(([file]) => !locations.intact.has(file));
  const first = await conclude(damaged, others);
  const more = typeof first.solution === 'number' && findBackups?.();
  return more && more.length > 0 ? conclude([], more) : first;
}

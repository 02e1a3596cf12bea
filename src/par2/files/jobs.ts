// The three jobs, on Files.
import { checkOptions, wrongType, wrongValue } from '../../common/arguments.js';
import { CREATE_STAGES, createSet } from '../create/create-set.js';
import { checkSlicing, SLICING_OPTIONS, type SlicingOptions } from '../create/slicing.js';
import { rebuild } from '../repair/rebuild.js';
import { REPAIR_STAGES, repairSet, unrepairable } from '../repair/repair-set.js';
import type { Par2Report } from '../report.js';
import { reportOn } from '../verify/report.js';
import { VERIFY_STAGES, verifySet } from '../verify/verify-set.js';
import { Job } from '../work/job.js';
import type { OutputFile } from '../work/platform.js';
import { JOB_OPTIONS, type MemoryOptions, type Par2Options } from '../work/progress.js';
import { blobOutput, blobPlatform, fileOf } from './blob-platform.js';
import { checkFiles, sortFiles } from './sort-files.js';

/** Options of `createPar2`. */
export interface CreatePar2Options extends SlicingOptions, Par2Options, MemoryOptions {
  /** What the set's files are named after. By default the first file's name, without its folders. */
  name?: string;
}

/** What `repairPar2` found, and what it made. */
export interface Par2Repair {
  report: Par2Report;
  /** The files that were damaged or missing, rebuilt. */
  files: File[];
}

/**
 * The .par2 files of a recovery set for `files`, the index first. A file's `name` is its path within the set.
 *
 * @example
 * const set = await createPar2([photo], { name: 'photos', redundancy: 10 });
 */
export async function createPar2(files: Iterable<File>, options?: CreatePar2Options): Promise<File[]> {
  const settings = checkOptions(options, ['name', ...SLICING_OPTIONS, ...JOB_OPTIONS, 'memory']);
  checkSlicing(settings);
  const entries = checkFiles(files).map((source) => ({ name: source.name, source }));
  const { name = `${entries[0]?.name.split('/').at(-1)}.par2` } = settings;
  if (typeof name !== 'string') throw wrongType('name', 'a string', name);
  const stem = name.replace(/\.par2$/i, '');
  if (stem === '') throw wrongValue('name', 'more than an ending', name);

  const newOutput = (volume: string, size: number): OutputFile => {
    if (entries.some((entry) => entry.name === volume)) throw wrongValue('files', "without the set's own", volume);
    return blobOutput(volume, size);
  };
  return Job.perform(blobPlatform, settings, CREATE_STAGES, async (job) =>
    (await createSet(job, entries, stem, settings, newOutput)).volumes.map(fileOf),
  );
}

/** Checks data against its recovery set. `files` has the .par2 files and the data together, in any order. */
export async function verifyPar2(files: Iterable<File>, options?: Par2Options): Promise<Par2Report> {
  const sources = checkFiles(files);
  return Job.perform(blobPlatform, checkOptions(options, JOB_OPTIONS), VERIFY_STAGES, async (job) =>
    reportOn(await verifySet(job, ...(await sortFiles(job, sources))), job.unreadable()),
  );
}

/**
 * Rebuilds what is damaged or missing among `files`, which are as for `verifyPar2`. If that is impossible it throws an
 * `UncorrectableError`, whose `report` says why.
 *
 * @example
 * const { report, files } = await repairPar2([...set, damagedPhoto]);
 */
export async function repairPar2(files: Iterable<File>, options?: Par2Options & MemoryOptions): Promise<Par2Repair> {
  const sources = checkFiles(files);
  return Job.perform(blobPlatform, checkOptions(options, [...JOB_OPTIONS, 'memory']), REPAIR_STAGES, async (job) => {
    const [set, available] = await sortFiles(job, sources);
    return repairSet(job, set, available, async (repairable) => {
      const { report } = repairable;
      if (report.status === 'unrepairable') throw unrepairable(report);
      if (report.status === 'intact') return { report, files: [] };
      const rebuilt = await rebuild(job, repairable, ({ name, size }) => blobOutput(name, size));
      return { report, files: [...rebuilt.values()].map(fileOf).sort((a, b) => (a.name < b.name ? -1 : 1)) };
    });
  });
}

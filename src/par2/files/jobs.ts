// The three jobs on Files, once their arguments are checked. They run on the calling thread, or whole in a worker.
import { wrongValue } from '../../common/arguments.js';
import { CREATE_STAGES, createSet } from '../create/create-set.js';
import type { SlicingOptions } from '../create/slicing.js';
import { rebuild } from '../repair/rebuild.js';
import { REPAIR_STAGES, repairSet, unrepairable } from '../repair/repair-set.js';
import type { Par2Report } from '../report.js';
import { reportOn } from '../verify/report.js';
import { VERIFY_STAGES, verifySet } from '../verify/verify-set.js';
import { Job } from '../work/job.js';
import type { OutputFile, Platform, Source } from '../work/platform.js';
import type { JobOptions } from '../work/progress.js';
import { blobOutput, fileOf } from './blob-platform.js';
import { sortFiles } from './sort-files.js';

export interface JobSettings extends JobOptions, SlicingOptions {
  /** What the files of a new set are named after. */
  readonly stem?: string;
}

/** What `repairPar2` found, and what it made. */
export interface Par2Repair {
  report: Par2Report;
  /** The files that were damaged or missing, rebuilt. */
  files: File[];
}

export const jobs = {
  create(platform: Platform, sources: readonly Source[], settings: JobSettings): Promise<File[]> {
    const inputs = sources.map((source) => ({ name: source.name, source }));
    const newOutput = (volume: string, size: number): OutputFile => {
      if (sources.some(({ name }) => name === volume)) throw wrongValue('files', "without the set's own", volume);
      return blobOutput(volume, size);
    };
    return Job.perform(platform, settings, CREATE_STAGES, async (job) =>
      (await createSet(job, inputs, settings, { stem: settings.stem as string, newOutput })).volumes.map(fileOf),
    );
  },

  verify: (platform: Platform, sources: readonly Source[], settings: JobSettings): Promise<Par2Report> =>
    Job.perform(platform, settings, VERIFY_STAGES, async (job) =>
      reportOn(await verifySet(job, ...(await sortFiles(job, sources))), job.unreadable()),
    ),

  repair: (platform: Platform, sources: readonly Source[], settings: JobSettings): Promise<Par2Repair> =>
    Job.perform(platform, settings, REPAIR_STAGES, async (job) => {
      const [set, available] = await sortFiles(job, sources);
      return repairSet(job, set, available, async (repairable) => {
        const { report } = repairable;
        if (report.status === 'unrepairable') throw unrepairable(report);
        const rebuilt = await rebuild(job, repairable, ({ name, size }) => blobOutput(name, size));
        return { report, files: [...rebuilt.values()].map(fileOf).sort((a, b) => (a.name < b.name ? -1 : 1)) };
      });
    }),
};

export type JobName = keyof typeof jobs;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

/** A whole job for a worker. With its own `script` it can start more. */
export interface JobMessage {
  readonly job: JobName;
  readonly sources: readonly Source[];
  readonly settings: JobSettings;
  readonly script: string;
}

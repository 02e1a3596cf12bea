import { checkOptions } from '../../common/arguments.js';
import type { Par2Report } from '../../par2/report.js';
import { reportOn } from '../../par2/verify/report.js';
import { VERIFY_STAGES, verifySet } from '../../par2/verify/verify-set.js';
import { Job } from '../../par2/work/job.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { checkPaths } from '../files/path.js';
import { locateSet } from './locate-set.js';
import type { Paths, VerifyOptions } from './options.js';
import { threadedDisk } from './threaded-disk.js';

export function verify(paths: Paths, options?: VerifyOptions): Promise<Par2Report> {
  const settings = checkOptions(options, ['base', ...JOB_OPTIONS]);
  const given = checkPaths(paths);
  return Job.perform(threadedDisk, settings, VERIFY_STAGES, async (job) => {
    const { set, available, findExtras } = await locateSet(job, given, settings.base);
    return reportOn(await verifySet(job, set, { ...available, extras: await findExtras() }), job.unreadable());
  });
}

import { checkOptions } from '../../common/arguments.js';
import { type Par2Report, reportOn } from '../../par2/verify/report.js';
import { VERIFY_STAGES, verifySet } from '../../par2/verify/verify-set.js';
import { Job } from '../../par2/work/job.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { locateSet } from './locate-set.js';
import type { VerifyOptions } from './options.js';
import { checkPaths, type Path } from './raw-path.js';
import { threadedDisk } from './thread-pool.js';

export function verify(paths: Path | readonly Path[], options?: VerifyOptions): Promise<Par2Report> {
  const settings = checkOptions(options, ['base', ...JOB_OPTIONS]);
  const given = checkPaths(paths);
  return Job.perform(threadedDisk, settings, VERIFY_STAGES, async (job) => {
    const { set, available } = await locateSet(job, given, settings.base);
    return reportOn(await verifySet(job, set, available), job.unreadable());
  });
}

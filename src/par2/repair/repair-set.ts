import { UncorrectableError } from '../../common/errors.js';
import { plural } from '../../common/phrases.js';
import type { RecoverySet } from '../load/recovery-set.js';
import type { Solution } from '../parity/solve.js';
import { type Par2Report, reportOn } from '../verify/report.js';
import { type AvailableFiles, type Verification, verifySet } from '../verify/verify-set.js';
import type { Job } from '../work/job.js';
import type { StageEnds } from '../work/progress.js';

export const REPAIR_STAGES: StageEnds = {
  reading: 0.02,
  checking: 0.1,
  searching: 0.2,
  solving: 0.3,
  restoring: 0.75,
  confirming: 0.99,
};

/** A set whose lost slices can be restored. */
export interface RepairableSet extends Verification {
  readonly solution: Solution;
  readonly report: Par2Report;
}

/** The error for a set that is not repairable, with its report. */
export function unrepairable(report: Par2Report): UncorrectableError {
  const { missingSlices, recoverySlices, neededSlices } = report;
  const counts = `${plural(missingSlices, 'slice')} lost and ${plural(recoverySlices, 'recovery slice')} at hand`;
  const message =
    neededSlices > 0
      ? `${counts}: repair takes ${neededSlices} more`
      : 'a file that is not intact has only its checksum in the set, and cannot be restored';
  return Object.assign(new UncorrectableError(message), { report });
}

/**
 * Verifies a set, and has `rebuildFiles` rebuild its files.
 *
 * A rebuilt file's MD5 covers all of its slices, so at first those that are still in place are judged by their CRC
 * alone. Only if a file then comes out wrong is it all done again, with the MD5 of each slice.
 */
export async function repairSet<T>(
  job: Job,
  set: RecoverySet,
  available: AvailableFiles,
  rebuildFiles: (repairable: RepairableSet) => Promise<T>,
): Promise<T> {
  const attempt = async (trustsCrcs: boolean): Promise<T> => {
    const found = await verifySet(job, set, available, trustsCrcs);
    const { solution } = found;
    const report = reportOn(found, job.unreadable());
    if (typeof solution === 'number') throw unrepairable(report);
    return rebuildFiles({ ...found, solution, report });
  };
  return attempt(true).catch((error) => {
    if (error instanceof UncorrectableError && !error.report) return attempt(false);
    throw error;
  });
}

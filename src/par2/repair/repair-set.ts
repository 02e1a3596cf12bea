import { UncorrectableError } from '../../common/errors.js';
import { plural } from '../../common/phrases.js';
import type { RecoverySet } from '../load/recovery-set.js';
import { solve } from '../parity/solve.js';
import type { Par2Report } from '../report.js';
import { reportOn } from '../verify/report.js';
import { type AvailableFiles, verifySet } from '../verify/verify-set.js';
import type { Job } from '../work/job.js';
import type { StageEnds } from '../work/progress.js';
import { isWrongResult, type RepairableSet } from './rebuild.js';

export const REPAIR_STAGES: StageEnds = {
  reading: 0.02,
  checking: 0.2,
  searching: 0.25,
  solving: 0.3,
  restoring: 0.85,
  confirming: 0.99,
};

/** Choices of recovery slices to try after each has been left out once. Each costs a reading of the data. */
const MAX_FURTHER_CHOICES = 8;

function whyUnrepairable({ files, missingSlices, recoverySlices, neededSlices }: Par2Report): string {
  const counts = `${plural(missingSlices, 'slice')} lost and ${plural(recoverySlices, 'recovery slice')} at hand`;
  if (neededSlices > 0) return `${counts}: repair takes ${neededSlices} more`;
  const blocked = files.find((file) => file.blocked);
  if (blocked) return `${blocked.name} cannot be restored: ${blocked.reason}`;
  return 'a file that is not intact has only its checksum in the set, and cannot be restored';
}

/** The error for a set that is not repairable, with its report. */
export function unrepairable(report: Par2Report): UncorrectableError {
  return Object.assign(new UncorrectableError(whyUnrepairable(report)), { report });
}

/**
 * Other choices of recovery slices, for when one of those `used` is wrong. The choice moves round the list of all by as
 * many as there are spares, so that each of the used ones is left out once.
 */
function* otherChoices(used: readonly number[], all: Iterable<number>): Generator<number[]> {
  const circle = [...new Set([...used, ...all])];
  const step = Math.min(used.length, circle.length - used.length);
  if (step === 0) return;
  for (let start = step; start < circle.length && start < used.length + MAX_FURTHER_CHOICES * step; start += step) {
    yield used.map((_, i) => circle[(start + i) % circle.length]);
  }
}

/**
 * Verifies a set, and has `rebuildFiles` rebuild its files. If one comes out wrong, a recovery slice may have been
 * computed wrongly, as by bad memory, and others are tried.
 */
export async function repairSet<T>(
  job: Job,
  set: RecoverySet,
  available: AvailableFiles,
  rebuildFiles: (repairable: RepairableSet) => Promise<T>,
): Promise<T> {
  const found = await verifySet(job, set, available);
  const report = reportOn(found, job.unreadable());
  async function* attempts(): AsyncGenerator<RepairableSet> {
    if (typeof found.solution === 'number') throw unrepairable(report);
    yield { ...found, solution: found.solution, report };
    const used = found.solution.exponents.filter((exponent) => exponent !== undefined);
    for (const exponents of otherChoices(used, set.recoveries.keys())) {
      const solution = await solve(job, found.lost, exponents);
      if (typeof solution !== 'number') yield { ...found, solution, report: { ...report, wrongRecovery: true } };
    }
  }

  let failure: unknown;
  for await (const attempt of attempts()) {
    try {
      return await rebuildFiles(attempt);
    } catch (error) {
      if (!isWrongResult(error)) throw error;
      failure = error;
    }
  }
  throw failure;
}

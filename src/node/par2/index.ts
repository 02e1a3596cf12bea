// The three jobs, on paths. Each loads its code when it is called, so that `crcFile` does not wait for it.
import type { Par2Report } from '../../par2/report.js';
import type { Paths, ProtectOptions, ProtectResult, RepairOptions, RepairResult, VerifyOptions } from './options.js';

export type { Par2FileReport, Par2Report } from '../../par2/report.js';
export type { Par2Options, Par2Stage } from '../../par2/work/progress.js';
export type {
  ProtectChanges,
  ProtectOptions,
  ProtectResult,
  RepairFailure,
  RepairOptions,
  RepairResult,
  VerifyOptions,
} from './options.js';

/**
 * Writes a PAR2 recovery set for files and whole folders. It replaces one only with `update`.
 *
 * @example
 * await protectFiles('photos', { redundancy: 10 }); // photos.par2 and its volumes
 */
export async function protectFiles(paths: Paths, options?: ProtectOptions): Promise<ProtectResult> {
  return (await import('./protect.js')).protect(paths, options);
}

/**
 * Checks files against their recovery set. The first path is any file of the set. Further files and folders are
 * searched for its volumes and its data.
 */
export async function verifyFiles(paths: Paths, options?: VerifyOptions): Promise<Par2Report> {
  return (await import('./verify.js')).verify(paths, options);
}

/**
 * Rebuilds the files of a recovery set that are damaged or missing. `paths` is as for `verifyFiles`. If that is
 * impossible it throws an `UncorrectableError`, whose `report` says why.
 *
 * @example
 * const { files, backups } = await repairFiles('photos.par2');
 */
export async function repairFiles(paths: Paths, options?: RepairOptions): Promise<RepairResult> {
  return (await import('./repair.js')).repair(paths, options);
}

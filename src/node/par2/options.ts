// What the jobs on paths take and give.
import type { SlicingOptions } from '../../par2/create/slicing.js';
import type { Par2Report } from '../../par2/report.js';
import type { MemoryOptions, Par2Options } from '../../par2/work/progress.js';

export type Paths = string | URL | readonly (string | URL)[];

/** Options of `verifyFiles`. */
export interface VerifyOptions extends Par2Options {
  /** The folder that the names in the set start from. By default the set's own. */
  base?: string | URL;
}

/** Options of `repairFiles`. */
export interface RepairOptions extends VerifyOptions, MemoryOptions {
  /** Keep no backups of the damaged files. */
  purge?: boolean;
}

/** Options of `protectFiles`. */
export interface ProtectOptions extends VerifyOptions, SlicingOptions, MemoryOptions {
  /** The path of the set's index. By default the first path with .par2 added. */
  output?: string | URL;
}

/** What `protectFiles` made. */
export interface ProtectResult {
  /** The paths of the set's own files, the index first. */
  files: string[];
  /** The names within the set. */
  protectedFiles: string[];
  /** The links and special files that were met in folders, and passed over. */
  skipped: string[];
  sliceSize: number;
  slices: number;
  recoverySlices: number;
  /** The names that other systems forbid or confuse. A repair there gives those files other names. */
  unportable: { name: string; reason: string }[];
}

/** What `repairFiles` found, and what it did. */
export interface RepairResult {
  report: Par2Report;
  /** The absolute paths of the files that it rebuilt. */
  files: string[];
  /** The absolute paths under which the damaged files were kept. */
  backups: string[];
}

/** What `repairFiles` throws when some files could not be restored or written. It has repaired the others. */
export interface RepairFailure extends Error, RepairResult {
  /** The errors of further files that could not be written. */
  otherErrors: Error[];
}

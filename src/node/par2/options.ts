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
  /** Leave alone the files that were modified after the set was written. */
  keepNewer?: boolean;
}

/** Options of `protectFiles`. */
export interface ProtectOptions extends VerifyOptions, SlicingOptions, MemoryOptions {
  /** The path of the set's index. By default the first path with .par2 added. */
  output?: string | URL;
  /** Patterns of the shell's kind for what to leave out. One without a slash matches a name at any depth. */
  exclude?: readonly string[];
  /**
   * If there is a set, verify it and bring it up to date. Options that are not given stay as the set has them. It throws
   * an `Error` with `changes`, and writes nothing, if a file has rotted or is gone.
   */
  update?: boolean;
  /** Update the set all the same. */
  force?: boolean;
}

/** What an update found, as names within the set. */
export interface ProtectChanges {
  added: string[];
  moved: { from: string; to: string }[];
  /** Not intact, and modified after the set was written. */
  edited: string[];
  /** Not intact, and not modified since then. */
  rotted: string[];
  /** Missing or unreadable, with no whole copy under another name. */
  gone: string[];
  /** In the old set, and now excluded. */
  excluded: string[];
  /** Damaged copies that repairs have kept. They are left out. */
  backups: string[];
}

/** What `protectFiles` made. */
export interface ProtectResult {
  /** The paths of the files that it wrote, the index first. There are none if an update had nothing to do. */
  files: string[];
  /** The names within the set. */
  protectedFiles: string[];
  /** The links and special files that were met in folders, and passed over. */
  skipped: string[];
  sliceSize: number;
  slices: number;
  recoverySlices: number;
  /** The bytes in the files that are protected, and in the set's own. */
  dataSize: number;
  setSize: number;
  /** From an update of a set. */
  changes?: ProtectChanges;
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

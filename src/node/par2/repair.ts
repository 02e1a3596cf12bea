// Nothing is lost at any moment. Every file is rebuilt as a draft, checked and flushed before the first gets its name,
// and a damaged file has its second name before it gives up the first.
import { mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkBoolean, checkOptions } from '../../common/arguments.js';
import type { SetFile } from '../../par2/load/recovery-set.js';
import { rebuild } from '../../par2/repair/rebuild.js';
import { REPAIR_STAGES, type RepairableSet, repairSet, unrepairable } from '../../par2/repair/repair-set.js';
import { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { keepBackup } from './backups.js';
import type { Target } from './base-folder.js';
import { withErrorPath } from './disk.js';
import { Drafts, remove, staleDrafts } from './drafts.js';
import { type LocatedSet, locateSet } from './locate-set.js';
import type { RepairOptions, RepairResult } from './options.js';
import { addName, inherit, syncFolder } from './placing.js';
import { checkPaths, onDisk, type Path, type RawPath, shown } from './raw-path.js';
import { threadedDisk } from './thread-pool.js';

/** The folders from each of `folders` up to `base`. */
function foldersUpTo(base: RawPath, folders: readonly RawPath[]): Set<RawPath> {
  const all = new Set([base]);
  for (const start of folders) for (let folder = start; !all.has(folder); folder = dirname(folder)) all.add(folder);
  return all;
}

/** It returns the backup, if there was a file to keep. */
function place(draft: RawPath, { path, stats }: Target, reserved: ReadonlySet<RawPath>): RawPath | undefined {
  if (!stats) {
    mkdirSync(onDisk(dirname(path)), { recursive: true });
    if (!addName(draft, path)) throw new Error('another file has taken its place');
    return undefined;
  }
  inherit(draft, stats);
  const backup = keepBackup(path, reserved);
  renameSync(onDisk(draft), onDisk(path));
  return backup;
}

/** It returns the paths of the new files, each with its backup. */
function placeAll(
  { base, targets, reserved }: LocatedSet,
  rebuilt: Map<SetFile, Source>,
): Map<RawPath, RawPath | undefined> {
  const placed = new Map<RawPath, RawPath | undefined>();
  for (const [file, { handle }] of rebuilt) {
    const target = targets.get(file) as Target;
    // A link can make two names one file.
    if (placed.has(target.path)) continue;
    placed.set(
      target.path,
      withErrorPath(file.name, () => place(handle as RawPath, target, reserved)),
    );
  }
  for (const folder of foldersUpTo(base, [...placed.keys()].map(dirname))) syncFolder(folder);
  return placed;
}

async function replaceFiles(
  job: Job,
  located: LocatedSet,
  repairable: RepairableSet,
  purge: boolean,
): Promise<RepairResult> {
  const { base, targets } = located;
  const { report } = repairable;
  for (const folder of foldersUpTo(
    base,
    [...targets.values()].map(({ folder }) => folder),
  )) {
    for (const draft of staleDrafts(folder)) remove(draft);
  }
  if (report.status === 'intact') return { report, files: [], backups: [] };

  const placed = await Drafts.during(async (drafts) => {
    const rebuilt = await rebuild(job, repairable, (file) => {
      const { folder, stats } = targets.get(file) as Target;
      return drafts.create(folder, file.name, file.size, stats && 0o600);
    });
    await drafts.flushed();
    job.progress.checkSignal();
    // Windows renames no file that is open.
    job.closeFiles();
    return placeAll(located, rebuilt);
  });
  // What is left is a file that the set cannot restore. It was no reason to leave the others as they were, but their
  // backups may hold its only copy.
  if (report.status === 'unrepairable') throw unrepairable(report);
  const backups = [...placed.values()].filter((backup) => backup !== undefined);
  if (purge) for (const backup of backups.splice(0)) remove(backup);
  return { report, files: [...placed.keys()].map(shown).sort(), backups: backups.map(shown).sort() };
}

export function repair(paths: Path | readonly Path[], options?: RepairOptions): Promise<RepairResult> {
  const settings = checkOptions(options, ['base', 'purge', ...JOB_OPTIONS]);
  const { base, purge = false } = settings;
  checkBoolean('purge', purge);
  const given = checkPaths(paths);
  return Job.perform(threadedDisk, settings, REPAIR_STAGES, async (job) => {
    const located = await locateSet(job, given, base);
    return repairSet(job, located.set, located.available, (repairable) =>
      replaceFiles(job, located, repairable, purge),
    );
  });
}

// Nothing is lost at any moment. Every file is rebuilt under a temporary name, checked and flushed before the first gets
// its own, and a damaged file has its second name before it gives up the first.
import { dirname } from 'node:path';
import { checkBoolean, checkOptions } from '../../common/arguments.js';
import type { SetFile } from '../../par2/load/recovery-set.js';
import { type RepairableSet, rebuild } from '../../par2/repair/rebuild.js';
import { REPAIR_STAGES, repairSet, unrepairable } from '../../par2/repair/repair-set.js';
import type { Par2FileReport } from '../../par2/report.js';
import { Job } from '../../par2/work/job.js';
import type { OutputFile } from '../../par2/work/platform.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { codeOf, errorAt, ifPossible } from '../files/errors.js';
import { checkPaths, foldName, pathWithin } from '../files/path.js';
import { remove, staleTempFiles, syncFolder, type TempFile } from '../files/temp-file.js';
import { distinctName, type Target } from './base-folder.js';
import { displayPath } from './disk.js';
import { type LocatedSet, locateSet } from './locate-set.js';
import type { Paths, RepairOptions, RepairResult } from './options.js';
import { TempOutputs } from './temp-outputs.js';
import { threadedDisk } from './threaded-disk.js';

/** Why one folder may refuse a new file while the others take theirs. */
const NOT_WRITABLE = ['EACCES', 'EPERM', 'EROFS'];

/** The folders from each of `folders` up to `base`. */
function foldersUpTo(base: string, folders: readonly string[]): Set<string> {
  const all = new Set([base]);
  for (const start of folders) for (let folder = start; !all.has(folder); folder = dirname(folder)) all.add(folder);
  return all;
}

/** One attempt to rebuild the files on disk. A file that cannot be written does not stop the others. */
class DiskRepair {
  readonly #located: LocatedSet;
  readonly #repairable: RepairableSet;
  /** The files that have their names, by their paths. */
  readonly #placed = new Map<string, SetFile>();
  readonly #backups = new Map<string, Target>();
  readonly #failures: Error[] = [];

  constructor(located: LocatedSet, repairable: RepairableSet) {
    this.#located = located;
    this.#repairable = repairable;
  }

  async run(job: Job, purge: boolean): Promise<RepairResult> {
    const { report } = this.#repairable;
    if (report.status !== 'intact') await TempOutputs.during((outputs) => this.#rebuild(job, outputs));
    // The backups may hold the only copy of a file that is still not intact.
    const failure = this.#failures[0] ?? (report.status === 'unrepairable' ? unrepairable(report) : undefined);
    if (purge && !failure) this.#purge();
    const [files, backups] = [this.#placed, this.#backups].map((paths) => [...paths.keys()].map(displayPath).sort());
    if (failure) throw Object.assign(failure, { report, files, backups, otherErrors: this.#failures.slice(1) });
    return { report, files, backups };
  }

  async #rebuild(job: Job, outputs: TempOutputs): Promise<void> {
    const rebuilt = await rebuild(job, this.#repairable, (file) => this.#newOutput(outputs, file));
    await outputs.flushed();
    job.progress.checkSignal();
    // Windows renames no file that is open.
    job.closeFiles();
    for (const [file, source] of rebuilt) {
      await this.#place(file, outputs.fileOf(source)).catch((error) => this.#failures.push(error));
    }
    for (const folder of foldersUpTo(this.#located.base, [...this.#placed.keys()].map(dirname))) syncFolder(folder);
  }

  #newOutput(outputs: TempOutputs, file: SetFile): OutputFile | undefined {
    const { targets, written } = this.#located;
    const { folder, stats } = targets.get(file) as Target;
    // Rot leaves a date alone, so the file keeps it. A lost file is known to be no newer than its set.
    const date = stats?.mtimeMs ?? written;
    const modified = date <= written ? date : undefined;
    try {
      return outputs.create(folder, file.name, { size: file.size, replaces: stats, modified });
    } catch (error) {
      if (!NOT_WRITABLE.includes(codeOf(error))) throw error;
      this.#failures.push(error as Error);
      return undefined;
    }
  }

  async #place(file: SetFile, temp: TempFile): Promise<void> {
    const { targets, backupNames } = this.#located;
    const target = targets.get(file) as Target;
    const { path } = target;
    // Two names with the same contents may lead to one file.
    if (this.#placed.has(path)) return;
    if (target.stats) this.#backups.set((await temp.replace(path, () => backupNames(path))) as string, target);
    else if (!(await temp.moveTo(path))) return this.#placeBesideRival(file, temp, path);
    this.#placed.set(path, file);
  }

  /** That a disk takes two lost names for one shows only once the first is written. */
  async #placeBesideRival(file: SetFile, temp: TempFile, taken: string): Promise<void> {
    const folded = foldName(taken);
    const rival = [...this.#placed].find(([path]) => foldName(path) === folded)?.[1];
    if (rival?.md5 === file.md5) return;
    const path = distinctName(taken, file);
    if (!rival || !(await temp.moveTo(path))) throw errorAt(file.name, new Error('another file has taken its place'));
    this.#placed.set(path, file);
    const entry = this.#repairable.report.files.find(({ name }) => name === file.name) as Par2FileReport;
    entry.storedAs = displayPath(pathWithin(this.#located.base, path) as string);
  }

  #purge(): void {
    for (const [backup, { isRenamed }] of this.#backups) {
      // What lay under a name that we chose may have been another file altogether.
      if (isRenamed) continue;
      remove(backup);
      this.#backups.delete(backup);
    }
  }
}

function removeStaleTempFiles({ base, targets }: LocatedSet): void {
  const folders = [...targets.values()].map(({ folder }) => folder);
  for (const path of [...foldersUpTo(base, folders)].flatMap(staleTempFiles)) ifPossible(() => remove(path));
}

export function repair(paths: Paths, options?: RepairOptions): Promise<RepairResult> {
  const settings = checkOptions(options, ['base', 'purge', ...JOB_OPTIONS, 'memory', 'keepNewer']);
  const { base, purge = false, keepNewer = false } = settings;
  checkBoolean('purge', purge);
  checkBoolean('keepNewer', keepNewer);
  const given = checkPaths(paths);
  return Job.perform(threadedDisk, settings, REPAIR_STAGES, async (job) => {
    const located = await locateSet(job, given, base);
    const { set, available } = located;
    const leaveAlone = new Set(keepNewer ? set.files.filter((file) => available.notes?.get(file)?.newer) : []);
    return repairSet(job, set, { ...available, leaveAlone, extras: await located.findExtras() }, (repairable) => {
      removeStaleTempFiles(located);
      return new DiskRepair(located, repairable).run(job, purge);
    });
  });
}

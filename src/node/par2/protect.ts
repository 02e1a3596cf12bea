// Makes a set on disk, or brings one up to date.
import { basename } from 'node:path';
import { checkBoolean, checkOptions, describe, wrongValue } from '../../common/arguments.js';
import { groupBy, totalSize } from '../../common/lists.js';
import { hasPar2Ending, isStagedName, withoutPar2Ending } from '../../common/par2-names.js';
import { CREATE_STAGES, createSet } from '../../par2/create/create-set.js';
import type { InputFile } from '../../par2/create/description.js';
import { checkSlicing, SLICING_OPTIONS, type SlicingOptions } from '../../par2/create/slicing.js';
import { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { JOB_OPTIONS, type StageEnds } from '../../par2/work/progress.js';
import { changedError } from '../../par2/work/reader.js';
import { codeOf, errorAt } from '../files/errors.js';
import { checkPath, checkPaths, foldName, hasStrayBytes, pathBytes, pathWithin, withSlashes } from '../files/path.js';
import { lstat, realPath, stat, statIfPresent } from '../files/stat.js';
import { legalOnWindows } from '../files/windows.js';
import { findChanges } from './changes.js';
import { foldersOf } from './coverage.js';
import { displayPath } from './disk.js';
import { type DataFile, type FoundFile, findFiles, realFolder, sourceOf } from './find-files.js';
import { type LocatedSet, locateSet } from './locate-set.js';
import type { Paths, ProtectOptions, ProtectResult } from './options.js';
import { indexNamedAfter } from './set-files.js';
import { SetFolder } from './set-folder.js';
import { checkExclude, isExcluded, liesInExcluded, type SetSettings } from './settings.js';
import { TempOutputs } from './temp-outputs.js';
import { threadedDisk } from './threaded-disk.js';

const UPDATE_STAGES: StageEnds = { reading: 0.02, checking: 0.2, protecting: 0.99 };

/** The link by which a path leaves the base folder, if any does. */
function linkOn(given: string, base: string): string | undefined {
  const parts = withSlashes(given).split('/');
  return parts
    .map((_, i) => parts.slice(0, i + 1).join('/'))
    .findLast(
      (start) => start !== '' && lstat(start)?.isSymbolicLink() && pathWithin(base, realPath(start)) === undefined,
    );
}

function nameInSet(file: FoundFile, base: string): string {
  const name = pathWithin(base, file.real) && pathWithin(base, file.path);
  if (name) return name;
  const link = linkOn(file.given, base);
  const remedy = link
    ? `${displayPath(link)} is a link to ${displayPath(realPath(link))}. Protect that path itself, or choose a base that holds it`
    : 'Choose a base that holds it';
  const rule = `each file must lie in the base folder, ${displayPath(base)}`;
  throw new RangeError(`${rule}; received ${describe(displayPath(file.given))}. ${remedy}`);
}

function unportableAmong(names: readonly string[]): ProtectResult['unportable'] {
  const byFoldedName = groupBy(names, foldName);
  const reasonFor = (name: string): string | undefined => {
    if (hasStrayBytes(name)) return 'it is not UTF-8, which Windows and macOS require';
    if (legalOnWindows(name) !== name) return 'Windows forbids this name';
    const [first] = byFoldedName.get(foldName(name)) as string[];
    return first === name ? undefined : `some disks take it for ${displayPath(first)}`;
  };
  return names.flatMap((name) => {
    const reason = reasonFor(name);
    return reason ? { name: displayPath(name), reason } : [];
  });
}

/** The inode number is no sign of a change, since some disks give a new one at any time. */
function checkUnchanged({ given, real, stats }: FoundFile): void {
  const now = statIfPresent(real);
  if (now?.size !== stats.size || now.mtimeMs !== stats.mtimeMs) throw changedError(displayPath(given));
}

/** What is given takes the place of what an old set remembers. */
function mergeSettings(old: SetSettings | undefined, options: ProtectOptions, folders: readonly string[]): SetSettings {
  const { sliceSize = old?.slicing.sliceSize, volumes = old?.slicing.volumes, exclude = old?.exclude ?? [] } = options;
  const isAmountGiven = options.redundancy !== undefined || options.recoverySlices !== undefined;
  const { redundancy, recoverySlices } = isAmountGiven ? options : (old?.slicing ?? {});
  const slicing = { redundancy, recoverySlices, sliceSize, volumes };
  return {
    slicing,
    exclude,
    folders: [...new Set([...(old?.folders ?? []), ...folders])],
    backups: old?.backups ?? [],
  };
}

const isSameSlicing = (a: SlicingOptions, b: SlicingOptions): boolean =>
  SLICING_OPTIONS.every((key) => a[key] === b[key]);

/** One call of `protectFiles`. */
class Protection {
  readonly #job: Job;
  readonly #options: ProtectOptions;
  readonly #setFolder: SetFolder;
  readonly #base: string;

  constructor(job: Job, options: ProtectOptions, index: string) {
    this.#job = job;
    this.#options = options;
    this.#setFolder = new SetFolder(index);
    this.#base = options.base === undefined ? this.#setFolder.path : realFolder(checkPath('base', options.base));
  }

  async run(paths: readonly string[]): Promise<ProtectResult> {
    const folders = paths.flatMap((path) =>
      stat(path).isDirectory() ? (pathWithin(this.#base, realPath(path)) ?? []) : [],
    );
    const isUpdate = this.#options.update === true && this.#setFolder.existing.length > 0;
    if (!isUpdate) this.#setFolder.checkFree();
    const old = isUpdate ? await this.#readOldSet() : undefined;
    const settings = mergeSettings(old?.settings, this.#options, folders);
    const { files, skipped } = await this.#findData(paths, settings);
    if (old) return { ...(await this.#update(old, settings, files)), skipped };
    return { ...(await this.#write(files, settings, isUpdate ? {} : undefined)), skipped };
  }

  /** Undefined if it cannot be used, and the update is forced. */
  async #readOldSet(): Promise<LocatedSet | undefined> {
    try {
      return await locateSet(this.#job, [this.#setFolder.pathOf(this.#setFolder.existing[0])], this.#options.base);
    } catch (error) {
      this.#job.progress.checkSignal();
      if (codeOf(error)) throw error;
      if (this.#options.force) return undefined;
      throw new Error(
        `${(error as Error).message}. So the files cannot be checked, and only a forced update replaces it`,
      );
    }
  }

  async #findData(paths: readonly string[], settings: SetSettings): Promise<{ files: DataFile[]; skipped: string[] }> {
    const base = this.#base;
    const given = new Set(paths.map(realPath));
    const remembered = foldersOf(settings, base).filter((folder) => !given.has(folder));
    const isLeftOut = (path: string, isFolder: boolean): boolean =>
      settings.exclude.length > 0 && isExcluded(settings, pathWithin(base, path) ?? '', isFolder);
    const { files, skipped, failures } = await findFiles(this.#job, [...paths, ...remembered], isLeftOut);
    if (failures.length > 0) throw errorAt(displayPath(failures[0].given), failures[0].error);
    const named = files
      .filter(({ real }) => !this.#setFolder.isVolume(real))
      .map((file) => ({ ...file, name: nameInSet(file, base) }));
    return { files: named.filter(({ name }) => !liesInExcluded(settings, name)), skipped: skipped.map(displayPath) };
  }

  async #update(
    old: LocatedSet,
    settings: SetSettings,
    found: readonly DataFile[],
  ): Promise<Omit<ProtectResult, 'skipped'>> {
    const { set } = old;
    const { changes, files, backups, objections } = await findChanges(this.#job, old, settings, found);
    if (objections.length > 0 && !this.#options.force) {
      const remedy = 'Repair the folder, or force the update to accept it as it is';
      throw Object.assign(new Error(`the set was not updated: ${objections.join('; ')}. ${remedy}`), { changes });
    }
    const isOwn = ({ handle }: Source): boolean => this.#setFolder.isVolume(handle as string);
    const leftovers = set.foreignVolumes.filter(isOwn).map(({ handle }) => handle as string);
    const names = this.#setFolder.existing;
    const { backups: _, ...differences } = changes;
    const isCurrent =
      Object.values(differences).every(({ length }) => length === 0) &&
      isSameSlicing(settings.slicing, old.settings.slicing) &&
      String(settings.exclude) === String(old.settings.exclude) &&
      this.#setFolder.hasIndex &&
      !names.some(isStagedName) &&
      leftovers.length + set.damagedVolumes.filter(isOwn).length + old.lostVolumes.length === 0 &&
      (set.recoveries.size > 0 || set.slices.length === 0 || settings.slicing.recoverySlices === 0);
    if (!isCurrent) {
      // Volumes of two sets with one ID would mix. The ID does not show an edit that keeps a file's size and start.
      const avoidId = files.some(({ md5 }) => md5 === undefined) || changes.moved.length > 0 ? set.id : undefined;
      return { ...(await this.#write(files, { ...settings, backups }, { avoidId, leftovers })), changes };
    }
    return {
      files: [],
      protectedFiles: set.files.map(({ name }) => name).sort(),
      sliceSize: set.sliceSize,
      slices: set.slices.length,
      recoverySlices: set.recoveries.size,
      dataSize: totalSize(set.files),
      setSize: totalSize(set.volumes),
      unportable: [],
      changes,
    };
  }

  /** With `update`, it replaces the set that is there. */
  #write(
    files: readonly DataFile[],
    settings: SetSettings,
    update?: { avoidId?: string; leftovers?: readonly string[] },
  ): Promise<Omit<ProtectResult, 'skipped'>> {
    const [job, setFolder] = [this.#job, this.#setFolder];
    const inputs = files.map(
      (file): InputFile => ({
        name: displayPath(file.name),
        nameBytes: pathBytes(file.name),
        source: sourceOf(file),
        md5: file.md5,
      }),
    );
    const replaces = update && setFolder.existingStats;
    setFolder.removeStaleFiles();
    return TempOutputs.during(async (outputs) => {
      const { volumes, ...counts } = await createSet(job, inputs, settings.slicing, {
        stem: setFolder.stem,
        avoidId: update?.avoidId,
        settingsFor: (names) =>
          Buffer.from(JSON.stringify({ ...settings, endings: names.map((name) => name.slice(setFolder.stem.length)) })),
        newOutput: (name, size) => outputs.create(setFolder.path, setFolder.pathOf(name), { size, replaces }),
      });
      files.forEach(checkUnchanged);
      await outputs.flushed();
      await (update
        ? setFolder.replace(job, volumes, outputs, update.leftovers ?? [])
        : setFolder.placeNew(job, volumes, outputs));
      return {
        files: volumes.map(({ name }) => displayPath(name)),
        protectedFiles: inputs.map(({ name }) => name),
        ...counts,
        dataSize: totalSize(files.map(({ stats }) => stats)),
        setSize: totalSize(volumes),
        unportable: unportableAmong(files.map(({ name }) => name)),
      };
    });
  }
}

export function protect(paths: Paths, given?: ProtectOptions): Promise<ProtectResult> {
  const options = checkOptions(given, [
    'output',
    'base',
    ...SLICING_OPTIONS,
    ...JOB_OPTIONS,
    'memory',
    'update',
    'force',
    'exclude',
  ]);
  const { update = false, force = false } = options;
  checkSlicing(options);
  checkExclude(options.exclude ?? []);
  checkBoolean('update', update);
  if (checkBoolean('force', force) && !update) throw new TypeError('force goes with update; received it alone');
  const all = checkPaths(paths);
  const named = options.output === undefined ? indexNamedAfter(all[0]) : checkPath('output', options.output);
  const index = hasPar2Ending(named) ? named : `${named}.par2`;
  if (withoutPar2Ending(basename(index)) === '') throw wrongValue('output', 'the name of a file', displayPath(named));
  // A path that is absent is the likelier mistake, so it is named before the set's folder is.
  all.forEach(stat);
  return Job.perform(threadedDisk, options, update ? UPDATE_STAGES : CREATE_STAGES, (job) =>
    new Protection(job, options, index).run(all),
  );
}

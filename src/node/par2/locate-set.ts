// Finds a set's volumes on disk, and then its files.
import { basename, dirname, join } from 'node:path';
import { stemOf } from '../../common/par2-names.js';
import { isVolume } from '../../par2/load/packet-scan.js';
import { PacketStore } from '../../par2/load/packet-store.js';
import { assembleSet, type RecoverySet, type SetFile } from '../../par2/load/recovery-set.js';
import type { Par2FileReport, Par2Report } from '../../par2/report.js';
import type { AvailableFiles } from '../../par2/verify/verify-set.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { ifPossible, reasonFor } from '../files/errors.js';
import { beside, checkPath, foldName, pathWithin, withSuffix } from '../files/path.js';
import { SyncFile } from '../files/read.js';
import { lstat, realPath, stat, tryStat } from '../files/stat.js';
import { BaseFolder, type Target } from './base-folder.js';
import { findUnprotected, lostVolumes } from './coverage.js';
import { displayPath } from './disk.js';
import { type FoundFile, findFiles, realFolder, sourceOf } from './find-files.js';
import { fileOfSetAt, par2FilesBeside } from './set-files.js';
import { type SetSettings, settingsOf } from './settings.js';

export interface LocatedSet {
  readonly set: RecoverySet;
  readonly available: AvailableFiles;
  readonly base: string;
  readonly targets: ReadonlyMap<SetFile, Target>;
  readonly settings: SetSettings;
  readonly lostVolumes: readonly string[];
  /** The members of a report that only a disk can tell. It looks through the set's folders. */
  findExtras(): Promise<Partial<Par2Report>>;
  /** When the set was written, in milliseconds: the date of the oldest of its files. */
  readonly written: number;
  /** The names for the backups of a file: NAME.1, NAME.2 … as par2cmdline has them, but for those of the set's files. */
  backupNames(path: string): Generator<string, never>;
}

/** The files to read, by their real paths. Only one that was named is an error if it cannot be read. */
async function readableFiles(job: Job, paths: readonly string[], named: readonly string[]) {
  const { files: found, failures } = await findFiles(job, paths);
  const files = new Map<unknown, FoundFile>();
  for (const file of found) {
    try {
      new SyncFile(file.given).close();
      if (!files.has(file.real)) files.set(file.real, file);
    } catch (error) {
      if (named.includes(file.given)) throw error;
      failures.push({ given: file.given, error });
    }
  }
  const unreadable = failures.map(({ given, error }) => ({
    name: displayPath(given),
    reason: reasonFor(error),
  }));
  return { files, unreadable };
}

async function readSet(job: Job, named: readonly string[]) {
  const [first, ...more] = named;
  const siblings = par2FilesBeside(first, stemOf(basename(first))).filter(({ path }) => tryStat(path)?.isFile());
  // photos.old.par2 may be a volume of photos.par2, or another set. It must not be what says which set is meant.
  const [own, doubtful] = [true, false].map((wanted) =>
    siblings.filter(({ hasSameStem }) => hasSameStem === wanted).map(({ path }) => path),
  );
  const { files, unreadable } = await readableFiles(job, [first, ...own, ...more, ...doubtful], named);
  const sources = [...files.values()].map(sourceOf);

  const volumes: Source[] = [];
  for (const source of sources) if (await isVolume(job, source)) volumes.push(source);
  const store = await PacketStore.read(job, volumes.length > 0 ? volumes : sources.slice(0, 1));
  const decisive = files.get(store.volumes[0]?.handle)?.given;
  if (decisive && doubtful.includes(decisive) && !more.includes(decisive)) {
    throw new Error(`${displayPath(first)} holds no whole packet, and ${displayPath(decisive)} may be of another set`);
  }
  const set = assembleSet(store);
  const written = Math.min(...set.volumes.map(({ handle }) => files.get(handle)?.stats.mtimeMs ?? 0));
  return { set, written, unreadable, others: sources.filter((source) => !set.volumes.includes(source)) };
}

/** A file that is only read for its slices, if it is a regular file and can be read. */
function spareSource(path: string, name: string): Source<string> | undefined {
  return ifPossible(() => {
    const stats = stat(path);
    return stats.isFile() ? SyncFile.with(path, () => ({ name, size: stats.size, handle: realPath(path) })) : undefined;
  });
}

/** The first path is any file of the set, and the others may hold more of its files, or its data. */
export async function locateSet(job: Job, paths: readonly string[], givenBase?: string | URL): Promise<LocatedSet> {
  const first = fileOfSetAt(paths[0]);
  if (!stat(first).isFile()) throw new Error(`${displayPath(first)} is not a .par2 file`);
  const base = realFolder(givenBase === undefined ? dirname(first) : checkPath('base', givenBase));
  const { set, written, unreadable, others } = await readSet(job, [first, ...paths.slice(1)]);
  const { targets, blocked } = new BaseFolder(base, set).locate();

  const sources = new Map<SetFile, Source>();
  const notes = new Map<SetFile, Partial<Par2FileReport>>();
  for (const [file, { path, stats, isRenamed }] of targets) {
    if (stats) sources.set(file, { name: file.name, size: stats.size, handle: path });
    const storedAs = isRenamed ? { storedAs: displayPath(pathWithin(base, path) as string) } : {};
    notes.set(file, { ...storedAs, newer: stats !== undefined && stats.mtimeMs > written });
  }
  // A file behind a link is not written, but its slices may be needed to repair the others.
  const behindLinks = [...blocked.keys()].flatMap(({ name }) => spareSource(join(base, name), name) ?? []);

  const targetPaths = new Set([...targets.values()].map(({ path }) => path));
  let reserved: Set<string> | undefined;
  function* backupNames(path: string): Generator<string, never> {
    reserved ??= new Set([...targetPaths].map(foldName));
    for (let number = 1; ; number++) {
      const backup = withSuffix(path, `.${number}`);
      if (!reserved.has(foldName(backup))) yield backup;
    }
  }
  // After a repair that was cut off, a backup may hold the only copy of another file's slices.
  function* backupsOf([{ name }, { path }]: [SetFile, Target]): Generator<Source> {
    for (const backup of backupNames(path)) {
      const stats = ifPossible(() => lstat(backup));
      if (!stats) return;
      const source = stats.isFile() && spareSource(backup, beside(name, displayPath(basename(backup))));
      if (source) yield source;
    }
  }

  const available: AvailableFiles = {
    targets: sources,
    others: [...behindLinks, ...others].filter(({ handle }) => !targetPaths.has(handle)),
    findBackups: () => [...targets].flatMap((entry) => [...backupsOf(entry)]),
    blocked,
    notes,
  };
  const stem = stemOf(basename(first));
  const settings = settingsOf(set, stem);
  const lost = lostVolumes(set, settings, beside(first, `${stem}.par2`));
  const findExtras = async (): Promise<Partial<Par2Report>> => {
    const ownFiles = [
      ...set.volumes,
      ...set.damagedVolumes,
      ...set.foreignVolumes.filter(({ name }) => stemOf(basename(name)) === stem),
    ];
    const known = new Set([
      ...targetPaths,
      ...ownFiles.map(({ handle }) => handle),
      ...[...blocked.keys()].map(({ name }) => join(base, name)),
    ]);
    const found = await findUnprotected(job, settings, base, known);
    return { lostVolumes: lost, unprotected: found.unprotected, unreadable: [...unreadable, ...found.unreadable] };
  };
  return { set, available, base, targets, settings, lostVolumes: lost, findExtras, written, backupNames };
}

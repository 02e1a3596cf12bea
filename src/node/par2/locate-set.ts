// Finds a set's files on disk.
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { hasPar2Ending, stemOf } from '../../par2/format/names.js';
import { isVolume } from '../../par2/load/packet-scan.js';
import { PacketStore } from '../../par2/load/packet-store.js';
import { assembleSet, type RecoverySet, type SetFile } from '../../par2/load/recovery-set.js';
import type { AvailableFiles } from '../../par2/verify/verify-set.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { backupsOf } from './backups.js';
import { BaseFolder, type Target } from './base-folder.js';
import { checkPath, namesIn, onDisk, type Path, type RawPath, shown } from './raw-path.js';
import { sourceOf, walk } from './walk.js';

export interface LocatedSet {
  readonly set: RecoverySet;
  readonly available: AvailableFiles;
  readonly base: RawPath;
  readonly targets: ReadonlyMap<SetFile, Target>;
  /** The paths of the targets. */
  readonly reserved: ReadonlySet<RawPath>;
}

/** The .par2 files beside the file at `path` whose names begin as its name does. */
function siblingsOf(path: RawPath): RawPath[] {
  const start = `${stemOf(basename(path))}.`;
  return namesIn(dirname(path))
    .filter((name) => name.startsWith(start) && hasPar2Ending(name))
    .map((name) => path.slice(0, -basename(path).length) + name)
    .filter((sibling) => statSync(onDisk(sibling), { throwIfNoEntry: false })?.isFile());
}

/** The set, and the files that hold none of its packets. */
async function readSet(job: Job, [first, ...more]: readonly RawPath[]): Promise<[RecoverySet, Source<RawPath>[]]> {
  const siblings = siblingsOf(first);
  // photos.old.par2 may be a volume of photos.par2, or another set. It must not be what says which set is meant.
  const strangers = new Set(siblings.filter((path) => path !== first && stemOf(path) !== stemOf(first)));
  const paths = [first, ...siblings.filter((path) => !strangers.has(path)), ...more, ...strangers];
  const files = new Map((await walk(job, paths)).files.map((file) => [file.real, file]));
  const sources = [...files.values()].map(sourceOf);

  const volumes: Source[] = [];
  for (const source of sources) if (await isVolume(job, source)) volumes.push(source);
  const store = await PacketStore.read(job, volumes.length > 0 ? volumes : sources.slice(0, 1));
  const decisive = files.get(store.volumes[0]?.handle as RawPath);
  if (decisive && strangers.has(decisive.given) && !more.includes(decisive.given)) {
    throw new Error(`${shown(first)} holds no whole packet, and ${shown(decisive.given)} may be of another set`);
  }
  return [assembleSet(store), sources.filter((source) => !store.volumes.includes(source))];
}

/** The first path is any file of the set, and the others may hold more of its files, or its data. */
export async function locateSet(job: Job, paths: readonly RawPath[], base?: Path): Promise<LocatedSet> {
  const [first] = paths;
  if (!statSync(onDisk(first)).isFile()) throw new Error(`${shown(first)} is not a .par2 file`);
  const folder = new BaseFolder(base === undefined ? dirname(first) : checkPath('base', base));
  const [set, others] = await readSet(job, paths);

  const targets = folder.locate(set);
  const sources = new Map<SetFile, Source>();
  for (const [file, { path, stats }] of targets) {
    if (stats) sources.set(file, { name: file.name, size: stats.size, handle: path });
  }
  const reserved = new Set([...targets.values()].map(({ path }) => path));
  const available: AvailableFiles = {
    targets: sources,
    others: others.filter(({ handle }) => !reserved.has(handle)),
    findBackups: () => [...targets].flatMap(([{ name }, { path }]) => backupsOf(path, name, reserved)),
  };
  return { set, available, base: folder.path, targets, reserved };
}

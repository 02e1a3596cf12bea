// What has happened to a folder since its set was written, and whether an update may take that in. Rot leaves a file's
// date alone and an edit does not, so the date is all that tells them apart.
import { groupBy, totalSize } from '../../common/lists.js';
import { plural } from '../../common/phrases.js';
import type { SetFile } from '../../par2/load/recovery-set.js';
import { SliceLocations } from '../../par2/verify/slice-locations.js';
import { verifySet } from '../../par2/verify/verify-set.js';
import { compareFiles } from '../../par2/verify/whole-files.js';
import { fileMd5 } from '../../par2/work/hashing.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { pathFromBytes } from '../files/path.js';
import type { Target } from './base-folder.js';
import { originalOf } from './coverage.js';
import { displayPath } from './disk.js';
import { type DataFile, sourceOf } from './find-files.js';
import type { LocatedSet } from './locate-set.js';
import type { ProtectChanges } from './options.js';
import { liesInExcluded, type SetSettings } from './settings.js';

const NAMES_SHOWN = 3;

export interface Changes {
  readonly changes: ProtectChanges;
  /** What the new set would hold. A file that has been verified has its `md5`. */
  readonly files: DataFile[];
  /** The damaged copies that it would leave out, by their exact names. */
  readonly backups: string[];
  /** Why an update would be unsafe. */
  readonly objections: string[];
}

/** The files of the set that `sources` hold whole. */
async function wholeCopies(
  job: Job,
  wanted: readonly SetFile[],
  sources: readonly Source[],
): Promise<Map<Source, SetFile[]>> {
  const sizes = new Set(wanted.map(({ size }) => size));
  const byMd5 = groupBy(wanted, ({ md5 }) => md5);
  const candidates = sources.filter(({ size }) => sizes.has(size));
  const hashes = await job.hash(candidates.map(fileMd5));
  return new Map(
    candidates.map((source, i) => [source, (hashes[i].isReadable && byMd5.get(hashes[i].prefixes[0])) || []]),
  );
}

/** Of files that are named as backups are, those that have their original's size or some of its slices, but not all of it. */
async function damagedCopies(
  job: Job,
  { set, targets }: LocatedSet,
  files: readonly DataFile[],
): Promise<Set<DataFile>> {
  const byPath = new Map([...targets].map(([file, { path }]) => [path, file]));
  const copies = new Set<DataFile>();
  // One check takes one copy of each file.
  for (const alike of groupBy(files, ({ real }) => real.slice(real.lastIndexOf('.'))).values()) {
    const pairs = alike.flatMap((copy) => {
      const file = byPath.get(originalOf(copy.real) ?? '');
      return file ? { file, copy } : [];
    });
    if (pairs.length === 0) continue;
    const available = {
      targets: new Map(pairs.map(({ file, copy }) => [file, sourceOf(copy)])),
      others: [],
      leaveAlone: new Set(set.files),
    };
    const { locations } = await verifySet(job, set, available);
    for (const { file, copy } of pairs) {
      const isAlike = [0, file.size].includes(copy.stats.size) || file.slices.some((slice) => !locations.lacks(slice));
      if (isAlike && !locations.intact.has(file)) copies.add(copy);
    }
  }
  return copies;
}

function listed(names: readonly string[], what: string): string[] {
  const more = names.length > NAMES_SHOWN ? ', …' : '';
  return names.length > 0
    ? [`${plural(names.length, 'file')} ${what} (${names.slice(0, NAMES_SHOWN).join(', ')}${more})`]
    : [];
}

/** `found` is what lies in the paths to protect. */
export async function findChanges(
  job: Job,
  located: LocatedSet,
  settings: SetSettings,
  found: readonly DataFile[],
): Promise<Changes> {
  const { set, targets, available, written } = located;
  const kept = set.files.filter(({ name }) => !liesInExcluded(settings, name));
  const present = kept.flatMap((file) =>
    available.targets.has(file) ? [[file, available.targets.get(file) as Source] as const] : [],
  );
  job.progress.begin('checking', totalSize(present.map(([, source]) => source)));
  const comparisons = await compareFiles(job, new SliceLocations(set), present);
  const intact = new Set(comparisons.flatMap(({ file, isIntact }) => (isIntact ? file : [])));
  const changed = comparisons.filter(({ isIntact }) => !isIntact);
  const isNewer = (file: SetFile): boolean => (targets.get(file)?.stats?.mtimeMs ?? 0) > written;

  const paths = new Set([...targets.values()].map(({ path }) => path));
  const unknown = found.filter(({ path }) => !paths.has(path));
  const remembered = new Set(settings.backups);
  const backups = await damagedCopies(
    job,
    located,
    unknown.filter(({ name }) => !remembered.has(name)),
  );
  const isBackup = (file: DataFile): boolean => backups.has(file) || remembered.has(file.name);
  const strangers = new Map<Source, DataFile>(
    unknown.filter((file) => !isBackup(file)).map((file) => [sourceOf(file), file]),
  );

  // A file has moved if another name has its bytes, and its own name is free or has taken another's.
  const lost = kept.filter((file) => !intact.has(file));
  const copies = await wholeCopies(job, lost, [...strangers.keys(), ...changed.map(({ source }) => source)]);
  const holdsAnother = (file: SetFile): boolean => Boolean(copies.get(available.targets.get(file) as Source)?.length);
  const movable = new Set(
    lost.filter((file) => !available.blocked?.has(file) && (!available.targets.has(file) || holdsAnother(file))),
  );
  const moves = new Map<Source, SetFile>();
  for (const [source, files] of copies) {
    const file = files.find((each) => movable.delete(each));
    if (file) moves.set(source, file);
  }
  const moved = new Set(moves.values());
  const nameOf = (source: Source): string => displayPath(strangers.get(source)?.name ?? source.name);
  const unexplained = lost.filter((file) => !moved.has(file));
  const names = (files: readonly SetFile[]): string[] => files.map(({ name }) => name).sort();

  const backupNames = unknown.filter(isBackup).map(({ name }) => name);
  const changes: ProtectChanges = {
    added: [...strangers.keys()].filter((source) => !moves.has(source)).map(nameOf),
    moved: [...moves].map(([source, { name }]) => ({ from: name, to: nameOf(source) })),
    edited: names(unexplained.filter(isNewer)),
    rotted: names(unexplained.filter((file) => available.targets.has(file) && !isNewer(file))),
    gone: names(unexplained.filter((file) => !available.targets.has(file))),
    excluded: names(set.files.filter(({ name }) => liesInExcluded(settings, name))),
    backups: backupNames.map(displayPath),
  };
  const areDatesDoubtful = [...intact].filter(isNewer).length > intact.size / 2;
  const objections = [
    ...listed(changes.rotted, 'damaged'),
    ...listed(changes.gone, 'gone or unreadable'),
    ...listed(
      areDatesDoubtful ? changes.edited : [],
      'changed, and dates cannot tell an edit from damage, as most intact files are newer than the set too',
    ),
  ];

  const files = present.map(([file, source]): DataFile => {
    const { path, stats } = targets.get(file) as Required<Target>;
    const md5 = intact.has(file) ? file.md5 : moves.get(source)?.md5;
    return {
      given: file.name,
      path,
      real: path,
      stats,
      name: set.isOurs ? pathFromBytes(file.nameBytes) : file.name,
      md5,
    };
  });
  for (const [source, file] of strangers) files.push({ ...file, md5: moves.get(source)?.md5 });
  return { changes, files, backups: backupNames, objections };
}

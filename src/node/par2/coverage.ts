// How well a set still covers its folders: which of its own files are lost, and which files it does not hold.

import { basename, join } from 'node:path';
import { withoutPar2Ending } from '../../common/par2-names.js';
import type { RecoverySet } from '../../par2/load/recovery-set.js';
import type { Par2Report } from '../../par2/report.js';
import type { Job } from '../../par2/work/job.js';
import { ifPossible, reasonFor } from '../files/errors.js';
import { walk } from '../files/folders.js';
import { beside, pathWithin } from '../files/path.js';
import { realPath, tryStat } from '../files/stat.js';
import { isTempName } from '../files/temp-file.js';
import { displayPath } from './disk.js';
import { exponentsIn, isExcluded, type SetSettings } from './settings.js';

/** The runs of exponents that are absent between those that are there, as the ends of volumes' names. */
function endingsOfGaps({ recoveries, isOurs }: RecoverySet): string[] {
  const exponents = [...recoveries.keys()].sort((a, b) => a - b);
  return exponents.flatMap((exponent, i) => {
    const first = i > 0 ? exponents[i - 1] + 1 : isOurs ? 0 : exponent;
    return exponent > first ? `.vol${first}+${exponent - first}.par2` : [];
  });
}

/** The set's files that are gone, or lack recovery slices without being damaged. `index` is the path of its index. */
export function lostVolumes(set: RecoverySet, { endings }: SetSettings, index: string): string[] {
  const stem = withoutPar2Ending(basename(index));
  const damaged = set.damagedVolumes.map(({ name }) => exponentsIn(name));
  const isAccountedFor = (exponent: number): boolean =>
    set.recoveries.has(exponent) || damaged.some(({ first, end }) => first <= exponent && exponent < end);
  return (endings ?? endingsOfGaps(set)).flatMap((ending) => {
    const path = beside(index, stem + ending);
    let { first, end } = exponentsIn(ending);
    while (first < end && isAccountedFor(first)) first++;
    return first < end || (ending === '.par2' && !tryStat(path)) ? displayPath(path) : [];
  });
}

/** The real paths of the folders that a set takes whole, as far as they are still there and within the base. */
export function foldersOf({ folders }: SetSettings, base: string): string[] {
  const paths = folders.flatMap((folder) => ifPossible(() => realPath(join(base, folder))) ?? []);
  return paths.filter((path) => pathWithin(base, path) !== undefined && tryStat(path)?.isDirectory());
}

/** The file of which `path` would be a repair's backup, going by its name. */
export const originalOf = (path: string): string | undefined => /^(.*)\.[1-9]\d*$/s.exec(path)?.[1];

/** The files in the set's folders, by their names from the base, but for those whose paths are `known`. */
export async function findUnprotected(
  job: Job,
  settings: SetSettings,
  base: string,
  known: ReadonlySet<unknown>,
): Promise<Required<Pick<Par2Report, 'unprotected' | 'unreadable'>>> {
  const [names, unreadable] = [new Set<string>(), [] as { name: string; reason: string }[]];
  const backups = new Set(settings.backups);
  for (const folder of foldersOf(settings, base)) {
    const start = pathWithin(base, folder);
    const nameOf = (rest: string): string => [start, rest].filter(Boolean).join('/');
    for (const { name: rest, type, error } of walk(folder, (rest, isFolder) =>
      isExcluded(settings, nameOf(rest), isFolder),
    )) {
      const [name, path] = [nameOf(rest), join(folder, rest)];
      const isOurs =
        known.has(path) || known.has(originalOf(path) ?? path) || backups.has(name) || isTempName(basename(path));
      if (error) unreadable.push({ name: displayPath(name), reason: reasonFor(error) });
      else if (type?.isFile() && !isOurs) names.add(displayPath(name));
      await job.advance(0);
    }
  }
  return { unprotected: [...names].sort(), unreadable };
}

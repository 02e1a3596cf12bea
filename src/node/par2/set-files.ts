// The .par2 files of a set, by their names.
import { basename, dirname } from 'node:path';
import { hasPar2Ending, stemOf, withoutPar2Ending } from '../../common/par2-names.js';
import { namesIn } from '../files/folders.js';
import { beside, foldName } from '../files/path.js';
import { isSameFile, realPath, tryStat } from '../files/stat.js';

/** The .par2 files beside `path` whose names begin with `stem`, in any spelling that the disk takes for the same. */
export function par2FilesBeside(path: string, stem: string): { path: string; hasSameStem: boolean }[] {
  const stemParts = stem.split('.').length;
  return namesIn(dirname(path)).flatMap((name) => {
    if (!hasPar2Ending(name)) return [];
    const start = name.split('.').slice(0, stemParts).join('.');
    const ending = name.slice(start.length);
    if (ending === '' || foldName(start) !== foldName(stem)) return [];
    if (start !== stem && !isSameFile(beside(path, name), beside(path, stem + ending))) return [];
    return { path: beside(path, name), hasSameStem: stemOf(ending) === '' };
  });
}

/** The files of the set whose index is `index`, if there are any. The index comes first. */
export function filesOfSet(index: string): string[] {
  const paths = par2FilesBeside(index, withoutPar2Ending(basename(index))).flatMap(({ path, hasSameStem }) =>
    hasSameStem ? path : [],
  );
  return paths.sort((a, b) => a.length - b.length);
}

/** The path with .par2 added. For `.` that takes the folder's own name. */
export function indexNamedAfter(path: string): string {
  const name = basename(path);
  return `${name === '.' || name === '..' ? realPath(path) : path.slice(0, path.lastIndexOf(name) + name.length)}.par2`;
}

/** A file of the set that a user means. A folder, or a file that is lost, stands for the set that is named after it. */
export function fileOfSetAt(path: string): string {
  const stats = tryStat(path);
  if (stats?.isFile() || hasPar2Ending(path) || !tryStat(dirname(path))?.isDirectory()) return path;
  return filesOfSet(indexNamedAfter(path))[0] ?? path;
}

// The files that the paths of a command line stand for.
import { basename, dirname, join } from 'node:path';
import type { Digest } from '../../par2/format/digest.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { walk } from '../files/folders.js';
import { lstat, realPath, type Stats, stat } from '../files/stat.js';
import { isTempName } from '../files/temp-file.js';
import { displayPath } from './disk.js';

export interface FoundFile {
  /** As the user would write it. */
  readonly given: string;
  /** With no link among its folders. */
  readonly path: string;
  /** With no link at all. */
  readonly real: string;
  readonly stats: Stats;
}

/** A file to protect. */
export interface DataFile extends FoundFile {
  /** Within the set. */
  readonly name: string;
  /** What it must have, if it has been verified. */
  readonly md5?: Digest;
}

export interface FoundFiles {
  /** The regular files, each once. */
  readonly files: FoundFile[];
  /** The links and special files within folders. */
  readonly skipped: string[];
  /** What could not be read within folders. */
  readonly failures: { given: string; error: unknown }[];
}

export const sourceOf = ({ given, real, stats }: FoundFile): Source<string> => ({
  name: displayPath(given),
  size: stats.size,
  handle: real,
});

export function realFolder(path: string): string {
  if (!stat(path).isDirectory()) throw new Error(`${displayPath(path)} is not a folder`);
  return realPath(path);
}

/** Folders are taken whole, but for our own temporary files and what `skip` accepts. */
export async function findFiles(
  job: Job,
  paths: readonly string[],
  skip?: (path: string, isFolder: boolean) => boolean,
): Promise<FoundFiles> {
  const files = new Map<string, FoundFile>();
  const found: Omit<FoundFiles, 'files'> = { skipped: [], failures: [] };
  const addFolder = async (givenFolder: string, folder: string): Promise<void> => {
    for (const entry of walk(folder, skip && ((name, isFolder) => skip(join(folder, name), isFolder)))) {
      const [given, path] = [join(givenFolder, entry.name), join(folder, entry.name)];
      try {
        if (entry.error) throw entry.error;
        const stats = isTempName(basename(path)) ? undefined : lstat(path);
        if (stats?.isFile()) files.set(path, { given, path, real: path, stats });
        else if (stats) found.skipped.push(given);
      } catch (error) {
        found.failures.push({ given, error });
      }
      await job.advance(0);
    }
  };
  for (const given of paths) {
    const [stats, real] = [stat(given), realPath(given)];
    if (stats.isDirectory()) {
      await addFolder(given, real);
    } else {
      if (!stats.isFile()) throw new Error(`${displayPath(given)} is not a regular file`);
      // The real path has the name as the disk spells it, which may differ in case from the one given.
      const path = lstat(given)?.isSymbolicLink() ? join(realPath(dirname(given)), basename(given)) : real;
      files.set(path, { given, path, real, stats });
    }
  }
  return { files: [...files.values()], ...found };
}

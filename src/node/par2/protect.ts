import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkOptions, describe, wrongValue } from '../../common/arguments.js';
import { CREATE_STAGES, createSet } from '../../par2/create/create-set.js';
import type { InputFile } from '../../par2/create/description.js';
import { checkSlicing, SLICING_OPTIONS } from '../../par2/create/slicing.js';
import { hasPar2Ending } from '../../par2/format/names.js';
import { Job } from '../../par2/work/job.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { changedError } from '../../par2/work/reader.js';
import { realFolder } from './base-folder.js';
import { Drafts } from './drafts.js';
import { NewSetFolder } from './new-set-folder.js';
import type { ProtectOptions, ProtectResult } from './options.js';
import { checkPath, checkPaths, onDisk, type Path, pathWithin, type RawPath, realPath, shown } from './raw-path.js';
import { threadedDisk } from './thread-pool.js';
import { type Found, sourceOf, walk } from './walk.js';

/** The first path with .par2 added. For `.` that takes the folder's own name. */
function defaultOutput(first: RawPath): RawPath {
  const name = basename(first);
  return `${name === '.' || name === '..' ? realPath(first) : first.slice(0, first.lastIndexOf(name) + name.length)}.par2`;
}

function entryOf(file: Found, base: RawPath): InputFile {
  const name = pathWithin(base, file.real) && pathWithin(base, file.path);
  if (!name) {
    throw new RangeError(
      `each file must lie in the base folder, ${shown(base)}; received ${describe(shown(file.given))}. Choose a base that holds it`,
    );
  }
  return { name: shown(name), nameBytes: onDisk(name), source: sourceOf(file) };
}

function checkUnchanged({ given, real, stats }: Found): void {
  const now = statSync(onDisk(real), { throwIfNoEntry: false });
  if (now?.size !== stats.size || now.mtimeMs !== stats.mtimeMs || now.ino !== stats.ino)
    throw changedError(shown(given));
}

export function protect(paths: Path | readonly Path[], options?: ProtectOptions): Promise<ProtectResult> {
  const settings = checkOptions(options, ['output', 'base', ...SLICING_OPTIONS, ...JOB_OPTIONS]);
  checkSlicing(settings);
  const given = checkPaths(paths);
  const named = settings.output === undefined ? defaultOutput(given[0]) : checkPath('output', settings.output);
  const output = hasPar2Ending(named) ? named : `${named}.par2`;
  if (basename(output).length === '.par2'.length) throw wrongValue('output', 'the name of a file', shown(named));

  return Job.perform(threadedDisk, settings, CREATE_STAGES, async (job) => {
    const { files: all, skipped } = await walk(job, given);
    const home = new NewSetFolder(output);
    const base = settings.base === undefined ? home.path : realFolder(checkPath('base', settings.base));
    const files = all.filter(({ real }) => !home.isVolume(real));
    const entries = files.map((file) => entryOf(file, base));

    return Drafts.during(async (drafts) => {
      const { volumes, ...facts } = await createSet(job, entries, home.stem, settings, (name, size) =>
        drafts.create(home.path, join(dirname(shown(output)), name), size),
      );
      files.forEach(checkUnchanged);
      await drafts.flushed();
      await home.place(job, volumes);
      const protectedFiles = entries.map(({ name }) => name);
      return { files: volumes.map(({ name }) => name), protectedFiles, skipped: skipped.map(shown), ...facts };
    });
  });
}

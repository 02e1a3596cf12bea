import { basename, dirname, join } from 'node:path';
import { checkOptions, describe, wrongValue } from '../../common/arguments.js';
import { groupBy } from '../../common/group-by.js';
import { CREATE_STAGES, createSet } from '../../par2/create/create-set.js';
import type { InputFile } from '../../par2/create/description.js';
import { checkSlicing, SLICING_OPTIONS } from '../../par2/create/slicing.js';
import { hasPar2Ending } from '../../par2/format/names.js';
import { Job } from '../../par2/work/job.js';
import { JOB_OPTIONS } from '../../par2/work/progress.js';
import { changedError } from '../../par2/work/reader.js';
import { errorAt } from '../files/errors.js';
import { checkPath, checkPaths, foldName, hasStrayBytes, pathBytes, pathWithin } from '../files/path.js';
import { realPath, statIfPresent } from '../files/stat.js';
import { legalOnWindows } from '../files/windows.js';
import { displayPath } from './disk.js';
import { type FoundFile, findFiles, realFolder, sourceOf } from './find-files.js';
import { NewSetFolder } from './new-set-folder.js';
import type { Paths, ProtectOptions, ProtectResult } from './options.js';
import { TempOutputs } from './temp-outputs.js';
import { threadedDisk } from './threaded-disk.js';

/** The first path with .par2 added. For `.` that takes the folder's own name. */
function defaultOutput(first: string): string {
  const name = basename(first);
  return `${name === '.' || name === '..' ? realPath(first) : first.slice(0, first.lastIndexOf(name) + name.length)}.par2`;
}

function nameInSet(file: FoundFile, base: string): string {
  const name = pathWithin(base, file.real) && pathWithin(base, file.path);
  if (name) return name;
  const rule = `each file must lie in the base folder, ${displayPath(base)}`;
  throw new RangeError(`${rule}; received ${describe(displayPath(file.given))}. Choose a base that holds it`);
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

export function protect(paths: Paths, options?: ProtectOptions): Promise<ProtectResult> {
  const settings = checkOptions(options, ['output', 'base', ...SLICING_OPTIONS, ...JOB_OPTIONS, 'memory']);
  checkSlicing(settings);
  const given = checkPaths(paths);
  const named = settings.output === undefined ? defaultOutput(given[0]) : checkPath('output', settings.output);
  const output = hasPar2Ending(named) ? named : `${named}.par2`;
  if (basename(output).length === '.par2'.length) throw wrongValue('output', 'the name of a file', displayPath(named));

  return Job.perform(threadedDisk, settings, CREATE_STAGES, async (job) => {
    const { files, skipped, failures } = await findFiles(job, given);
    if (failures.length > 0) throw errorAt(displayPath(failures[0].given), failures[0].error);
    const home = new NewSetFolder(output);
    const base = settings.base === undefined ? home.path : realFolder(checkPath('base', settings.base));
    const data = files.filter(({ real }) => !home.isVolume(real));
    const names = data.map((file) => nameInSet(file, base));
    const inputs = data.map(
      (file, i): InputFile => ({ name: displayPath(names[i]), nameBytes: pathBytes(names[i]), source: sourceOf(file) }),
    );

    return TempOutputs.during(async (outputs) => {
      const { volumes, ...counts } = await createSet(job, inputs, home.stem, settings, (name, size) =>
        outputs.create(home.path, join(dirname(output), name), { size }),
      );
      data.forEach(checkUnchanged);
      await outputs.flushed();
      await home.place(job, volumes, outputs);
      return {
        files: volumes.map(({ name }) => displayPath(name)),
        protectedFiles: inputs.map(({ name }) => name),
        skipped: skipped.map(displayPath),
        ...counts,
        unportable: unportableAmong(names),
      };
    });
  });
}

// The files that `-r` takes.
import { reasonFor } from '../../node/files/errors.js';
import { walk } from '../../node/files/folders.js';
import { inFolder } from '../../node/files/path.js';
import { tryStat } from '../../node/files/stat.js';
import { fail, warn } from './buffered-output.js';

export const isFolder = (path: string): boolean => path !== '-' && tryStat(path)?.isDirectory() === true;

/** Every file under `folder`, and every link but those to folders. A folder that cannot be read is reported. */
export function* filesUnder(folder: string): Generator<string> {
  for (const { name, type, error } of walk(folder)) {
    const path = name ? inFolder(folder, name) : folder;
    const target = type?.isSymbolicLink() ? tryStat(path) : type;
    if (error) fail(`${path}: ${reasonFor(error)}`);
    else if (!target || target.isFile()) yield path;
    // Reading a pipe or a device might never end.
    else if (!target.isDirectory()) warn(`note: ${path} is not a regular file, so it is left out`);
  }
}

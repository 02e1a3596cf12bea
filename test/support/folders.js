// Folders to test in, made from and read into objects of contents by name.
import { mkdirSync, readdirSync, readFileSync, realpathSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { scratchFolder } from './cli.js';

export function write(folder, contents) {
  for (const [name, data] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
}

export function folderWith(contents) {
  const folder = realpathSync(scratchFolder());
  write(folder, contents);
  return folder;
}

/** The regular files, with their bytes as Latin-1, which compares quickly. */
export function snapshot(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}

/** Contents as `snapshot` gives them. */
export const asText = (contents) =>
  Object.fromEntries(Object.entries(contents).map(([name, data]) => [name, Buffer.from(data).toString('latin1')]));

/** Dates a file `days` from now. Files that are written within one tick of the clock would have equal dates. */
export function redate(folder, name, days) {
  const date = new Date(Date.now() + days * 86_400_000);
  utimesSync(join(folder, name), date, date);
}

/** Flips a bit of a file as a disk would, which does not make it newer. */
export function rot(folder, name, offset = 0) {
  const bytes = readFileSync(join(folder, name));
  bytes[offset] ^= 1;
  write(folder, { [name]: bytes });
  redate(folder, name, -10);
}

/** Writes files as a person would, after the sets in the folder, which are dated back for that. */
export function edit(folder, contents) {
  for (const name of Object.keys(snapshot(folder))) redate(folder, name, name.endsWith('.par2') ? -1 : -2);
  write(folder, contents);
}

// Folders for the tests on Windows. Contents are strings of one character a byte.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Text in which no stretch repeats. */
export const numbers = (first, count) => Array.from({ length: count }, (_, i) => first + i).join(' ');

export const PHOTOS = {
  'd/2020/a.jpg': numbers(0, 2000),
  'd/2020/bär 写真.jpg': numbers(2000, 500),
  'd/notes.txt': 'day 1',
};
export const AWKWARD = {
  'd/plain': numbers(0, 500),
  'd/log 12:00.txt': 'noon',
  'd/why?.txt': 'because',
  'd/nul.txt': 'device',
  'd/dot./a\\b': 'odd',
};
export const CASES = { 'd/Data': numbers(0, 500), 'd/data': 'second' };

export function writeAll(folder, contents) {
  for (const [name, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, 'latin1');
  }
}

/** The files under `start` in `folder`, by their paths from `folder`. */
export function contentsIn(folder, start) {
  const entries = readdirSync(join(folder, start)).flatMap((last) => {
    const name = start === '.' ? last : `${start}/${last}`;
    if (statSync(join(folder, name)).isDirectory()) return Object.entries(contentsIn(folder, name));
    return [[name, readFileSync(join(folder, name), 'latin1')]];
  });
  return Object.fromEntries(entries);
}

/** The folder that both systems use. */
export const exchange = (name) => join(process.argv[2], name);

/** A folder that lasts as long as the test `t`. It has `contents`, and perhaps one of the sets that Linux made. */
export function folderWith(t, contents, linuxSet) {
  const path = mkdtempSync(join(tmpdir(), 'cyclic-'));
  t.after(() => rmSync(path, { recursive: true, force: true }));
  if (linuxSet) cpSync(exchange(linuxSet), path, { recursive: true });
  writeAll(path, contents);
  const run = (args, options) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
      cwd: path,
      encoding: 'utf8',
      ...options,
    });
    return { status, stdout, stderr: String(stderr) };
  };
  /** The output of a command that must succeed. */
  const ok = (...args) => {
    const { status, stdout, stderr } = run(args);
    if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}: ${stdout}${stderr}`);
    return stdout;
  };
  return { path, run, ok, contents: (start = '.') => contentsIn(path, start), write: (more) => writeAll(path, more) };
}

/** Opens a file so that nobody else may read or rename it, and returns the function that closes it. */
export function lock(path) {
  // libuv's UV_FS_O_EXLOCK, which Node passes on but does not name.
  const descriptor = openSync(path, 0x1000_0000);
  return () => closeSync(descriptor);
}

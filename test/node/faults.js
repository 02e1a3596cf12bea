// Makes node:fs fail, or behave as other disks do. Under `node --import`, variables of the environment say how.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

/** Every call by which a job changes a disk. */
const STEPS = [
  'openSync',
  'ftruncateSync',
  'writeSync',
  'writevSync',
  'fsync',
  'mkdirSync',
  'linkSync',
  'renameSync',
  'rmSync',
];

export const systemError = (code) => Object.assign(new Error(code), { code });

/** Replaces each function of node:fs in `names` with `wrap(original, name)`. It returns a function that ends this. */
export function patch(names, wrap) {
  const originals = Object.fromEntries(names.map((name) => [name, fs[name]]));
  const install = (make) => {
    for (const name of names) fs[name] = make(originals[name], name);
    syncBuiltinESMExports();
  };
  install(wrap);
  return () => install((original) => original);
}

/** Calls `before(name, args)` ahead of each call. */
export const intercept = (before, names = STEPS) =>
  patch(names, (original, name) => (...args) => {
    before(name, args);
    return original(...args);
  });

/** Gives each file the inode number `numberFor(its real one)`, as a bigint or rounded, as the caller asked. */
export const withInodes = (numberFor) =>
  patch(['statSync', 'lstatSync', 'fstatSync'], (original) => (...args) => {
    const stats = original(...args);
    if (stats) stats.ino = (typeof stats.ino === 'bigint' ? BigInt : Number)(numberFor(BigInt(stats.ino)));
    return stats;
  });

let nextInode = 1n;
export const INODES = {
  'are all 0': () => 0n,
  'are all ones': () => -1n,
  'pass 2^53': (real) => 2n ** 62n + (real % 509n),
  'change at every look': () => nextInode++,
};

/** As on some RAM disks of Windows. */
export const withoutNativeRealpath = () =>
  patch(['realpathSync'], (original) =>
    Object.assign((...args) => original(...args), {
      native() {
        throw systemError('EISDIR');
      },
    }),
  );

export const changesDisk = (name, args) => !(name === 'openSync' && args[1] === 'r');

if (process.env.KILL_AT) {
  let left = Number(process.env.KILL_AT);
  intercept((name, args) => {
    if (name === 'linkSync' && process.env.NO_LINKS) throw systemError('EPERM');
    if (changesDisk(name, args) && --left === 0) process.kill(process.pid, 'SIGKILL');
  });
}
if (process.env.INODES) withInodes(INODES[process.env.INODES]);
if (process.env.NO_REALPATH) withoutNativeRealpath();

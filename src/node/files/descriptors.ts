// Descriptors that are open already. Node's own streams take a short write to a file for a whole one, and report
// other failures when the command may have ended, so these writes are synchronous and counted.
import { constants, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { codeOf, errorAt, ifPossible } from './errors.js';
import { namesIn } from './folders.js';
import { IS_WINDOWS } from './path.js';
import { lstat, readLink, type Stats } from './stat.js';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

/** Linux has a link here for each descriptor, whose permissions tell how it was opened. */
const DESCRIPTORS = '/proc/self/fd';
const READ = constants.S_IRUSR;
const WRITE = constants.S_IWUSR;

const FIRST_PAUSE_MS = 0.05;
const LONGEST_PAUSE_MS = 20;

const sleep = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Returns when all of `data` is written, or throws. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  // The console of Windows takes UTF-16, which only the streams convert to.
  if (IS_WINDOWS && descriptor <= STANDARD_ERROR && isatty(descriptor)) {
    (descriptor === STANDARD_ERROR ? process.stderr : process.stdout).write(data);
    return;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  let pause = FIRST_PAUSE_MS;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
      pause = FIRST_PAUSE_MS;
    } catch (error) {
      // A full pipe that someone has made non-blocking.
      if (codeOf(error) !== 'EAGAIN') throw error;
      sleep(pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }
}

/** Writes to standard error. With nobody to tell, the work goes on, and the exit status still says how it went. */
export function writeError(text: string): void {
  ifPossible(() => writeAll(STANDARD_ERROR, text));
}

/**
 * Node keeps pipes for itself under low numbers. So /dev/fd/5 exists even if the shell never opened it, and to use it
 * would lose the data, or crash or hang the process. A shell passes on one end of a pipe, and Node holds both.
 */
export function refuseOwnPipe(path: string, stats: Stats | undefined): void {
  if (!stats?.isFIFO()) return;
  const ends = (ifPossible(() => namesIn(DESCRIPTORS)) ?? []).map((number) => {
    const link = `${DESCRIPTORS}/${number}`;
    const mode = lstat(link)?.mode;
    return mode && readLink(link) === `pipe:[${stats.ino}]` ? mode & (READ | WRITE) : 0;
  });
  if (ends.includes(READ) && ends.includes(WRITE)) {
    throw errorAt(path, new Error('no such descriptor was passed to the command'));
  }
}

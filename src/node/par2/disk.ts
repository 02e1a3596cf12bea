// Reading where files lie on a disk. It is synchronous, which is faster, and the job pauses between reads.
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { OpenFile, Platform, Source } from '../../par2/work/platform.js';
import { SKEW } from '../read-buffer.js';
import { onDisk, type RawPath } from './raw-path.js';

/** Does `work`, whose error will then name `path`. */
export function withErrorPath<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
}

function open({ name, handle }: Source): OpenFile {
  const fd = withErrorPath(name, () => openSync(onDisk(handle as RawPath), 'r'));
  return {
    read(position, into) {
      let done = 0;
      while (done < into.length) {
        const count = withErrorPath(name, () => readSync(fd, into, done, into.length - done, position + done));
        if (count === 0) break;
        done += count;
      }
      return done;
    },
    close: () => closeSync(fd),
  };
}

export const disk: Platform = {
  open,
  allocate: (length, shared) => new Uint8Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(SKEW + length), SKEW),
  pause: () => setImmediate(),
  // Threads get their next tasks only during a pause.
  pauseEveryMs: 2,
};

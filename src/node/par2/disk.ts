// PAR2's platform where files lie on a disk. Reads are synchronous, which is faster, and the job pauses
// between them.
import { freemem } from 'node:os';
import { decodeName } from '../../par2/format/names.js';
import type { OpenFile, Platform, Source } from '../../par2/work/platform.js';
import { withErrorPath } from '../files/errors.js';
import { hasStrayBytes, pathBytes } from '../files/path.js';
import { BUFFER_OFFSET, SyncFile } from '../files/read.js';

/** A path as reports give it. One that is not UTF-8 is read as Latin-1, as such a name in a set is. */
export const displayPath = (path: string): string => (hasStrayBytes(path) ? decodeName(pathBytes(path)) : path);

function open({ name, handle }: Source): OpenFile {
  const file = withErrorPath(name, () => new SyncFile(handle as string));
  return {
    read: (position, parts) => withErrorPath(name, () => file.readParts(position, parts)),
    close: () => file.close(),
  };
}

export const disk: Platform = {
  open,
  allocate: (length, forThreads) =>
    new Uint8Array(new (forThreads ? SharedArrayBuffer : ArrayBuffer)(BUFFER_OFFSET + length), BUFFER_OFFSET),
  workersCanRead: true,
  // Threads get their next tasks only during a pause.
  pauseEveryMs: 2,
  freeMemory: () => Math.min(freemem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY),
};

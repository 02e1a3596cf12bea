// What the name of an output stands for, as the system would read it.
import { isUtf8 } from 'node:buffer';
import { accessSync, closeSync, constants, fsyncSync, openSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { refuseOwnPipe, STANDARD_ERROR, STANDARD_OUTPUT } from './descriptors.js';
import { ifPossible } from './errors.js';
import { beside, systemPath, withSlashes } from './path.js';
import { readFile } from './read.js';
import { isSameFile, lstat, readLink, realPath, type Stats, stat, statIfPresent } from './stat.js';
import { windowsDevice } from './windows.js';

/** /dev/fd/3, or on Linux where that leads: /proc/PID/fd/3. */
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

export type OutputTarget =
  /** Open already, so whatever it holds belongs to someone else. */
  | { kind: 'descriptor'; descriptor: number }
  /** A device, a pipe or another process's descriptor, which cannot be replaced. */
  | { kind: 'device'; path: string; flags: 'w' | 'a' | 'r+' }
  /** A regular file, or nothing yet. `path` does not end in a link. */
  | { kind: 'file'; path: string; existing: Stats | undefined };

const matchDescriptor = (path: string): RegExpExecArray | null =>
  DESCRIPTOR.exec(join(realPath(dirname(path)), basename(path)));

/** Where a chain of symbolic links ends, even if nothing is there yet. */
function followLinks(path: string): string {
  if (matchDescriptor(path) || !lstat(path)?.isSymbolicLink()) return path;
  const target = readLink(path);
  return followLinks(isAbsolute(target) ? target : beside(path, target));
}

/** Node puts U+FFFD for each stray byte of an argument, so it would write to another file, and to one for many names. */
function refuseGarbled(name: string): void {
  const commandLine = name.includes('\ufffd') && ifPossible(() => readFile('/proc/self/cmdline'));
  if (commandLine && !isUtf8(commandLine)) throw new Error('the name is not UTF-8; write there with > instead');
}

/** `-` is standard output. */
export function outputTarget(name: string): OutputTarget {
  if (name === '-') return { kind: 'descriptor', descriptor: STANDARD_OUTPUT };
  const device = windowsDevice(name);
  if (device) return { kind: 'device', path: device, flags: 'r+' };
  refuseGarbled(name);
  // This refuses a loop of links, and a name that must be a folder and is none.
  const existing = /(^|\/)$/.test(withSlashes(name)) ? stat(name) : statIfPresent(name);
  refuseOwnPipe(name, existing);
  const path = followLinks(name);
  const [, owner = process.pid, number] = matchDescriptor(path) ?? [];
  if (number !== undefined) {
    if (Number(owner) !== process.pid) return { kind: 'device', path: name, flags: 'a' };
    return { kind: 'descriptor', descriptor: Number(number) };
  }
  if (existing && !existing.isFile()) return { kind: 'device', path: name, flags: 'w' };
  const descriptor = [STANDARD_OUTPUT, STANDARD_ERROR].find((each) => isSameFile(each, path));
  return descriptor ? { kind: 'descriptor', descriptor } : { kind: 'file', path, existing };
}

/** A rename could replace a read-only file, but the shell's `>` would not. */
export const checkWritable = (path: string): void => accessSync(systemPath(path), constants.W_OK);

export const openDevice = (path: string, flags: string): number => openSync(systemPath(path), flags);

export function closeDevice(descriptor: number): void {
  // A disk reports a failed write only now.
  if (ifPossible(() => stat(descriptor))?.isBlockDevice()) fsyncSync(descriptor);
  closeSync(descriptor);
}

// What lies at a path, where a path leads, and whether two lead to the same file.
import { type BigIntStats, fstatSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { ifPossible } from './errors.js';
import { pathFromLatin1, systemPath } from './path.js';

export type { Stats };

/** A path, or the descriptor of an open file. */
export type FileRef = string | number;

/** Follows links, and throws if nothing is there. */
export const stat = (file: FileRef): Stats => (typeof file === 'number' ? fstatSync(file) : statSync(systemPath(file)));

/** Follows links. Undefined if nothing is there. */
export const statIfPresent = (path: string): Stats | undefined => statSync(systemPath(path), { throwIfNoEntry: false });

/** Undefined after any failure too. Whoever goes on to read the file reports why. */
export const tryStat = (path: string): Stats | undefined => ifPossible(() => statIfPresent(path));

/** What lies at `path` itself, even if that is a link. Undefined if nothing does. */
export const lstat = (path: string): Stats | undefined => lstatSync(systemPath(path), { throwIfNoEntry: false });

export const readLink = (path: string): string => pathFromLatin1(readlinkSync(systemPath(path), 'latin1'));

/** Absolute, and with no link in it. */
export function realPath(path: string): string {
  try {
    return pathFromLatin1(realpathSync.native(systemPath(path), 'latin1'));
  } catch {
    // Some RAM disks of Windows cannot answer. Node's own version is second best, since it drops `a/..` unchecked.
    stat(path);
    return realpathSync(systemPath(path));
  }
}

/** The system's record of a file, to compare with others. */
export interface FileIdentity {
  readonly file: FileRef;
  /** As bigints, since the inode numbers of NTFS and of network disks pass 2^53. */
  readonly stats: BigIntStats;
}

export function identityOf(file: FileRef): FileIdentity | undefined {
  const stats = ifPossible(() =>
    typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(systemPath(file), { bigint: true, throwIfNoEntry: false }),
  );
  return stats && { file, stats };
}

/** A disk that has no inode numbers gives all zeros or all ones. */
const hasInode = ({ ino }: BigIntStats): boolean => ino !== 0n && BigInt.asIntN(64, ino) !== -1n;

/** Only Linux tells the path of a descriptor. */
const realPathOf = (file: FileRef): string | undefined =>
  ifPossible(() => realPath(typeof file === 'number' ? `/proc/self/fd/${file}` : file));

/**
 * Whether both are known to be one file. Inode numbers tell where there are any. But FAT and network mounts may give
 * a file a new number at any time, so real paths are compared too.
 */
export function isSameFile(one: FileRef | FileIdentity, other: FileRef): boolean {
  const [a, b] = [one, other].map((file) => (typeof file === 'object' ? file : identityOf(file)));
  if (!a || !b) return false;
  if (hasInode(a.stats) && hasInode(b.stats)) {
    if (a.stats.ino === b.stats.ino && a.stats.dev === b.stats.dev) return true;
    // Real paths are slow to get. `one` was looked at first, and a file does not grow older.
    if (b.stats.mtimeNs < a.stats.mtimeNs) return false;
  }
  const path = realPathOf(a.file);
  return path !== undefined && path === realPathOf(b.file);
}

// What commands read: a file, or standard input for `-`.
import { refuseOwnPipe, STANDARD_INPUT } from '../../node/files/descriptors.js';
import { escapeStrayBytes } from '../../node/files/path.js';
import { readChunks, readFile, SyncFile } from '../../node/files/read.js';
import { type FileRef, type Stats, stat } from '../../node/files/stat.js';
import { windowsDevice } from '../../node/files/windows.js';
import { textLines } from './text-lines.js';

const CHUNK = 1 << 18;
const MAX_TEXT_BYTES = 256 * 2 ** 20;

/** An input's name as messages give it. */
export const inputName = (name: string): string => (name === '-' ? 'standard input' : escapeStrayBytes(name));

export const inputFile = (name: string): FileRef => (name === '-' ? STANDARD_INPUT : (windowsDevice(name) ?? name));

/** Throws if there is no such input. */
export function inputStats(name: string): Stats {
  const device = windowsDevice(name);
  // Windows describes a device only once it is open.
  const stats = device ? SyncFile.with(device, ({ descriptor }) => stat(descriptor)) : stat(inputFile(name));
  if (name !== '-') refuseOwnPipe(name, stats);
  return stats;
}

/** The length of an input, if it is a regular file. */
export function inputSize(name: string): number | undefined {
  const stats = inputStats(name);
  return stats.isFile() ? stats.size : undefined;
}

export function inputChunks(name: string): AsyncIterable<Buffer> {
  if (name === '-') {
    const stats = stat(STANDARD_INPUT);
    // `process.stdin` would read a file in small pieces, and a directory or a disk as empty.
    if (!stats.isFile() && !stats.isDirectory() && !stats.isBlockDevice()) return process.stdin;
  }
  return readChunks(inputFile(name), CHUNK);
}

/** All the bytes of a list. */
export async function inputList(name: string): Promise<Buffer> {
  const refuseAbove = (length: number): void => {
    if (length > MAX_TEXT_BYTES) throw new Error(`a list may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB of text`);
  };
  const size = inputSize(name);
  refuseAbove(size ?? 0);
  if (size && name !== '-') return readFile(name);

  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of inputChunks(name)) {
    chunks.push(chunk);
    length += chunk.length;
    refuseAbove(length);
  }
  return Buffer.concat(chunks);
}

/** The lines of a text that someone saved: UTF-8 or UTF-16, with any line ending. */
export async function inputLines(name: string): Promise<string[]> {
  return [...textLines(await inputList(name))];
}

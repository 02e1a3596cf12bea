// What commands read: a file, or standard input for `-`.
import { createReadStream, fstatSync, readFileSync, statSync } from 'node:fs';
import { escapeStrayBytes, withStrayBytes } from './byte-names.js';
import { refuseOwnPipe } from './own-pipe.js';
import { textLines } from './text-lines.js';

const CHUNK = 1 << 18;
const MAX_TEXT_BYTES = 256 * 2 ** 20;

/** An input's name as messages give it. */
export const inputName = (name: string): string => (name === '-' ? 'standard input' : escapeStrayBytes(name));

/** The length of an input, if it is a regular file. Throws if there is no such input. */
export function inputSize(name: string): number | undefined {
  const stats = name === '-' ? fstatSync(0) : statSync(withStrayBytes(name));
  if (name !== '-') refuseOwnPipe(name, stats);
  return stats.isFile() ? stats.size : undefined;
}

export function inputChunks(name: string): AsyncIterable<Buffer> {
  if (name !== '-') return createReadStream(withStrayBytes(name), { highWaterMark: CHUNK });
  const stats = fstatSync(0);
  // `process.stdin` would read a file in small pieces, and a directory or a disk as empty.
  const onDisk = stats.isFile() || stats.isDirectory() || stats.isBlockDevice();
  return onDisk ? createReadStream('', { fd: 0, autoClose: false, highWaterMark: CHUNK }) : process.stdin;
}

/** All the bytes of a list. */
export async function inputList(name: string): Promise<Buffer> {
  const refuseAbove = (length: number): void => {
    if (length > MAX_TEXT_BYTES) throw new Error(`a list may hold at most ${MAX_TEXT_BYTES / 2 ** 20} MiB of text`);
  };
  const size = inputSize(name);
  refuseAbove(size ?? 0);
  if (size && name !== '-') return readFileSync(withStrayBytes(name));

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

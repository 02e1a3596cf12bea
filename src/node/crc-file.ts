import { open } from 'node:fs/promises';
import { tagOf, wrongType } from '../common/arguments.js';
import type { Crc, CrcValue, StreamOptions } from '../crc/index.js';

const CHUNK = 1 << 20;

/** A file's chunks, in two buffers: one is being read into while the other is summed. */
async function* chunksOf(path: string | URL): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    let [current, spare] = [Buffer.allocUnsafeSlow(CHUNK), Buffer.allocUnsafeSlow(CHUNK)];
    let reading = file.read(current, 0, CHUNK, null);
    for (;;) {
      const { bytesRead } = await reading;
      if (bytesRead === 0) return;
      reading = file.read(spare, 0, CHUNK, null);
      // A failure shows at the next `await`. If the caller stops before that, it concerns nobody.
      reading.catch(() => {});
      yield current.subarray(0, bytesRead);
      [current, spare] = [spare, current];
    }
  } finally {
    await file.close();
  }
}

/**
 * The CRC of a file of any size, in constant memory.
 *
 * @example
 * await crcFile('disk.img', createCrc('CRC-64/NVME'));
 */
export async function crcFile<V extends CrcValue>(
  path: string | URL,
  crc: Crc<V>,
  options?: StreamOptions,
): Promise<V> {
  if (typeof path !== 'string' && tagOf(path) !== 'URL') throw wrongType('path', 'a string or a URL', path);
  if (typeof crc?.computeStream !== 'function') throw wrongType('crc', 'a Crc from createCrc', crc);
  return crc.computeStream(chunksOf(path), options);
}

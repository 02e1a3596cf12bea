import { checkCallback, checkOptions, tagOf, wrongType } from '../../common/arguments.js';
import type { Crc, CrcValue, StreamOptions } from '../../crc/index.js';
import { checkPath, pathFromBytes } from '../files/path.js';
import { CHUNK, readBuffer, SyncFile } from '../files/read.js';
import { FileReader } from './file-reader.js';

let syncBuffer: Buffer | undefined;

/** It returns the path. */
function checkArguments(path: string | URL | Uint8Array, crc: Crc): string {
  if (typeof path !== 'string' && !['URL', 'Uint8Array'].includes(tagOf(path))) {
    throw wrongType('path', 'a string, a URL or a Buffer', path);
  }
  if (typeof crc?.computeStream !== 'function') throw wrongType('crc', 'a Crc from createCrc', crc);
  if (typeof path === 'string') return path;
  return ArrayBuffer.isView(path) ? pathFromBytes(path) : checkPath('path', path);
}

/**
 * The CRC of a file of any size, in constant memory. It never blocks the event loop on the disk, and other threads help
 * with a large file. `path` may be bytes, for a name that is not UTF-8.
 *
 * @example
 * await crcFile('disk.img', createCrc('CRC-64/NVME'));
 */
export async function crcFile<V extends CrcValue>(
  path: string | URL | Uint8Array,
  crc: Crc<V>,
  options?: StreamOptions,
): Promise<V> {
  const reader = new FileReader(checkArguments(path, crc), crc);
  const { signal, onProgress } = checkOptions(options, ['signal', 'onProgress']);
  checkCallback('onProgress', onProgress);
  return reader.finish(
    await crc.computeStream(reader.chunks(), { signal, onProgress: () => onProgress?.(reader.progress()) }),
  );
}

/**
 * The CRC of a file, read on the calling thread in constant memory. For small files that is several times as fast as
 * `crcFile`, but nothing else runs meanwhile.
 *
 * @example
 * const values = paths.map((path) => crcFileSync(path, crc));
 */
export function crcFileSync<V extends CrcValue>(path: string | URL | Uint8Array, crc: Crc<V>): V {
  syncBuffer ??= readBuffer(CHUNK);
  const buffer = syncBuffer;
  return SyncFile.with(checkArguments(path, crc), (file) => {
    let value = crc.compute(buffer.subarray(0, file.readNext(buffer)));
    for (let length = file.readNext(buffer); length > 0; length = file.readNext(buffer)) {
      value = crc.compute(buffer.subarray(0, length), value);
    }
    return value;
  });
}

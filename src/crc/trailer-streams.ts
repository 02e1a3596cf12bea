// Web Streams that put a CRC after their data, and check it and take it off: `append` and `verify` in constant memory.
import { checkOptions, wrongType } from '../common/arguments.js';
import { type Bytes, joinBytes } from '../common/bytes.js';
import { UncorrectableError } from '../common/errors.js';
import { TextChunks } from '../common/text-chunks.js';
import type { Crc, FrameOptions } from './crc.js';
import type { Hasher } from './hasher.js';
import { byteLength, checkByteOrder, writeValue } from './wire.js';

/** A hasher, and the bytes that should follow what it has seen. */
function startTrailer(crc: Crc, options: FrameOptions | undefined): { hasher: Hasher; trailer(): Uint8Array } {
  if (typeof crc?.hasher !== 'function') throw wrongType('crc', 'a Crc from createCrc', crc);
  const byteOrder = checkByteOrder(checkOptions(options, ['byteOrder']).byteOrder, crc.model);
  const hasher = crc.hasher();
  return { hasher, trailer: () => writeValue(new Uint8Array(byteLength(crc.model.width)), hasher.value(), byteOrder) };
}

/**
 * A stream that passes its data on, and then the CRC of it, as `crc.append` would.
 *
 * @example
 * file.stream().pipeThrough(appendCrcStream(createCrc('CRC-64/NVME'))).pipeThrough(encodeStream(codec));
 */
export function appendCrcStream(crc: Crc, options?: FrameOptions): TransformStream<Bytes, Uint8Array<ArrayBuffer>> {
  const { hasher, trailer } = startTrailer(crc, options);
  const text = new TextChunks();
  return new TransformStream({
    transform(chunk, controller) {
      // A copy, since a writer may reuse its buffer.
      const bytes = new Uint8Array(text.bytesOf(chunk));
      hasher.update(bytes);
      if (bytes.length > 0) controller.enqueue(bytes);
    },
    flush(controller) {
      const rest = text.rest();
      hasher.update(rest);
      controller.enqueue(joinBytes(rest, trailer()));
    },
  });
}

/**
 * A stream that passes on all but the CRC that ends its data. If that is wrong or absent, it ends with an
 * `UncorrectableError`, so trust what it gave only once it has closed.
 */
export function verifyCrcStream(crc: Crc, options?: FrameOptions): TransformStream<Bytes, Uint8Array<ArrayBuffer>> {
  const { hasher, trailer } = startTrailer(crc, options);
  const length = byteLength(crc.model.width);
  const text = new TextChunks();
  let last = new Uint8Array(0);

  const take = (chunk: Uint8Array, controller: TransformStreamDefaultController<Uint8Array<ArrayBuffer>>): void => {
    const bytes = joinBytes(last, chunk);
    const data = bytes.subarray(0, Math.max(0, bytes.length - length));
    last = bytes.slice(data.length);
    hasher.update(data);
    if (data.length > 0) controller.enqueue(data);
  };

  return new TransformStream({
    transform: (chunk, controller) => take(text.bytesOf(chunk), controller),
    flush(controller) {
      take(text.rest(), controller);
      if (last.length < length) throw new UncorrectableError('the data is too short to end in a CRC');
      if (trailer().some((byte, i) => byte !== last[i]))
        throw new UncorrectableError('the CRC does not match the data');
    },
  });
}

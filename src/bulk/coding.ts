// Takes a Blob through a codec, a piece on each thread.
import type { Codec } from '../codec/codec.js';
import { checkMaxErrors } from '../codec/damage.js';
import { checkCodec, type DamageOptions } from '../codec/pieces.js';
import { checkBoolean, checkCallback, checkOptions, wrongValue } from '../common/arguments.js';
import { checkBlob } from '../common/blobs.js';
import { UncorrectableError } from '../common/errors.js';
import { BULK_OPTIONS, BulkJob, type BulkOptions } from './job.js';
import { DATA_CRC_BYTES, dataCrc, rangeOf } from './tasks.js';

/** Options of `encodeBlob`. */
export interface EncodeBlobOptions extends BulkOptions {
  /** The stream has the data's CRC-64/NVME inside, as with `cyclic encode --crc`, by which decoding proves its result. */
  crc?: boolean;
}

/** Options of `decodeBlob`. */
export interface DecodeBlobOptions extends EncodeBlobOptions, DamageOptions {}

function checkArguments(blob: Blob, codec: Codec, crc: boolean): void {
  checkBlob('blob', blob);
  checkCodec(codec);
  checkBoolean('crc', crc);
  const { order } = codec.code.field;
  if (order !== 2 && order !== 256) throw wrongValue("the order of the codec's field", '2 or 256 for a Blob', order);
}

/** Where each piece starts, and then the end. The last piece has at least `tail` bytes, if there are so many. */
function cutsOf(size: number, pieceLength: number, unit: number, tail: number): number[] {
  const cuts: number[] = [];
  const lastStart = Math.max(0, unit * Math.floor((size - tail) / unit));
  for (let start = 0; start < lastStart; start += pieceLength) cuts.push(start);
  return [...cuts, lastStart, size];
}

/**
 * What `codec.encode` gives for all of a Blob, as a stream. The work is shared among workers, and memory stays flat.
 *
 * @example
 * await encodeBlob(file, codec, { crc: true }).pipeTo(await handle.createWritable());
 */
export function encodeBlob(
  blob: Blob,
  codec: Codec,
  options?: EncodeBlobOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const { crc: withCrc = false, ...rest } = checkOptions(options, ['crc', ...BULK_OPTIONS]);
  checkArguments(blob, codec, withCrc);
  codec.encodedLength(blob.size + (withCrc ? DATA_CRC_BYTES : 0));
  const job = new BulkJob(rest, { bytes: blob.size, codec });
  const cuts = cutsOf(blob.size, job.pieceLength(blob.size, codec.chunkLength), codec.chunkLength, 0);
  const encode = (i: number, crcSoFar?: bigint) =>
    job.run('encode', [rangeOf(blob, cuts[i], cuts[i + 1])], { offset: cuts[i], withCrc, crcSoFar });

  async function* chunks(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    let [done, crcSoFar] = [0, withCrc ? 0n : undefined];
    for await (const { outputs, crc } of job.inOrder(cuts.length - 2, encode)) {
      done++;
      if (crcSoFar !== undefined) crcSoFar = dataCrc().combine(crcSoFar, crc, cuts[done] - cuts[done - 1]);
      job.progress(cuts[done], blob.size);
      yield outputs[0];
    }
    // The last piece is less than a chunk. It waits for the others, since it ends in their CRC.
    const { outputs } = await encode(done, crcSoFar);
    job.progress(blob.size, blob.size);
    yield outputs[0];
  }
  return job.stream(chunks());
}

/**
 * The data in a Blob that was encoded, repaired, as a stream. Trust what it gave only once it has closed: damage past
 * repair, or a wrong CRC, ends it with an `UncorrectableError`.
 *
 * @example
 * await decodeBlob(file, codec, { crc: true }).pipeTo(await handle.createWritable());
 */
export function decodeBlob(
  blob: Blob,
  codec: Codec,
  options?: DecodeBlobOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const known = ['crc', 'maxErrors', 'onDamage', 'onErased', ...BULK_OPTIONS] as const;
  const { crc: withCrc = false, maxErrors, onDamage, onErased, ...rest } = checkOptions(options, known);
  checkArguments(blob, codec, withCrc);
  checkMaxErrors(maxErrors, codec.code);
  checkCallback('onDamage', onDamage);
  checkCallback('onErased', onErased);
  const job = new BulkJob(rest, { bytes: blob.size, codec });
  const unit = codec.encodedLength(codec.chunkLength);
  const tail = withCrc ? unit * Math.ceil(DATA_CRC_BYTES / codec.chunkLength) : 0;
  const cuts = cutsOf(blob.size, job.pieceLength(blob.size, unit), unit, tail);
  const last = cuts.length - 2;
  const lists = { listsDamage: onDamage !== undefined, listsErased: onErased !== undefined };
  const decode = (i: number) => {
    const trailerBytes = withCrc ? (i === last ? DATA_CRC_BYTES : 0) : undefined;
    return job.run('decode', [rangeOf(blob, cuts[i], cuts[i + 1])], {
      offset: cuts[i],
      maxErrors,
      trailerBytes,
      ...lists,
    });
  };

  async function* chunks(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    let [done, crcSoFar] = [0, 0n];
    for await (const { outputs, crc, findings } of job.inOrder(last + 1, decode)) {
      for (const found of findings) {
        if ('erased' in found) onErased?.(found.erased);
        else onDamage?.({ corrected: Array.from(found.corrected), failed: Array.from(found.failed) });
      }
      const [whole] = outputs;
      const hasTrailer = withCrc && done === last;
      if (hasTrailer && whole.length < DATA_CRC_BYTES)
        throw new UncorrectableError('the data is too short to end in a CRC');
      const data = hasTrailer ? whole.subarray(0, -DATA_CRC_BYTES) : whole;
      if (withCrc) crcSoFar = dataCrc().combine(crcSoFar, crc, data.length);
      // The reader may take over the buffer.
      const isWrong = hasTrailer && crcSoFar !== new DataView(whole.buffer).getBigUint64(data.length, true);
      job.progress(cuts[++done], blob.size);
      yield data;
      if (isWrong) throw new UncorrectableError('the CRC does not match the data');
    }
  }
  return job.stream(chunks());
}

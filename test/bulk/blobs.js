// Streams and shard files as bytes. It knows the shard format from the manual, and uses none of the library's code for it.
import { crc32c, crc64nvme, createShardCodec } from 'cyclic-codes';
import { joinBlobs, splitBlob } from 'cyclic-codes/bulk';

export const PIECE = 65536;
export const SHARD = PIECE - 36;

export async function bytesOf(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function split(data, shape, options) {
  const codec = createShardCodec(shape);
  const parts = Array.from({ length: codec.dataShards + codec.parityShards }, () => []);
  const outputs = parts.map((chunks) => new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  await splitBlob(new Blob([data]), codec, outputs, options);
  return parts.map((chunks) => Buffer.concat(chunks));
}

export const join = (shards, options) =>
  bytesOf(
    joinBlobs(
      shards.map((shard) => new Blob([shard])),
      options,
    ),
  );

/** Gives a piece, changed in place, a checksum that fits it. */
export function seal(piece) {
  piece.writeUInt32LE(crc32c(Buffer.concat([piece.subarray(36), piece.subarray(0, 32)])), 32);
  return piece;
}

export function splitByTheManual(data, shape) {
  const codec = createShardCodec({ ...shape, backend: 'js' });
  const { dataShards: k, parityShards: m, matrix } = codec;
  const files = Array.from({ length: k + m }, () => []);
  for (let stripe = 0; stripe === 0 || stripe * k * SHARD < data.length; stripe++) {
    const end = (stripe + 1) * k * SHARD;
    for (const [place, shard] of codec.encode(data.subarray(end - k * SHARD, end)).entries()) {
      const header = Buffer.alloc(36);
      header.write('CYSH');
      header.set([1, ['vandermonde', 'cauchy', 'zfec'].indexOf(matrix), k, m], 4);
      header.writeUInt32LE(place, 8);
      header.writeUInt32LE(stripe, 12);
      header.writeBigUInt64LE(BigInt(data.length), 16);
      header.writeBigUInt64LE(crc64nvme(data.subarray(0, end)), 24);
      files[place].push(seal(Buffer.concat([header, shard])));
    }
  }
  return files.map((pieces) => Buffer.concat(pieces));
}

/** A Blob's shape, which counts the bytes that are read and lets `onRead(start, end)` interfere. */
export function watched(data, onRead) {
  const meter = { bytes: 0 };
  const part = (start, end) => ({
    size: end - start,
    slice: (from, to) => part(Math.min(end, start + from), Math.min(end, start + to)),
    async arrayBuffer() {
      meter.bytes += end - start;
      return (await onRead?.(start, end)) ?? new Uint8Array(data.subarray(start, end)).buffer;
    },
  });
  return [part(0, data.length), meter];
}

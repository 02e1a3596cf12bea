import { createShardCodec } from 'cyclic-codes';
import { type BulkOptions, decodeBlob, encodeBlob, joinBlobs, type ShardDamage, splitBlob } from 'cyclic-codes/bulk';
import { dvbT } from 'cyclic-codes/standards';

declare const file: Blob;
declare const output: WritableStream<Uint8Array>;
declare const anyOutput: WritableStream;

const options: BulkOptions = {
  threads: 2,
  signal: AbortSignal.timeout(1000),
  onProgress: (done, total) => done / total,
};
const shards = createShardCodec({ dataShards: 1, parityShards: 1 });

encodeBlob(file, dvbT(), { crc: true, ...options }).pipeTo(output);
new Response(decodeBlob(file, dvbT(), { maxErrors: 4, onDamage: ({ corrected }) => corrected.length }));
export const split: Promise<void> = splitBlob(file, shards, [output, anyOutput], options);
joinBlobs(new Set([file]), { onDamage: ({ pieces }: ShardDamage) => pieces.length })
  .getReader()
  .read()
  .then(({ value }) => value && new Blob([value]));

// @ts-expect-error A stream is no Blob.
encodeBlob(file.stream(), dvbT());
// @ts-expect-error Shard files always have their CRC.
joinBlobs([file], { crc: true });
// @ts-expect-error Splitting takes a shard codec.
splitBlob(file, dvbT(), [output]);

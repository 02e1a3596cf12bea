import { checkOptions, wrongType, wrongValue } from '../common/arguments.js';
import { checkBlob } from '../common/blobs.js';
import type { ShardCodec } from '../shards/codec.js';
import { BULK_OPTIONS, BulkJob, type BulkOptions } from './job.js';
import { PIECE_BYTES, stripeLength, stripeStart, writeHeader } from './shard-format.js';
import { dataCrc, rangeOf } from './tasks.js';

type Writer = WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>>;

function checkOutputs(outputs: readonly WritableStream[], count: number): void {
  if (!Array.isArray(outputs)) throw wrongType('outputs', `an array of ${count} WritableStreams`, outputs);
  if (outputs.length !== count)
    throw wrongValue('the length of outputs', `${count}, one for each shard`, outputs.length);
  for (const [i, output] of outputs.entries()) {
    const isFree = typeof output?.getWriter === 'function' && !output.locked && outputs.indexOf(output) === i;
    if (!isFree) throw wrongType(`outputs[${i}]`, 'a WritableStream that nothing else writes to', output);
  }
}

async function writeShards(job: BulkJob, blob: Blob, codec: ShardCodec, writers: readonly Writer[]): Promise<void> {
  const { dataShards, parityShards, matrix } = codec;
  const layout = { dataShards, parityShards, matrix, length: blob.size };
  const backend = codec.backend === 'js' ? codec.backend : undefined;
  const ranges = job.stripeRanges(layout, writers.length);
  const split = (i: number) => {
    const { first, end } = ranges[i];
    const data = rangeOf(blob, stripeStart(layout, first), stripeStart(layout, end));
    return job.run('split', [data], { ...ranges[i], backend });
  };

  let [stripe, runningCrc] = [0, 0n];
  for await (const { outputs, crcs } of job.inOrder(ranges.length, split)) {
    for (const [i, crc] of crcs.entries()) {
      runningCrc = dataCrc().combine(runningCrc, crc, stripeLength(layout, stripe));
      for (const [place, pieces] of outputs.entries())
        writeHeader(pieces, i * PIECE_BYTES, { layout, place, stripe, runningCrc });
      stripe++;
    }
    await job.unlessEnded(Promise.all(writers.map((writer, place) => writer.write(outputs[place]))));
    job.progress(stripeStart(layout, stripe), blob.size);
  }
  await job.unlessEnded(Promise.all(writers.map((writer) => writer.close())));
}

/**
 * Writes a shard file to each of the k + m `outputs`, and closes them all, or aborts them all. Any k of the files give
 * the Blob back through `joinBlobs`, and nothing else need be kept.
 *
 * @example
 * await splitBlob(file, createShardCodec({ dataShards: 4, parityShards: 2 }), sixStreams);
 */
export async function splitBlob(
  blob: Blob,
  codec: ShardCodec,
  outputs: readonly WritableStream<Uint8Array<ArrayBuffer>>[],
  options?: BulkOptions,
): Promise<void> {
  checkBlob('blob', blob);
  if (typeof codec?.reconstruct !== 'function') throw wrongType('codec', 'a codec from createShardCodec', codec);
  checkOutputs(outputs, codec.dataShards + codec.parityShards);
  const job = new BulkJob(checkOptions(options, BULK_OPTIONS), { bytes: blob.size });
  const writers = outputs.map((output) => output.getWriter());
  try {
    await writeShards(job, blob, codec, writers);
  } catch (error) {
    // Not awaited: an output that is stuck in a write would never answer.
    for (const writer of writers) writer.abort(error).catch(() => {});
    throw error;
  } finally {
    job.end();
    for (const writer of writers) writer.releaseLock();
  }
}

// The seven jobs on Blobs. Like probe.js it imports nothing, and what it reports is JSON.

export const SHARDS = { dataShards: 4, parityShards: 2 };
export const SLICING = { sliceSize: 2 ** 16, recoverySlices: 8 };
/** A few pieces for each of two workers, and an odd end. */
export const LENGTH = 2 ** 21 + 12_345;

export function bytesOf(length) {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = Math.imul(i, i + 0x9e3779b9) >>> 24;
  return bytes;
}

/** Places in an encoded stream, far enough apart to be corrected. */
export const errorsIn = (length) => Array.from({ length: Math.floor(length / 50_000) }, (_, i) => 50_000 * i);

const read = async (blob) => new Uint8Array(await blob.arrayBuffer());

/**
 * Makes their inputs, and gives the jobs by name. Each takes its function's options and sums up its result. Those that
 * stream also await `onChunk` for each chunk.
 */
export async function prepareJobs(
  library,
  { length = LENGTH, fileOf = (bytes, name) => new File([bytes], name) } = {},
) {
  const { crc32, createCodec, createCrc, createShardCodec, reedSolomon } = library;
  const codec = createCodec(reedSolomon({ n: 255, k: 223 }));
  const shardCodec = createShardCodec(SHARDS);
  const here = { threads: 0 };

  const data = bytesOf(length);
  const file = fileOf(data, 'data.bin');
  const damaged = fileOf(data.slice().fill(0, 70_000, 200_000), 'data.bin');
  const stream = codec.encode(createCrc('CRC-64/NVME').append(data));
  for (const at of errorsIn(length)) stream[at] ^= 0x5a;
  const encoded = fileOf(stream, 'data.rs');

  const parts = Array.from({ length: shardCodec.dataShards + shardCodec.parityShards }, () => []);
  const collectors = parts.map((chunks) => new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  await library.splitBlob(file, shardCodec, collectors, here);
  const shards = await Promise.all([5, 1, 4, 2].map(async (i) => fileOf(await read(new Blob(parts[i])), `${i}`)));
  const volumes = await library.createPar2([file], { ...SLICING, ...here });
  const set = await Promise.all(volumes.map(async (volume) => fileOf(await read(volume), volume.name)));

  function summer(onChunk) {
    const sum = { value: 0 };
    sum.input = new WritableStream({
      async write(chunk) {
        sum.value = crc32(chunk, sum.value);
        await onChunk?.();
      },
    });
    return sum;
  }
  async function sumOf(readable, onChunk) {
    const sum = summer(onChunk);
    await readable.pipeTo(sum.input);
    return sum.value;
  }
  const sumsOf = (files) => Promise.all(files.map(async (each) => [each.name, crc32(await read(each))]));

  return {
    encodeBlob: (options, onChunk) => sumOf(library.encodeBlob(file, codec, { crc: true, ...options }), onChunk),
    async decodeBlob(options, onChunk) {
      const corrected = [];
      const onDamage = (damage) => corrected.push(...damage.corrected);
      const decoded = await sumOf(library.decodeBlob(encoded, codec, { crc: true, onDamage, ...options }), onChunk);
      return { decoded, corrected: crc32(String(corrected)) };
    },
    async splitBlob(options, onChunk) {
      const sums = parts.map(() => summer(onChunk));
      await library.splitBlob(
        file,
        shardCodec,
        sums.map(({ input }) => input),
        options,
      );
      return sums.map(({ value }) => value);
    },
    joinBlobs: (options, onChunk) => sumOf(library.joinBlobs(shards, options), onChunk),
    createPar2: async (options) => sumsOf(await library.createPar2([file], { ...SLICING, ...options })),
    async verifyPar2(options) {
      const { status, files } = await library.verifyPar2([...set, damaged], options);
      return { status, lostSlices: files[0].lostSlices };
    },
    repairPar2: async (options) => sumsOf((await library.repairPar2([...set, damaged], options)).files),
  };
}

/** What each job gives when it is asked to use two workers. `watch` runs a job, and may tell more of it. */
export async function probeBulk(library, watch = async (job) => ({ result: await job() })) {
  const report = {};
  for (const [name, job] of Object.entries(await prepareJobs(library)))
    report[name] = await watch(() => job({ threads: 2 }));
  return report;
}

// For Jest with no configuration, in its node and jsdom environments.
const { createHash } = require('node:crypto');
const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const { readFileSync } = require('node:fs');
const zlib = require('node:zlib');
const root = require('cyclic-codes');
const bulk = require('cyclic-codes/bulk');
const { crc32, createCrc } = require('cyclic-codes/crc');
const node = require('cyclic-codes/node');
const par2 = require('cyclic-codes/par2');
const { dvbT, golay24 } = require('cyclic-codes/standards');
const { recover } = require('../recover.cjs');

const TEXT = 'naïve € 😀 \ud83d '.repeat(5000);

test('text is summed and encoded as UTF-8', () => {
  for (const text of ['123456789', 'é', TEXT]) expect(crc32(text)).toBe(zlib.crc32(Buffer.from(text)));
  const codec = dvbT();
  expect(Buffer.from(codec.decode(codec.encode(TEXT)).data).equals(Buffer.from(TEXT))).toBe(true);
});

test('the work runs on wasm', () => {
  const shards = root.createShardCodec({ dataShards: 4, parityShards: 2 });
  expect([createCrc('CRC-32'), dvbT(), shards].map(({ backend }) => backend)).toEqual(['wasm', 'wasm', 'wasm']);
});

test("Node's buffers are taken, though they come from outside Jest's realm", () => {
  const data = createHash('sha256').digest();
  const codec = root.createShardCodec({ dataShards: 4, parityShards: 2 });
  const [, , ...rest] = codec.encode(data).map((shard) => Buffer.from(shard));
  expect([...codec.decode([null, null, ...rest], data.length).data]).toEqual([...data]);
  expect(crc32(data)).toBe(zlib.crc32(data));
});

test('the entry points share their classes', () => {
  expect(root.createCrc).toBe(createCrc);
  expect(bulk.UncorrectableError).toBe(root.UncorrectableError);
  expect(par2.UncorrectableError).toBe(root.UncorrectableError);
  expect(() => golay24().decode(0xf)).toThrow(root.UncorrectableError);
  expect(root.createCodec(dvbT().code).code.k).toBe(188);
});

test("streams work, given Node's TransformStream and Blob", async () => {
  const { TransformStream } = require('node:stream/web');
  const { Blob } = require('node:buffer');
  globalThis.TransformStream = TransformStream;
  const encoded = new Blob([TEXT]).stream().pipeThrough(root.encodeStream(dvbT()));
  expect(await createCrc('CRC-32').computeStream(encoded)).toBe(crc32(dvbT().encode(TEXT)));
});

describe("the environment's own Blob, given Node's streams", () => {
  const { ReadableStream, WritableStream } = require('node:stream/web');
  const data = Buffer.from(TEXT);
  const collector = (chunks) => new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  async function collect(stream) {
    const chunks = [];
    await stream.pipeTo(collector(chunks));
    return Buffer.concat(chunks);
  }

  let threads = 0;
  const onThread = () => threads++;
  beforeEach(() => {
    globalThis.ReadableStream = ReadableStream;
    threads = 0;
    subscribe('worker_threads', onThread);
  });
  afterEach(() => unsubscribe('worker_threads', onThread));

  describe.each([{}, { threads: 0 }, { threads: 2 }])('with %j', (options) => {
    const expectThreads = () => expect(threads).toBe(2 * (options.threads ?? 0));

    test('is encoded and decoded', async () => {
      const encoded = await collect(bulk.encodeBlob(new Blob([data]), dvbT(), options));
      expect(encoded.equals(dvbT().encode(data))).toBe(true);
      encoded[1000] ^= 1;
      expect((await collect(bulk.decodeBlob(new Blob([encoded]), dvbT(), options))).equals(data)).toBe(true);
      expectThreads();
    }, 60_000);

    test('is split and joined', async () => {
      const parts = [[], [], []];
      const codec = root.createShardCodec({ dataShards: 2, parityShards: 1 });
      await bulk.splitBlob(new Blob([data]), codec, parts.map(collector), options);
      const shards = parts.slice(1).map((chunks) => new Blob(chunks));
      expect((await collect(bulk.joinBlobs(shards, options))).equals(data)).toBe(true);
      expectThreads();
    }, 60_000);
  });
});

test("the environment's own File is protected", async () => {
  const file = new File([TEXT], 'bär.txt');
  expect((await par2.verifyPar2([file, ...(await par2.createPar2([file]))])).status).toBe('intact');
});

test('a file is summed', async () => {
  expect(await node.crcFile(__filename, createCrc('CRC-32'))).toBe(zlib.crc32(readFileSync(__filename)));
});

test('a file is protected and repaired', async () => {
  expect(await recover(node)).toEqual({ found: 'repairable', restored: true, usedFreeCores: true });
}, 150_000);

import { execFileSync } from 'node:child_process';
import { openAsBlob, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import workerThreads from 'node:worker_threads';
import { bch, createCodec, createCrc, GF, golay, reedSolomon, UncorrectableError } from 'cyclic-codes';
import { decodeBlob, encodeBlob } from 'cyclic-codes/bulk';
import { ccsds, nand } from 'cyclic-codes/standards';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEADLINE, root, scratchFolder } from '../support/cli.js';
import { expectSame } from '../support/codec.js';
import { randomBytes, randomPositions, randomSource } from '../support/random.js';
import { bytesOf, watched } from './blobs.js';

const rs = createCodec(reedSolomon({ n: 255, k: 223 }), { interleave: 4 });
const data = randomBytes(2048 * 1100);
const large = Buffer.alloc(2 ** 26);

/** The workers that the running test starts. `replace` may give another script. */
function spyOnWorkers(replace = (script) => script) {
  const { Worker } = workerThreads;
  const workers = [];
  workerThreads.Worker = class extends Worker {
    constructor(script, options) {
      super(replace(script), options);
      workers.push(this);
    }
  };
  onTestFinished(() => void Object.assign(workerThreads, { Worker }));
  return workers;
}

const allEnded = (workers) =>
  vi.waitUntil(() => workers.length > 0 && workers.every(({ threadId }) => threadId === -1), 20_000);

test.each([
  ['Reed-Solomon on the calling thread', rs, 0],
  [
    'Reed-Solomon with another field and other roots',
    createCodec(reedSolomon({ n: 85, k: 71, field: GF(256, { modulus: 0x11b }), firstRoot: 5, rootStep: 3 })),
    2,
  ],
  [
    'shortened BCH in another extension',
    createCodec(bch({ n: 255, distance: 9, extension: GF(256, { modulus: 0x12b }) }).shorten(9)),
    2,
  ],
  ['Golay', createCodec(golay(), { interleave: 131 }), 2],
  ['CCSDS', ccsds({ interleave: 5 }), 2],
  ['NAND pages', nand({ sectorBytes: 512, t: 4, pageBytes: 2048, spareBytes: 64, swapBits: true, eccOffset: 2050 }), 2],
])('%s gives the bytes and the positions of one call', async (_, codec, threads) => {
  const workers = spyOnWorkers();
  const stream = await bytesOf(encodeBlob(new Blob([data]), codec, { threads }));
  expectSame(stream, codec.encode(data));
  for (const at of randomPositions(randomSource(1), 30, stream.length)) stream[at] ^= 0x10;
  stream.fill(0x55, 2_000_000, 2_000_150);
  const found = { corrected: [], failed: [] };
  const onDamage = ({ corrected, failed }) => {
    found.corrected.push(...corrected);
    found.failed.push(...failed);
  };
  const { data: expected, ...damage } = codec.tryDecode(stream);
  expectSame(await bytesOf(decodeBlob(new Blob([stream]), codec, { threads, onDamage })), expected);
  expect([found, workers.length]).toEqual([damage, 2 * threads]);
});

test('erased sectors are counted through the Blob', async () => {
  const codec = nand({ sectorBytes: 512, t: 4 });
  const stream = codec.encode(data).fill(0xff, 519 * 4000, 519 * 4002);
  const erased = [];
  await bytesOf(decodeBlob(new Blob([stream]), codec, { threads: 1, onErased: (sectors) => erased.push(...sectors) }));
  expect(erased).toEqual([4000, 4001]);
});

test('with `crc`, every length gives the format of encode --crc, and damage that no decoder sees is caught', async () => {
  for (const [codec, lengths] of [
    [rs, [0, 1, 884, 885, 892, 893, 2 ** 20 + 3]],
    [createCodec(golay()), [0, 1, 11, 12, 13, 100]],
  ]) {
    for (const length of lengths) {
      const part = data.subarray(0, length);
      const stream = await bytesOf(encodeBlob(new Blob([part]), codec, { crc: true }));
      expectSame(stream, codec.encode(createCrc('CRC-64/NVME').append(part)));
      expectSame(await bytesOf(decodeBlob(new Blob([stream]), codec, { crc: true })), part);
    }
  }
  const zeroed = (await bytesOf(encodeBlob(new Blob([data]), rs, { crc: true }))).fill(0, 1020, 2040);
  await expect(bytesOf(decodeBlob(new Blob([zeroed]), rs, { crc: true }))).rejects.toThrow('the CRC does not match');
  await expect(bytesOf(decodeBlob(new Blob([]), rs, { crc: true }))).rejects.toThrow('too short to end in a CRC');
});

test.each([0, 1])('on %i threads, damage past repair and a wrong length keep their errors', async (threads) => {
  const stream = rs.encode(data);
  const error = await bytesOf(
    decodeBlob(new Blob([stream.slice().fill(7, 1020 * 2000, 1020 * 2000 + 200)]), rs, { threads }),
  ).catch((reason) => reason);
  expect([error instanceof UncorrectableError, error.failed]).toEqual([true, [8000, 8001, 8002, 8003]]);
  await expect(bytesOf(decodeBlob(new Blob([stream.subarray(0, 1020 * 9 + 5)]), rs, { threads }))).rejects.toThrow(
    RangeError,
  );
});

test('progress rises to the size of the Blob', async () => {
  const seen = [];
  await bytesOf(encodeBlob(new Blob([data]), rs, { onProgress: (done, total) => seen.push(done / total) }));
  expect(seen.length).toBeGreaterThan(2);
  expect([seen.at(-1), seen]).toEqual([1, seen.toSorted((a, b) => a - b)]);
});

test("a Blob of a file, which Node cannot post, and a codec of someone else's both work", async () => {
  const path = join(scratchFolder(), 'data');
  writeFileSync(path, data);
  expectSame(await bytesOf(encodeBlob(await openAsBlob(path), rs, { threads: 2 })), rs.encode(data));
  const wrapped = new Proxy({}, { get: (_, key) => (typeof rs[key] === 'function' ? rs[key].bind(rs) : rs[key]) });
  expectSame(await bytesOf(encodeBlob(new Blob([data]), wrapped, { threads: 2 })), rs.encode(data));
});

test('nothing is read before the stream is, and a slow reader holds the work back', async () => {
  const [blob, meter] = watched(large);
  const reader = encodeBlob(blob, rs, { threads: 1 }).getReader();
  await sleep(20);
  expect(meter.bytes).toBe(0);
  await reader.read();
  await sleep(200);
  expect(meter.bytes).toBeLessThanOrEqual(3 * 2 ** 23);
  await reader.cancel();
});

describe('the workers end', () => {
  test.each(['abort', 'cancel', 'throw', 'finish'])('on %s', async (how) => {
    const [workers, controller] = [spyOnWorkers(), new AbortController()];
    const onProgress = () => {
      if (how === 'throw') throw new Error('enough');
    };
    const stream = encodeBlob(new Blob([data]), rs, { threads: 2, signal: controller.signal, onProgress });
    const reader = stream.getReader();
    await reader.read().catch(() => {});
    if (how === 'abort') controller.abort(new Error('enough'));
    if (how === 'cancel') await reader.cancel();
    if (how === 'finish') while (!(await reader.read()).done);
    if (how === 'abort' || how === 'throw') await expect(reader.closed).rejects.toThrow('enough');
    await allEnded(workers);
  });

  test('and a stream that is left unread does not keep the process alive', () => {
    const source = `import * as lib from 'cyclic-codes'; import { encodeBlob } from 'cyclic-codes/bulk';
      const stream = encodeBlob(new Blob([new Uint8Array(2e7)]), lib.createCodec(lib.golay()), { threads: 1 });
      console.log((await stream.getReader().read()).done);`;
    expect(
      String(execFileSync(process.execPath, ['--input-type=module', '-e', source], { cwd: root, ...DEADLINE })),
    ).toContain('false');
  });
});

test('a worker that dies is an error, and one that cannot start leaves the work to this thread', async () => {
  let script =
    "require('node:worker_threads').parentPort.on('message', () => process.exit()).postMessage({ isReady: true })";
  spyOnWorkers(() => script);
  await expect(bytesOf(encodeBlob(new Blob([data]), rs, { threads: 2 }))).rejects.toThrow('ended before its work did');
  script = 'throw new Error("no")';
  expectSame(await bytesOf(encodeBlob(new Blob([data]), rs, { threads: 2 })), rs.encode(data));
});

test('a file that shrinks or cannot be read is an error, and never a short stream', async () => {
  const encoding = (onRead) => bytesOf(encodeBlob(watched(data, (start) => (start > 0 ? onRead() : undefined))[0], rs));
  await expect(encoding(() => new ArrayBuffer(892))).rejects.toThrow('changed while it was being read');
  await expect(encoding(() => Promise.reject(new Error('gone')))).rejects.toThrow('gone');
});

test.each([
  [() => encodeBlob(data, rs), 'blob must be a Blob or a File'],
  [() => encodeBlob(new Blob([]), golay()), 'a codec from createCodec'],
  [() => encodeBlob(new Blob([]), createCodec(reedSolomon({ n: 15, k: 9, field: GF(16) }))), '2 or 256'],
  [() => encodeBlob(new Blob(['x']), nand({ sectorBytes: 512, t: 4 })), 'whole sectors'],
  [() => encodeBlob(new Blob([]), rs, { threads: -1 }), 'threads must be an integer from 0 to 64'],
  [() => encodeBlob(new Blob([]), rs, { maxErrors: 1 }), 'options may have only crc'],
  [() => decodeBlob(new Blob([]), rs, { maxErrors: 17 }), 'maxErrors must be'],
  [() => decodeBlob(new Blob([]), rs, { signal: 1 }), 'an AbortSignal'],
])('wrong arguments are refused at once: %#', (call, message) => expect(call).toThrow(message));

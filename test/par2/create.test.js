import { crc32 } from 'node:zlib';
import { GF } from 'cyclic-codes';
import { createPar2, verifyPar2 } from 'cyclic-codes/par2';
import { describe, expect, test } from 'vitest';
import { randomBytes } from '../support/random.js';
import { bytesOf, expectRepair, filesOf, md5, packetsIn, packetsOf, protect, spoiled } from './sets.js';

const ofType = (packets, type) => packets.filter((packet) => packet.type === type).map(({ body }) => body);
const sliceSizeOf = async (set) => ofType(await packetsOf(set), 'Main')[0].readUInt32LE(0);

test('a small set has the IDs, checksums and recovery slices that par2cmdline gives it', async () => {
  const set = await protect({ 'a.txt': 'Hello, PAR2!\n', 'b.txt': 'abcde' }, { sliceSize: 8, recoverySlices: 2 });
  const packets = await packetsOf(set);
  const hex = (type) => ofType(packets, type).map((body) => body.toString('hex'));
  expect(packets[0].setId.toString('hex')).toBe('7d3e937a1bdec518d5122d725ddfd83b');
  expect(hex('Main')[0].slice(24)).toBe('5a456a698e68c89a2661d8c0b3ec235a26c9ae33c6287698b1298d52126431ba');
  expect(hex('IFSC')[0].slice(32)).toBe('99c1579dc90253fa16b98095057cde43c889608b');
  expect(hex('RecvSlic')).toEqual(['0000000068553d29002c2050', '01000000de354b5ad6b18b50']);
});

test.each([
  ['one pass', 4100],
  ['several passes', 2 ** 21 + 4100],
])('checksums and recovery slices follow their definitions in %s', async (_, sliceSize) => {
  const data = randomBytes(2 * sliceSize + 1001);
  const packets = await packetsOf(await protect({ data }, { sliceSize, recoverySlices: 3 }));
  const padded = Buffer.concat([data], 3 * sliceSize);
  const slices = [0, 1, 2].map((i) => padded.subarray(i * sliceSize, (i + 1) * sliceSize));

  const [[description], [sums]] = [ofType(packets, 'FileDesc'), ofType(packets, 'IFSC')];
  expect(description.subarray(16, 48)).toEqual(Buffer.concat([md5(data), md5(data.subarray(0, 16384))]));
  for (const [i, slice] of slices.entries()) {
    expect(sums.subarray(16 + 20 * i, 32 + 20 * i)).toEqual(md5(slice));
    expect(sums.readUInt32LE(32 + 20 * i)).toBe(crc32(slice));
  }
  const field = GF(65536, { modulus: 0x1100b });
  for (const body of ofType(packets, 'RecvSlic')) {
    const factors = [2, 4, 16].map((constant) => field.pow(constant, body.readUInt32LE(0)));
    for (let at = sliceSize - 2; at >= 0; at -= 2 * Math.ceil(sliceSize / 4000)) {
      const sum = slices.reduce((word, slice, i) => word ^ field.mul(factors[i], slice.readUInt16LE(at)), 0);
      expect(body.readUInt16LE(4 + at)).toBe(sum);
    }
  }
});

test('by default there are 2,000 slices and 5% more, in volumes that double', async () => {
  const set = await createPar2(filesOf({ 'sub/photo.jpg': randomBytes(80_000) }));
  const volumes = ['000+01', '001+02', '003+04', '007+08', '015+16', '031+32', '063+37'];
  expect(set.map(({ name }) => name)).toEqual(['photo.jpg.par2', ...volumes.map((v) => `photo.jpg.vol${v}.par2`)]);
  expect(await sliceSizeOf(set)).toBe(40);
});

test('every volume describes the whole set and names its creator', async () => {
  const contents = { data: randomBytes(1000) };
  for (const volume of await protect(contents, { sliceSize: 100, recoverySlices: 5 })) {
    expect(packetsIn(await bytesOf(volume)).at(-1).type).toBe('Creator');
    expect((await verifyPar2([volume, ...filesOf(contents)])).status).toBe('intact');
  }
});

test.each([
  [{ redundancy: 0.01 }, 1],
  [{ redundancy: 2.5 }, 3],
  [{ redundancy: 200 }, 200],
  [{ recoverySlices: 0 }, 0],
])('%o of 100 slices gives %i recovery slices', async (options, count) => {
  const set = await protect({ data: randomBytes(400) }, { sliceSize: 4, ...options });
  expect(ofType(await packetsOf(set), 'RecvSlic')).toHaveLength(count);
});

test('more files than the default number of slices leave a large file slices of its own', async () => {
  const small = Object.fromEntries(Array.from({ length: 2100 }, (_, i) => [`small/${i}`, `file ${i}`]));
  const contents = { ...small, large: randomBytes(210_000) };
  const set = await protect(contents, { recoverySlices: 2 });
  expect(await sliceSizeOf(set)).toBe(100);
  await expectRepair(set, { ...contents, 'small/7': 'lost', large: spoiled(contents.large, 5) }, contents);
});

test('a name that is not ASCII is stored in UTF-8 and in UTF-16', async () => {
  const packets = await packetsOf(await protect({ '写真/öäå𝄞': 'data', plain: 'more' }));
  expect(ofType(packets, 'FileDesc').map((body) => body.toString('utf8', 56).replace(/\0+$/, ''))).toContain(
    '写真/öäå𝄞',
  );
  expect(ofType(packets, 'UniFileN').map((body) => body.toString('utf16le', 16))).toEqual(['写真/öäå𝄞']);
});

describe('a file that changes while it is read is an error', () => {
  /** A file that has other bytes from its `reads`-th read on. */
  function changing(data, reads, after) {
    let count = 0;
    const [early, late] = [new Blob([data]), new Blob([after])];
    return { name: 'data', size: data.length, slice: (...range) => (++count < reads ? early : late).slice(...range) };
  }
  const data = randomBytes(2 ** 21);

  test.each([
    ['in its start, after its ID was made', 2, spoiled(data, 5), 4096],
    ['in its size', 3, data.subarray(0, 600_000), 4096],
    ['between its two readings', 3, spoiled(data, 2 ** 21 - 1), 2 ** 21],
  ])('%s', async (_, reads, after, sliceSize) => {
    await expect(createPar2([changing(data, reads, after)], { sliceSize })).rejects.toThrow('data changed while');
  });
});

test.each([
  [[], {}, RangeError, 'the number of files must be from 1 to 32768'],
  ['photo', {}, TypeError, 'files must be an array of Files'],
  [[new Blob(['a'])], {}, TypeError, 'files[0] must be a File'],
  [filesOf({ '../a': 'a' }), {}, RangeError, '"../a" has ".." in it'],
  [filesOf({ '/a': 'a' }), {}, RangeError, '"/a" is absolute'],
  [filesOf({ a: 'a', './a': 'b' }), {}, RangeError, "each file's name must be its own"],
  [filesOf({ 'set.par2': 'a' }), { name: 'set' }, RangeError, "without the set's own"],
  [filesOf({ a: 'a' }), { name: 7 }, TypeError, 'name must be a string'],
  [filesOf({ a: 'a' }), { slices: 7 }, TypeError, 'options may have only'],
  [filesOf({ a: 'a' }), { sliceSize: 6 }, RangeError, 'sliceSize must be a multiple of 4'],
  [filesOf({ a: 'a' }), { sliceSize: 2 ** 31 }, RangeError, 'sliceSize must be an integer from 4 to 1073741824'],
  [filesOf({ a: new Uint8Array(131_073) }), { sliceSize: 4 }, RangeError, 'sliceSize must be at least 8'],
  [filesOf({ a: 'a' }), { redundancy: 0 }, RangeError, 'redundancy must be a percentage above 0'],
  [filesOf({ a: 'a' }), { redundancy: '5' }, TypeError, 'redundancy must be a percentage above 0'],
  [filesOf({ a: 'a' }), { redundancy: 1e9 }, RangeError, 'redundancy must be at most 6553500'],
  [filesOf({ a: 'a' }), { recoverySlices: 65536 }, RangeError, 'recoverySlices must be an integer from 0 to 65535'],
  [filesOf({ a: 'a' }), { redundancy: 5, recoverySlices: 1 }, TypeError, 'received both'],
  [filesOf({ a: 'a' }), { signal: true }, TypeError, 'signal must be an AbortSignal'],
])('wrong arguments are refused: %#', async (files, options, type, message) => {
  const error = await createPar2(files, options).catch((reason) => reason);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toContain(message);
});

// A set is someone else's input.
import { crc32 } from 'node:zlib';
import { repairPar2, UncorrectableError, verifyPar2 } from 'cyclic-codes/par2';
import { expect, test } from 'vitest';
import { randomBytes, randomSource, seeded } from '../support/random.js';
import {
  bytesOf,
  edited,
  expectRepair,
  filesOf,
  join,
  md5,
  packetsOf,
  protect,
  renaming,
  seal,
  spoiled,
  u64,
} from './sets.js';

const contents = { one: Buffer.from(randomBytes(1000)), two: Buffer.from(randomBytes(150, 2)) };
const set = await protect(contents, { sliceSize: 100, recoverySlices: 3 });
const files = filesOf(contents);

/** A change for `edited` that writes `bytes` at `offset` in each packet of a type. */
const writing =
  (wanted, offset, bytes) =>
  ({ type, body }) =>
    type === wanted ? body.fill(bytes, offset, offset + bytes.length) : undefined;
const dropping =
  (wanted) =>
  ({ type }) =>
    type === wanted ? null : undefined;

test.each([
  ['/etc/passwd', 'is absolute'],
  ['\\\\server\\share', 'is absolute'],
  ['C:\\boot.ini', 'is absolute'],
  ['../up', 'has ".." in it'],
  ['a/../../up', 'has ".." in it'],
  ['a\\..\\..\\up', 'has ".." in it'],
  ['..', 'has ".." in it'],
  ['.', 'is not that of a file'],
  ['folder/', 'is not that of a file'],
  ['a\0b', 'is not that of a file'],
  ['./two', 'is there twice'],
])('the name %j is refused', async (name, fault) => {
  await expect(verifyPar2([await edited(set, renaming('one', name))])).rejects.toThrow(fault);
});

test('a name in UTF-16 is checked as well', async () => {
  const volume = await edited(await protect({ ö: 'data' }), ({ type, body }) =>
    type === 'UniFileN' ? join(body.subarray(0, 16), Buffer.from('../up', 'utf16le')) : undefined,
  );
  await expect(repairPar2([volume])).rejects.toThrow('has ".." in it');
});

test.each([
  ['no main packet', dropping('Main'), /no whole copy of its main packet.*its creator is "Created by cyclic-codes"/],
  ['no description', dropping('FileDesc'), 'no whole description of file 1 of its 2'],
  ['a slice size of 0', writing('Main', 0, u64(0)), 'its slice size must be'],
  ['an odd slice size', writing('Main', 0, u64(101)), 'its slice size must be'],
  ['a huge slice size', writing('Main', 0, u64(2n ** 62n)), 'its slice size must be'],
  ['more files than it lists', writing('Main', 8, Buffer.alloc(4, 0xff)), 'no whole copy of its main packet'],
  [
    'too many files',
    ({ type, body }) => (type === 'Main' ? join(body, new Uint8Array(16 * 32768)) : undefined),
    'lists 32770',
  ],
  ['a huge file', writing('FileDesc', 48, u64(2n ** 64n - 1n)), 'more than 32768 slices'],
  ['a size that its checksums deny', writing('FileDesc', 48, u64(5000)), 'does not fit its checksums'],
  ['a size of 0 that its MD5 denies', writing('FileDesc', 48, u64(0)), 'is empty by its size alone'],
])('a set with %s is refused', async (_, change, message) => {
  await expect(repairPar2([await edited(set, change), ...files])).rejects.toThrow(message);
});

test('terabytes that a set only claims are neither hashed nor allocated', async () => {
  const [sliceSize, count] = [2 ** 30, 10_000];
  // The CRC-32 of 2^30 zeros, so that every slice looks like one that needs no copy.
  const sum = join(md5(''), Buffer.from('b0c2645b', 'hex'));
  const volume = await edited(set, ({ type, body }) => {
    if (type === 'Main') return join(u64(sliceSize), body.subarray(8));
    if (type === 'FileDesc') return join(body.subarray(0, 48), u64(count * sliceSize - 5), body.subarray(56));
    return type === 'IFSC' ? join(body.subarray(0, 16), Buffer.alloc(20 * count, sum)) : undefined;
  });
  const report = await verifyPar2([volume, ...files]);
  expect(report).toMatchObject({ status: 'unrepairable', missingSlices: 2 * count, recoverySlices: 0 });
});

test('false headers that each claim the rest of the file do not hide the packets after them', async () => {
  const length = 2 ** 22;
  const junk = Buffer.alloc(length);
  for (let at = 0; at < length; at += 64) join('PAR2\0PKT', u64(length - at)).copy(junk, at);
  const volume = new File([junk, ...set], 'set.par2');
  expect(await verifyPar2([volume, ...files])).toMatchObject({
    status: 'intact',
    recoverySlices: 3,
    damagedVolumes: ['set.par2'],
  });
});

test('CRCs that match at every offset, with MD5s that never do, end the search', async () => {
  const sliceSize = 2 ** 19;
  const data = Buffer.alloc(2 * sliceSize, 'ab');
  const volume = await edited(await protect({ data: randomBytes(2 * sliceSize) }, { sliceSize }), ({ type, body }) => {
    if (type === 'IFSC')
      for (const i of [0, 1]) body.writeUInt32LE(crc32(data.subarray(i, i + sliceSize)), 32 + 20 * i);
  });
  expect((await verifyPar2([volume, ...filesOf({ data })])).missingSlices).toBe(2);
});

test.each([
  ['a recovery slice', writing('RecvSlic', 4, Buffer.from('lies'))],
  ["a slice's MD5", writing('IFSC', 16, md5('lies'))],
])('where %s lies, no wrong file is returned', async (_, change) => {
  const damaged = filesOf({ ...contents, one: spoiled(contents.one, 1) });
  const error = await repairPar2([await edited(set, change), ...damaged]).catch((reason) => reason);
  expect(error).toBeInstanceOf(UncorrectableError);
  expect(error.message).toContain('does not have its MD5');
});

test("where only a file's own MD5 lies, its slices vouch for it", async () => {
  const volume = await edited(set, writing('FileDesc', 16, md5('lies')));
  await expectRepair(volume, { ...contents, one: spoiled(contents.one, 1) }, contents);
});

test('a file that the set only checks cannot be repaired', async () => {
  const volume = await edited(set, writing('Main', 8, Buffer.alloc(4)));
  expect((await verifyPar2([volume, ...files])).status).toBe('intact');
  await expect(repairPar2([volume, files[0]])).rejects.toThrow('has only its checksum in the set');
});

const EDGES = [0, 1, 3, 4, 63, 64, 68, 100, 32768, 65535, 2 ** 30, 2 ** 31, 2 ** 32 - 4, 2 ** 32 - 1];

function mutated(bytes, random) {
  const copy = Buffer.from(bytes);
  const at = random(copy.length);
  const aligned = at - (at % 4);
  const kind = copy.length < 4 ? 0 : random(6);
  if (kind === 0) return join(copy.subarray(0, at), randomBytes(1 + random(9), at), copy.subarray(at));
  if (kind === 1) return join(copy.subarray(0, at), copy.subarray(at + random(80)));
  if (kind === 2) return join(copy.subarray(0, at), copy.subarray(random(copy.length)));
  if (kind === 3 || aligned + 4 > copy.length) copy[at] ^= 1 << random(8);
  else copy.writeUInt32LE(EDGES[random(EDGES.length)], aligned);
  return copy;
}

/** Each outcome must be the right data or a refusal of ours, and both must occur. */
async function fuzz(makeVolume) {
  const { seed, numRuns } = seeded(400);
  const random = randomSource(seed);
  const damaged = filesOf({ one: spoiled(contents.one, 555), two: join('x', contents.two) });
  const originals = Object.values(contents).map((bytes) => bytes.toString('hex'));
  const outcomes = new Set();
  for (let run = 0; run < numRuns; run++) {
    const outcome = await repairPar2([new File([makeVolume(random)], 'set.par2'), ...damaged]).catch((error) => error);
    if (outcome instanceof Error) {
      if (!(outcome instanceof UncorrectableError))
        expect(outcome.message).toMatch(/^the recovery set cannot be used: /);
    } else {
      expect(outcome.files.length).toBeGreaterThan(0);
      for (const file of outcome.files) expect(originals).toContain((await bytesOf(file)).toString('hex'));
    }
    outcomes.add(outcome instanceof Error);
  }
  expect(outcomes.size).toBe(2);
}

test('mutated bytes give the right data or a refusal', async () => {
  const whole = join(...(await packetsOf(set)).map(seal));
  await fuzz((random) => Array.from({ length: 1 + random(3) }).reduce((bytes) => mutated(bytes, random), whole));
});

test('mutated packets with sound MD5s give the right data or a refusal', async () => {
  const packets = await packetsOf(set);
  await fuzz((random) =>
    join(
      ...packets.map((packet) => seal(random(5) === 0 ? { ...packet, body: mutated(packet.body, random) } : packet)),
    ),
  );
});

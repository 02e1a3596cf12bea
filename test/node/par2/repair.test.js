import fs, { chmodSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, createCrc, forgeCrc, UncorrectableError } from 'cyclic-codes';
import { repairFiles, verifyFiles } from 'cyclic-codes/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contentsOf, edited, protect, renaming, spoiled } from '../../par2/sets.js';
import { asText, folderWith, snapshot } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';
import { intercept, systemError } from '../faults.js';

const data = Buffer.from(randomBytes(10_000));
const hurt = spoiled(data, 1);

/** A folder with the set of `original`, perhaps with a `change` to its packets, and with what is `left`. */
async function damagedFolder(original, left, { change, recoverySlices = 12 } = {}) {
  const volumes = await protect(original, { sliceSize: 1024, recoverySlices });
  const set = await contentsOf(change ? [await edited(volumes, change)] : volumes);
  const folder = folderWith({ ...set, ...left });
  return { folder, index: join(folder, 'set.par2'), holding: (contents) => asText({ ...set, ...contents }) };
}

test('a damaged file is kept under the first free number, and its permissions pass to the new one', async () => {
  const { folder, index, holding } = await damagedFolder({ a: data, 'a.2': 'of the set' }, { a: hurt, 'a.1': 'older' });
  chmodSync(join(folder, 'a'), 0o440);
  expect(await repairFiles(index)).toMatchObject({
    files: [join(folder, 'a'), join(folder, 'a.2')],
    backups: [join(folder, 'a.3')],
  });
  expect(snapshot(folder)).toEqual(holding({ a: data, 'a.1': 'older', 'a.2': 'of the set', 'a.3': hurt }));
  expect(statSync(join(folder, 'a')).mode & 0o777).toBe(0o440);
});

test('a purge keeps no backup, and removes nothing else', async () => {
  const { folder, index, holding } = await damagedFolder({ a: data }, { a: hurt, 'a.1': 'older' });
  expect((await repairFiles(index, { purge: true })).backups).toEqual([]);
  expect(snapshot(folder)).toEqual(holding({ a: data, 'a.1': 'older' }));
});

test('a file with the longest name gets a backup', async () => {
  const name = '写'.repeat(85);
  const { folder, index, holding } = await damagedFolder({ [name]: data }, { [name]: hurt });
  await repairFiles(index);
  expect(snapshot(folder)).toEqual(holding({ [name]: data, [`${'写'.repeat(82)}.1`]: hurt }));
});

test.each([
  ['too much damage', { recoverySlices: 0 }],
  ['a recovery slice that lies', { change: ({ type, body }) => (type === 'RecvSlic' ? spoiled(body, 9) : undefined) }],
])('%s changes nothing', async (_, options) => {
  const { folder, index, holding } = await damagedFolder({ a: data, 'sub/b': 'gone' }, { a: hurt }, options);
  await expect(repairFiles(index, { purge: true })).rejects.toThrow(UncorrectableError);
  expect(snapshot(folder)).toEqual(holding({ a: hurt }));
});

test('a file that the set only checks does not keep the others from repair, and is a failure still', async () => {
  const original = { a: data, note: '' };
  const change = ({ type, body }) =>
    type === 'FileDesc' && body[56] === 'n'.charCodeAt(0) ? body.fill(1, 48, 49) : undefined;
  const { folder, index, holding } = await damagedFolder(original, { a: hurt }, { change });
  await expect(repairFiles(index, { purge: true })).rejects.toThrow('has only its checksum');
  // The lost file might have been renamed to `a`, so nothing is purged.
  expect(snapshot(folder)).toEqual(holding({ a: data, 'a.1': hurt }));
});

test('any volume starts the set, and further paths give volumes and data, which stay where they are', async () => {
  const [index, first, second] = Object.values(
    await contentsOf(await protect({ a: data }, { sliceSize: 1024, recoverySlices: 2 })),
  );
  const other = await contentsOf(await protect({ b: 'text' }, { name: 'set.other' }));
  const left = {
    ...other,
    'set.PAR2': index,
    'set.vol0+1.par2': first,
    'lost/1': second,
    'lost/2': spoiled(hurt, 5000),
  };
  const folder = folderWith(left);
  const start = join(folder, 'set.vol0+1.par2');
  expect(await verifyFiles(start)).toMatchObject({ status: 'unrepairable', recoverySlices: 1, damagedVolumes: [] });
  await repairFiles([start, join(folder, 'lost')]);
  expect(snapshot(folder)).toEqual(asText({ ...left, a: data }));
});

test('a name matches the one on disk however its letters are composed', async () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'öäå/bär'.normalize(form));
  const { folder, index, holding } = await damagedFolder({ [composed]: data }, { [decomposed]: hurt });
  await repairFiles(index, { purge: true });
  expect(snapshot(folder)).toEqual(holding({ [decomposed]: data }));
});

test('a bad sector loses one slice', async () => {
  const { folder, index, holding } = await damagedFolder({ a: data }, { a: data }, { recoverySlices: 1 });
  const { ino } = statSync(join(folder, 'a'));
  const fail = (_, [fd, , , length, position]) => {
    if (fs.fstatSync(fd).ino === ino && position < 4608 && position + length > 4096) throw systemError('EIO');
  };
  onTestFinished(intercept(fail, ['readSync']));
  const { report } = await repairFiles(index, { purge: true });
  expect(report.files[0]).toMatchObject({ lostSlices: [4], reason: 'part of it cannot be read; 1 of 10 slices lost' });
  expect(snapshot(folder)).toEqual(holding({ a: data }));
});

test('damage that keeps the CRC is repaired', async () => {
  const forged = forgeCrc(createCrc('CRC-32'), hurt.subarray(0, 1024), crc32(data.subarray(0, 1024)), { offset: 8 });
  const { folder, index, holding } = await damagedFolder(
    { a: data },
    { a: Buffer.concat([forged, data.subarray(1024)]) },
  );
  expect((await repairFiles(index, { purge: true })).report.files[0].lostSlices).toEqual([0]);
  expect(snapshot(folder)).toEqual(holding({ a: data }));
});

/** Repairs a folder in which `a` is damaged, and `name` is blocked with this reason. */
async function expectRepairBeside({ folder, index }, name, reason) {
  const blocked = { name, status: 'missing', blocked: true, reason: expect.stringContaining(reason) };
  const report = await verifyFiles(index);
  expect(report.status).toBe('unrepairable');
  expect(report.files).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'a', status: 'damaged' }),
      expect.objectContaining(blocked),
    ]),
  );
  await expect(repairFiles(index, { purge: true })).rejects.toMatchObject({
    name: 'UncorrectableError',
    message: expect.stringContaining(reason),
    files: [join(folder, 'a')],
    backups: [join(folder, 'a.1')],
  });
}

describe('one awkward file is reported among the rest, and they are repaired,', () => {
  test('if it may not be opened', async () => {
    const damaged = await damagedFolder({ a: data, b: 'text' }, { a: hurt, b: 'text' });
    const refuse = (_, [path]) => {
      if (String(path) === join(damaged.folder, 'b')) throw systemError('EACCES');
    };
    const restore = intercept(refuse, ['openSync']);
    await expectRepairBeside(damaged, 'b', 'it cannot be read').finally(restore);
    expect(snapshot(damaged.folder)).toEqual(damaged.holding({ a: data, 'a.1': hurt, b: 'text' }));
  });

  test.each([
    ['is now a folder', 'b', { 'b/inner': 'kept' }, 'it is now a folder'],
    ['had a folder that is now a file', 'sub/b', { sub: 'kept' }, '"sub" is no longer a folder'],
    ['has a name that is too long for the disk', '写'.repeat(100), {}, 'name too long'],
  ])('if it %s', async (_, name, left, reason) => {
    const damaged = await damagedFolder({ a: data, [name]: 'text' }, { a: hurt, ...left });
    await expectRepairBeside(damaged, name, reason);
    expect(snapshot(damaged.folder)).toEqual(damaged.holding({ a: data, 'a.1': hurt, ...left }));
  });

  test.each([
    ['a link to a folder outside', 'link/new', (outside) => outside, 'out of the base folder'],
    ['a link to a file outside', 'link', (outside) => join(outside, 'secret'), 'out of the base folder'],
    ['a link to nothing outside', 'link', (outside) => join(outside, 'new'), 'out of the base folder'],
    ['a link to a link outside', 'link/new', () => 'absent/../second', 'out of the base folder'],
    ['a link to itself', 'link', () => 'link', 'a circle of links'],
    ['a link to another file of the set', 'link', () => 'a', 'the same file as'],
    ['a link to a folder', 'link', () => '.', 'it is now a folder'],
    ['a link to the set', 'link', () => 'set.par2', 'a file of the set itself'],
  ])('if it leads through %s, where nothing is written', async (_, name, targetIn, reason) => {
    const outside = folderWith({ secret: 'text' });
    const damaged = await damagedFolder({ a: data, [name]: 'other text' }, { a: hurt });
    symlinkSync(targetIn(outside), join(damaged.folder, 'link'));
    symlinkSync(outside, join(damaged.folder, 'second'));
    await expectRepairBeside(damaged, name, reason);
    expect([snapshot(damaged.folder), snapshot(outside)]).toEqual([
      damaged.holding({ a: data, 'a.1': hurt }),
      { secret: 'text' },
    ]);
  });

  test('with the slices of a large file that lies behind a link', async () => {
    const large = randomBytes(50_000, 2);
    const damaged = await damagedFolder({ a: data, 'link/large': large }, { a: hurt }, { recoverySlices: 1 });
    symlinkSync(folderWith({ large }), join(damaged.folder, 'link'));
    await expectRepairBeside(damaged, 'link/large', 'out of the base folder');
  });

  test('however large it is, if they need no recovery slice', async () => {
    const left = { a: Buffer.concat([data, Buffer.of(1)]), 'large/inner': '' };
    const damaged = await damagedFolder({ a: data, large: randomBytes(50_000, 2) }, left, { recoverySlices: 1 });
    await expectRepairBeside(damaged, 'large', 'it is now a folder');
  });
});

test.each([
  ['keeps its date if it has rotted', '2020-06-01', '2020-06-01'],
  ["gets the set's date if it was lost", undefined, '2021-01-01'],
  ["gets today's date if it was newer than the set", '2022-06-01', undefined],
])('a repaired file %s', async (_, before, after) => {
  const { folder, index } = await damagedFolder({ a: data }, before ? { a: hurt } : {});
  const start = statSync(index).mtimeMs;
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, new Date(name === 'a' ? before : '2021'));
  await repairFiles(index);
  const { mtime, mtimeMs } = statSync(join(folder, 'a'));
  if (after) expect(mtime).toEqual(new Date(after));
  else expect(mtimeMs).toBeGreaterThanOrEqual(start);
});

describe('recovery slices that are wrong in spite of their checksums are passed over', () => {
  test.each([
    ['with many spares', 2, 12, [0]],
    ['three of them', 2, 12, [0, 3, 4]],
    ...[0, 1, 2, 3, 4].map((wrong) => [`number ${wrong}, with one spare`, 5, 6, [wrong]]),
    ['with two spares for five', 5, 7, [4]],
  ])('%s', async (_, lost, recoverySlices, wrong) => {
    const change = ({ type, body }) => (type === 'RecvSlic' && wrong.includes(body[0]) ? spoiled(body, 9) : undefined);
    const left = { a: spoiled(data, ...Array.from({ length: lost }, (_, i) => 1024 * i)) };
    const { folder, index, holding } = await damagedFolder({ a: data }, left, { change, recoverySlices });
    expect((await repairFiles(index, { purge: true })).report.wrongRecovery).toBe(true);
    expect(snapshot(folder)).toEqual(holding({ a: data }));
  });
});

test('a set that cannot be used names its creator, or the version of the format that it has', async () => {
  const creator = 'Another program, version 1.2.3, which is described at some length in its packet';
  const change = ({ type, body }) => ({ Creator: Buffer.from(creator), RecvSlic: spoiled(body, 9) })[type];
  const { folder, index } = await damagedFolder(
    { a: data },
    { a: hurt, 'old.par': 'PAR\0\0\0\0\0 and more' },
    { change },
  );
  await expect(repairFiles(index)).rejects.toThrow(`(its creator is "${creator}")`);
  await expect(verifyFiles(join(folder, 'old.par'))).rejects.toThrow('old.par is a PAR 1 file');
});

test('a name that is absolute or has ".." is refused, and nothing is written', async () => {
  const outside = folderWith({});
  mkdirSync(join(outside, 'base'));
  for (const name of [join(outside, 'new'), '../new']) {
    const { index } = await damagedFolder({ a: data }, {}, { change: renaming('a', name) });
    await expect(repairFiles(index, { base: join(outside, 'base') })).rejects.toThrow('cannot be used');
  }
  expect(snapshot(outside)).toEqual({});
});

test('a link within the base folder is followed, and stays', async () => {
  const { folder, index, holding } = await damagedFolder({ link: data, 'real/a': data }, {}, { recoverySlices: 20 });
  symlinkSync('real/a', join(folder, 'link'));
  await repairFiles(index);
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(snapshot(folder)).toEqual(holding({ 'real/a': data }));
});

test('a set with a similar name is not taken for one whose index is destroyed', async () => {
  const other = await contentsOf(await protect({ b: 'text' }, { name: 'set.old' }));
  const { folder, index } = await damagedFolder({ a: data }, { ...other, b: 'text', 'set.par2': 'junk' });
  expect((await verifyFiles(index)).files).toMatchObject([{ name: 'a', status: 'missing' }]);
  for (const name of readdirSync(folder)) if (name.startsWith('set.vol')) rmSync(join(folder, name));
  await expect(verifyFiles(index)).rejects.toThrow('set.old.par2 may be of another set');
});

test('the name of a file leads to the set that is named after it', async () => {
  const folder = folderWith({ ...(await contentsOf(await protect({ a: data }, { name: 'a' }))), a: data });
  expect(await verifyFiles(join(folder, 'a'))).toMatchObject({ status: 'intact', damagedVolumes: [] });
});

test('slices of zeros are not written, so that a sparse file stays sparse', async () => {
  const sparse = Buffer.concat([data, new Uint8Array(500_000)]);
  const { folder, index, holding } = await damagedFolder({ a: sparse }, { a: spoiled(sparse, 1) });
  let written = 0;
  const count = (name, [, parts, , length]) => (written += name === 'writeSync' ? length : Buffer.concat(parts).length);
  const restore = intercept(count, ['writeSync', 'writevSync']);
  await repairFiles(index, { purge: true }).finally(restore);
  expect([written, snapshot(folder)]).toEqual([10 * 1024, holding({ a: sparse })]);
});

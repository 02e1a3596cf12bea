import { readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import { expect, test } from 'vitest';
import { contentsOf, packetsIn, protect, SETTINGS, seal } from '../../par2/sets.js';
import { asText, edit, folderWith, redate, rot, snapshot, write } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';

const contents = { 'd/a': randomBytes(5000, 1), 'd/sub/b': randomBytes(4000, 2), 'd/note': 'day 1\n' };
const NOTHING = { added: [], moved: [], edited: [], rotted: [], gone: [], excluded: [], backups: [] };

async function archive(options = {}, files = contents) {
  const folder = folderWith(files);
  const [data, index] = [join(folder, 'd'), join(folder, 'd.par2')];
  const update = (more) => protectFiles(data, { update: true, ...more });
  const made = await update({ sliceSize: 1000, redundancy: 70, ...options });
  return {
    folder,
    made,
    update,
    verify: () => verifyFiles(index),
    repair: (more) => repairFiles(index, more),
    volumes: () => readdirSync(folder).filter((name) => name.includes('.vol')),
  };
}

test('an edit is newer and rot is not, and a repair can keep the one and mend the other', async () => {
  const { folder, verify, repair } = await archive();
  edit(folder, { 'd/note': 'day 1\nday 2\n' });
  rot(folder, 'd/a');
  expect((await verify()).files.filter(({ newer }) => newer).map(({ name }) => name)).toEqual(['d/note']);
  await repair({ keepNewer: true, purge: true });
  expect(snapshot(join(folder, 'd'))).toEqual(
    asText({ a: contents['d/a'], 'sub/b': contents['d/sub/b'], note: 'day 1\nday 2\n' }),
  );
});

test('an update takes in new, moved and newer files, and keeps the redundancy', async () => {
  const { folder, update, verify } = await archive();
  edit(folder, { 'd/note': 'day 2\n', 'd/new/c': randomBytes(10_000, 3) });
  renameSync(join(folder, 'd/sub'), join(folder, 'd/2020'));
  expect((await verify()).unprotected).toEqual(['d/2020/b', 'd/new/c']);
  expect(await update()).toMatchObject({
    changes: { ...NOTHING, added: ['d/new/c'], edited: ['d/note'], moved: [{ from: 'd/sub/b', to: 'd/2020/b' }] },
    slices: 20,
    recoverySlices: 14,
  });
  expect(await verify()).toMatchObject({ status: 'intact', unprotected: [], foreignVolumes: [], lostVolumes: [] });
});

test('two files that have swapped names have moved', async () => {
  const { folder, update, verify } = await archive();
  write(folder, { 'd/a': contents['d/sub/b'], 'd/sub/b': contents['d/a'] });
  for (const name of ['d/a', 'd/sub/b']) redate(folder, name, -1);
  expect((await update()).changes.moved).toHaveLength(2);
  expect((await verify()).status).toBe('intact');
});

test('with nothing to do it writes nothing', async () => {
  const { folder, update } = await archive();
  const before = snapshot(folder);
  expect(await update()).toMatchObject({ files: [], changes: NOTHING, recoverySlices: 7 });
  expect(snapshot(folder)).toEqual(before);
});

test.each([
  ['has rotted', (folder) => rot(folder, 'd/a', 4999), '1 file damaged (d/a)'],
  ['is gone', (folder) => rmSync(join(folder, 'd/a')), '1 file gone or unreadable (d/a)'],
  [
    'has rotted and then moved',
    (folder) => [rot(folder, 'd/a'), renameSync(join(folder, 'd/a'), join(folder, 'd/z'))],
    '1 file gone',
  ],
  ['has changed in a copy that lost its dates', (folder) => edit(folder, { ...contents, 'd/a': 'x' }), 'dates cannot'],
])('if a file %s, only a forced update changes anything', async (_, harm, message) => {
  const { folder, update, verify } = await archive();
  harm(folder);
  const before = snapshot(folder);
  await expect(update()).rejects.toThrow(message);
  expect(snapshot(folder)).toEqual(before);
  await update({ force: true });
  expect((await verify()).status).toBe('intact');
});

test.each([
  ['lost', (path) => rmSync(path), 'lostVolumes'],
  ['emptied', (path) => write('/', { [path]: '' }), 'damagedVolumes'],
])('volumes that were %s are reported, and made anew', async (_, harm, member) => {
  const { folder, update, verify, volumes } = await archive();
  const before = snapshot(folder);
  for (const name of volumes()) harm(join(folder, name));
  const report = await verify();
  expect([report.status, report.recoverySlices, report[member].length]).toEqual(['intact', 0, 3]);
  await update();
  expect(snapshot(folder)).toEqual(before);
});

test('a lost index is reported, and made anew', async () => {
  const { folder, update, volumes } = await archive();
  const before = snapshot(folder);
  rmSync(join(folder, 'd.par2'));
  expect((await verifyFiles(join(folder, volumes()[0]))).lostVolumes).toEqual([join(folder, 'd.par2')]);
  await update();
  expect(snapshot(folder)).toEqual(before);
});

test("a repair's backups are named and left out for good, but not a file that only has such a name", async () => {
  const { folder, update, verify, repair } = await archive();
  rot(folder, 'd/a');
  await repair();
  write(folder, { 'd/sub/b.1': 'a page of a manual' });
  expect((await update()).changes).toEqual({ ...NOTHING, added: ['d/sub/b.1'], backups: ['d/a.1'] });
  edit(folder, { 'd/a': 'quite another text' });
  expect((await update()).protectedFiles.sort()).toEqual(['d/a', 'd/note', 'd/sub/b', 'd/sub/b.1']);
  expect((await verify()).unprotected).toEqual([]);
});

test('exclusions are remembered, until others are given', async () => {
  const { folder, made, update, verify } = await archive({ exclude: ['sub', '*.tmp'] });
  expect(made.protectedFiles).toEqual(['d/a', 'd/note']);
  write(folder, { 'd/x/y.tmp': '1' });
  expect([(await verify()).unprotected, (await update()).files]).toEqual([[], []]);
  expect((await update({ exclude: ['note'] })).changes).toEqual({
    ...NOTHING,
    added: ['d/sub/b', 'd/x/y.tmp'],
    excluded: ['d/note'],
  });
});

test.each([
  ['*.jp?', ['d/1.jpg', 'd/x/2.jpg', 'd/x/y/3.jpg']],
  ['[!2-3].*', ['d/1.jpg']],
  ['x/*.jpg', ['d/x/2.jpg']],
  ['d/**/[23].jpg', ['d/x/2.jpg', 'd/x/y/3.jpg']],
  ['y', ['d/x/y/3.jpg', 'd/y']],
  ['y/', ['d/x/y/3.jpg']],
  ['\\[a]+(', ['d/[a]+(']],
  [`${'*a'.repeat(40)}b`, []],
])('the pattern %s leaves out %j', async (pattern, left) => {
  const names = ['d/1.jpg', 'd/[a]+(', `d/${'a'.repeat(200)}`, 'd/x/2.jpg', 'd/x/y/3.jpg', 'd/y'];
  const { made } = await archive({ exclude: [pattern] }, Object.fromEntries(names.map((name) => [name, name])));
  expect(names.filter((name) => !made.protectedFiles.includes(name))).toEqual(left);
});

test('a count of volumes gives that many of equal size, and is remembered', async () => {
  const { folder, update, volumes } = await archive({ redundancy: 60, volumes: 2 });
  expect(volumes()).toEqual(['d.vol0+3.par2', 'd.vol3+3.par2']);
  const types = packetsIn(Buffer.from(snapshot(folder)['d.vol0+3.par2'], 'latin1')).map(({ type }) => type);
  expect(types.filter((type) => type === 'Main').length).toBeOneOf([1, 2]);
  await update({ recoverySlices: 8 });
  expect(volumes()).toEqual(['d.vol0+4.par2', 'd.vol4+4.par2']);
});

test('a set that remembers nothing is updated with the redundancy that it has', async () => {
  const set = await contentsOf(await protect(contents, { name: 'd', sliceSize: 1000, recoverySlices: 5 }));
  const folder = folderWith({ ...contents, ...set });
  expect((await protectFiles(join(folder, 'd'), { update: true })).files).toEqual([]);
  write(folder, { 'd/new': 'new' });
  expect((await verifyFiles(join(folder, 'd.par2'))).unprotected).toEqual(['d/new']);
  const { slices, recoverySlices } = await protectFiles(join(folder, 'd'), { update: true });
  expect(recoverySlices / slices).toBeCloseTo(0.5);
});

test.each([
  ['not JSON', '{"slicing'],
  ['a folder outside the base', '{"slicing":{},"exclude":[],"folders":[".."],"backups":[],"endings":[]}'],
  ['a volume in another folder', '{"slicing":{},"exclude":[],"folders":[],"backups":[],"endings":["/../x.par2"]}'],
])('settings with %s are ignored', async (_, text) => {
  const { folder, verify } = await archive();
  const body = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  for (const [name, bytes] of Object.entries(snapshot(folder)).filter(([name]) => name.endsWith('.par2'))) {
    const packets = packetsIn(Buffer.from(bytes, 'latin1'));
    expect(packets.some(({ type }) => type === SETTINGS)).toBe(true);
    const changed = packets.map((packet) => (packet.type === SETTINGS ? { ...packet, body } : packet));
    write(folder, { [name]: Buffer.concat(changed.map(seal)) });
  }
  write(folder, { 'd/new': 'new' });
  expect(await verify()).toMatchObject({ status: 'intact', unprotected: ['d/new'], lostVolumes: [] });
});

test('a link to another disk is named, with the remedy', async () => {
  const [folder, disk] = [folderWith({}), folderWith(contents)];
  symlinkSync(join(disk, 'd'), join(folder, 'photos'));
  await expect(protectFiles(join(folder, 'photos'))).rejects.toThrow(
    `photos is a link to ${join(disk, 'd')}. Protect that path itself`,
  );
});

test.each([
  [{ force: true }, TypeError],
  [{ update: 'yes' }, TypeError],
  [{ exclude: '*.tmp' }, TypeError],
  [{ exclude: ['x'.repeat(1001)] }, RangeError],
  [{ volumes: 0 }, RangeError],
  [{ volumes: 1001 }, RangeError],
])('the options %j are refused', async (options, type) => {
  await expect(protectFiles(join(folderWith(contents), 'd'), options)).rejects.toThrow(type);
});

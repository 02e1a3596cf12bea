import assert from 'node:assert/strict';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import { AWKWARD, CASES, exchange, folderWith, lock, numbers, PHOTOS } from './folders.js';

const ROTTEN = { 'd/2020/a.jpg': `X${PHOTOS['d/2020/a.jpg'].slice(1)}` };
const sortedValues = (contents) => Object.values(contents).sort();

test('a folder is protected, verified and repaired, and its set is the one that Linux makes', (t) => {
  const { ok, run, path, contents, write } = folderWith(t, PHOTOS);
  ok('protect', '.\\d\\', '-s', '1000', '-r', '100');
  for (const name of readdirSync(path).filter((name) => name.endsWith('.par2'))) {
    assert.ok(readFileSync(join(path, name)).equals(readFileSync(exchange(`photos/${name}`))), name);
  }
  write(ROTTEN);
  rmSync(join(path, 'd/notes.txt'));
  assert.equal(run(['verify', 'd.par2']).status, 1);
  ok('repair', '*.par2', '--purge');
  assert.deepEqual(contents('d'), PHOTOS);
  write({ list: ok('crc', '-r', 'd\\').replace(/\P{ASCII}+/gu, (text) => Buffer.from(text).toString('latin1')) });
  cpSync(path, exchange('from-windows'), { recursive: true });
});

test('a set from Linux restores a whole folder, under any case of its name', (t) => {
  const { ok, contents } = folderWith(t, {}, 'photos');
  ok('repair', 'D.PAR2');
  assert.deepEqual(contents('d'), PHOTOS);
});

test('a set from Linux is updated, and then restores what it took in', (t) => {
  const { ok, run, path, contents, write } = folderWith(t, PHOTOS, 'photos');
  const past = new Date(Date.now() - 60_000);
  for (const name of readdirSync(path, { recursive: true })) utimesSync(join(path, name), past, past);
  const changed = { 'd/notes.txt': 'day 2', 'd/2021/new.jpg': 'new' };
  write({ ...changed, 'd/2021/Thumbs.db': 'cache' });
  assert.equal(run(['verify', '--all', '--strict', '.']).status, 1);
  assert.match(ok('protect', '--update', 'D\\', '--exclude', '2021\\*.db'), /new.jpg: new\n.*notes.txt: newer/);
  assert.match(ok('protect', '--update', 'd'), /up to date/);
  ok('verify', '--all', '--strict', '.');
  rmSync(join(path, 'd'), { recursive: true });
  ok('repair', 'd.par2');
  assert.deepEqual(contents('d'), { ...PHOTOS, ...changed });
});

test('no set is made over one whose name differs in case', (t) => {
  const { run } = folderWith(t, PHOTOS, 'photos');
  assert.match(run(['protect', 'D']).stderr, /d.par2 exists/);
});

test('a repaired file keeps the spelling that it has on disk', (t) => {
  const { ok, contents } = folderWith(t, { 'D/NOTES.TXT': 'day 2' }, 'photos');
  ok('repair', 'd.par2', '--purge');
  assert.equal(contents('D')['D/NOTES.TXT'], 'day 1');
});

for (const [state, left] of Object.entries({
  'the first exists': { 'd/Data': CASES['d/Data'] },
  'the second exists': { 'd/data': CASES['d/data'] },
  'the second was copied over the first': { 'd/Data': CASES['d/data'] },
  'one exists in a third spelling': { 'D/DATA': CASES['d/Data'] },
  'neither exists': {},
})) {
  test(`two names that differ in case both keep their contents, if ${state}`, (t) => {
    const { ok, contents } = folderWith(t, left, 'cases');
    assert.match(ok('repair', 'd.par2', '--purge'), /cannot hold that name, so here it is d\/data~[\da-f]{8}\n/i);
    assert.deepEqual(sortedValues(contents('d')), sortedValues(CASES));
    assert.match(ok('verify', 'd.par2'), /2 files intact/);
  });
}

test('names that Windows forbids get legal ones, which are reported', (t) => {
  const { ok, contents } = folderWith(t, { 'd/plain': 'damaged' }, 'awkward');
  assert.match(
    ok('repair', 'd.par2', '--purge'),
    /d\/why\?.txt: this disk cannot hold that name, so here it is d\/why%3F.txt/,
  );
  const legal = ['d/plain', 'd/log 12%3A00.txt', 'd/why%3F.txt', 'd/%6Eul.txt', 'd/dot%2E/a%5Cb'];
  assert.deepEqual(contents('d'), Object.fromEntries(Object.values(AWKWARD).map((text, i) => [legal[i], text])));
  assert.match(ok('verify', 'd.par2'), /5 files intact/);
});

test('a file that already has such a legal name is not purged', (t) => {
  const { ok, contents } = folderWith(t, { 'd/why%3F.txt': 'a stranger' }, 'awkward');
  ok('repair', 'd.par2', '--purge');
  assert.equal(contents('d')['d/why%3F.txt.1'], 'a stranger');
});

test('a read-only file is repaired, and keeps that mark and its date', (t) => {
  const { ok, path, contents } = folderWith(t, { ...PHOTOS, ...ROTTEN }, 'photos');
  const photo = join(path, 'd/2020/a.jpg');
  utimesSync(photo, new Date(), new Date('2020-06-01'));
  chmodSync(photo, 0o444);
  ok('repair', 'd.par2', '--purge');
  const { mode, mtime } = statSync(photo);
  assert.deepEqual([contents('d'), mode & 0o200, mtime], [PHOTOS, 0, new Date('2020-06-01')]);
});

test('a file that is locked is named, and the others are repaired', (t) => {
  const { run, path, contents } = folderWith(t, ROTTEN, 'photos');
  const unlock = lock(join(path, 'd/2020/a.jpg'));
  const { status, stdout } = run(['repair', 'd.par2']);
  unlock();
  assert.deepEqual([status, contents('d')], [1, { ...PHOTOS, ...ROTTEN }]);
  assert.match(stdout, /a.jpg: not checked: .*it is open in another program.*Repaired 2 files/s);
});

/** Locks the damaged photo once it has been read, and unlocks it after `ms`, or else when the repair ends. */
async function repairWhileOpen(path, ms) {
  let unlock;
  const onProgress = (_, stage) => {
    if (stage !== 'confirming' || unlock) return;
    unlock = lock(join(path, 'd/2020/a.jpg'));
    if (ms) setTimeout(unlock, ms);
  };
  await repairFiles(join(path, 'd.par2'), { purge: true, onProgress }).finally(() => ms || unlock());
}

test('a file that cannot be renamed gets a plain message and no backup', async (t) => {
  const { path, contents } = folderWith(t, ROTTEN, 'photos');
  await assert.rejects(repairWhileOpen(path), { path: 'd/2020/a.jpg', message: /^it is open in another program/ });
  assert.deepEqual(contents('d'), { ...PHOTOS, ...ROTTEN });
});

test('a file that is open only for a moment is repaired', async (t) => {
  const { path, contents } = folderWith(t, ROTTEN, 'photos');
  await repairWhileOpen(path, 200);
  assert.deepEqual(contents('d'), PHOTOS);
});

test('the functions protect and repair, on threads, a path of over 260 characters', async (t) => {
  const name = `d/${`${'long'.repeat(25)}/`.repeat(3)}large`;
  const large = numbers(0, 4e6);
  const { path, contents } = folderWith(t, { [name]: large });
  const { files } = await protectFiles(join(path, 'd'));
  writeFileSync(join(path, name), large.slice(1000));
  assert.equal((await verifyFiles(files[0])).status, 'repairable');
  await repairFiles(files[0], { purge: true });
  assert.ok(contents('d')[name] === large);
});

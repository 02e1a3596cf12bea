import assert from 'node:assert/strict';
import { closeSync, openSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { crc32, createCrc } from 'cyclic-codes';
import { crcFile, crcFileSync } from 'cyclic-codes/node';
import { folderWith, PHOTOS } from './folders.js';

const FILES = { 'd/a.txt': '123456789', 'd/B.TXT': '', 'd/c.bin': '', 'd/[x]': '', 'd/sub/e.txt': '' };
const namesIn = (list) => list.match(/(?<= {2}).+/g);

test('a file, a pipe and NUL are summed', (t) => {
  const { ok, run } = folderWith(t, FILES);
  assert.equal(ok('crc', 'd\\a.txt', 'NUL'), 'cbf43926  d/a.txt\n00000000  NUL\n');
  assert.equal(run(['crc'], { input: '123456789' }).stdout, 'cbf43926  -\n');
});

test('wildcards are expanded', (t) => {
  const { ok, run, path } = folderWith(t, FILES);
  assert.deepEqual(namesIn(ok('crc', 'd\\*.txt', '?\\*\\e.*', 'd/[?]')), [
    'd/B.TXT',
    'd/a.txt',
    'd/sub/e.txt',
    'd/[x]',
  ]);
  assert.equal(namesIn(ok('crc', '-r', `\\\\?\\${path}\\d\\*.*`)).length, 5);
  assert.equal(run(['crc', 'd\\*.none']).status, 1);
});

test('-r writes plain lines, leaves out its own list, and --check reads them', (t) => {
  const { ok, run, path, contents } = folderWith(t, FILES);
  const list = openSync(join(path, 'd/list'), 'w');
  run(['crc', '-r', '.\\d\\'], { stdio: ['ignore', list, 'pipe'] });
  closeSync(list);
  assert.deepEqual(namesIn(contents()['d/list']), ['./d/B.TXT', './d/[x]', './d/a.txt', './d/c.bin', './d/sub/e.txt']);
  assert.doesNotMatch(contents()['d/list'], /\\/);
  assert.equal(ok('crc', '--check', 'd\\list').match(/: OK/g).length, 5);
});

test('lists from Linux and from older tools are checked', (t) => {
  const older = {
    'd/old.sfv': '2020\\A.JPG 00000000\r\n',
    escaped: `\\${crc32('day 1').toString(16).padStart(8, '0')}  d\\\\notes.txt\n`,
  };
  const { ok, run } = folderWith(t, { ...PHOTOS, ...older }, 'photos');
  assert.equal(ok('crc', '--check', 'list', 'escaped').match(/: OK/g).length, 4);
  assert.match(run(['crc', '--check', 'd\\old.sfv']).stdout, /A.JPG: FAILED\n$/);
});

test('crcFile and crcFileSync take every form of a path of over 260 characters', async (t) => {
  const name = `${`${'long'.repeat(25)}/`.repeat(3)}bär`;
  const path = join(folderWith(t, { [name]: '123456789' }).path, name);
  const crc = createCrc('CRC-32');
  for (const form of [path, pathToFileURL(path), Buffer.from(path)]) {
    assert.deepEqual([await crcFile(form, crc), crcFileSync(form, crc)], [0xcbf43926, 0xcbf43926]);
  }
});

test('a file that is large enough for threads has the same CRC', async (t) => {
  const path = join(folderWith(t, { large: 'start' }).path, 'large');
  truncateSync(path, 2 ** 28 + 5);
  assert.equal(await crcFile(path, createCrc('CRC-32')), crc32(new Uint8Array(2 ** 28), crc32('start')));
});

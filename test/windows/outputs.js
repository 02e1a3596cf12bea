import assert from 'node:assert/strict';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { crc32, createCodec, reedSolomon } from 'cyclic-codes';
import { folderWith, lock, numbers } from './folders.js';

const data = numbers(0, 5000);
const encoded = Buffer.from(createCodec(reedSolomon({ n: 255, k: 223 })).encode(data)).toString('latin1');

test('encode and decode work through pipes, and in place under another case', (t) => {
  const { ok, run, contents, write } = folderWith(t, { data });
  assert.equal(run(['encode'], { input: data, encoding: 'latin1' }).stdout, encoded);
  ok('encode', 'data', '-o', 'data');
  assert.deepEqual(contents(), { data: encoded });
  write({ data: `X${encoded.slice(1)}` });
  ok('decode', 'DATA', '-o', 'data');
  assert.deepEqual(contents(), { data, 'data.original': `X${encoded.slice(1)}` });
});

test('-o NUL is the device', (t) => {
  const { ok, contents } = folderWith(t, { data });
  for (const name of ['NUL', 'nul:', '\\\\.\\NUL']) ok('encode', 'data', '-o', name);
  assert.deepEqual(contents(), { data });
});

test('the output is not taken for the log', (t) => {
  const { run, path, contents } = folderWith(t, { data, out: '' });
  const log = openSync(join(path, 'log'), 'w');
  run(['encode', 'data', '-o', 'out'], { stdio: ['ignore', 'pipe', log] });
  closeSync(log);
  assert.deepEqual(contents(), { data, out: encoded, log: '' });
});

test('forge patches a file whose path has over 260 characters', (t) => {
  const name = `${`${'long'.repeat(25)}/`.repeat(3)}image`;
  const { ok, contents } = folderWith(t, { [name]: data });
  ok('forge', name, '--target', 'cafebabe', '--offset', '8', '-o', name);
  assert.deepEqual(Object.keys(contents()), [name]);
  assert.equal(crc32(Buffer.from(contents()[name], 'latin1')), 0xcafebabe);
});

test('an output that is open elsewhere fails plainly, and stays as it was', (t) => {
  const { run, path, contents } = folderWith(t, { data, out: 'old' });
  const unlock = lock(join(path, 'out'));
  const { status, stderr } = run(['encode', 'data', '-o', 'out']);
  unlock();
  assert.deepEqual([status, contents()], [1, { data, out: 'old' }]);
  assert.match(stderr, /^cyclic: out: it is open in another program/);
});

test('a file is split, and joined from a wildcard', (t) => {
  const { ok, contents } = folderWith(t, { data });
  ok('split', 'data', '--shards', '2+1');
  ok('join', 'data.*.shard', '-o', 'back');
  assert.equal(contents().back, data);
});

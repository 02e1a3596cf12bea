import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { splitByTheManual } from '../../bulk/blobs.js';
import { spoiled } from '../../par2/sets.js';
import { cyclic, inShell } from '../../support/cli.js';
import { asText, folderWith, snapshot } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';

const data = randomBytes(300_000);
const shards = splitByTheManual(data, { dataShards: 2, parityShards: 2 });
const run = (cwd, line) => cyclic(line.split(' '), { cwd });

test('split deals the files over the folders in turn', () => {
  const cwd = folderWith({ 'in/f': data });
  for (const name of ['a', 'b', 'c']) mkdirSync(join(cwd, name));
  const stdout = 'Wrote a/f.0.shard to a/f.3.shard. Any 2 shards of the 4 will do.\n';
  expect(run(cwd, 'split in/f --shards 2+2 -o a -o b -o c')).toEqual({ status: 0, stdout, stderr: '' });
  const files = Object.fromEntries(shards.map((shard, place) => [`${'abca'[place]}/f.${place}.shard`, shard]));
  expect(snapshot(cwd)).toEqual(asText({ 'in/f': data, ...files }));
});

test('join names what it passes over, and succeeds', () => {
  const cwd = folderWith({ 0: spoiled(shards[0], 50), 1: spoiled(shards[1], 70_000), 3: shards[3], note: 'text' });
  expect(run(cwd, 'join 3 note gone 1 0 -o out')).toEqual({
    status: 0,
    stdout: '',
    stderr: `cyclic: gone: passed over: no such file or directory
cyclic: note: passed over: it is no shard of the same data
cyclic: 1: 1 piece damaged or cut off
cyclic: 0: 1 piece damaged or cut off
`,
  });
  expect(snapshot(cwd).out).toBe(asText({ data }).data);
});

test.each([
  ['join 0 -o kept', 1, 'too few shards'],
  ['join 0 1 -o kept', 1, 'bytes 131000 to 261999 have only 1 sound shard'],
  ['join 0 1 kept -o kept', 2, 'which is among the shards'],
  ['split kept --shards 4', 2, 'such as 4+2'],
  ['split kept --shards 200+57', 2, 'at most 256'],
  ['split - --shards 1+1', 2, 'a regular file'],
  ['split kept --shards 1+1 -o . -o absent', 1, 'absent/kept.1.shard: no such file'],
])('%s ends with %i, and changes nothing', (line, status, message) => {
  const files = { 0: shards[0], 1: spoiled(shards[1], 70_000), kept: 'text' };
  const cwd = folderWith(files);
  expect(run(cwd, line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(snapshot(cwd)).toEqual(asText(files));
});

test('a full disk leaves the old shards as they were', () => {
  const files = { f: data, 'f.0.shard': 'old', 'f.1.shard': 'old' };
  const cwd = folderWith(files);
  expect(inShell('trap "" XFSZ; ulimit -f 100; exec "$@" split f --shards 1+1', cwd).status).toBe(1);
  expect(snapshot(cwd)).toEqual(asText(files));
});

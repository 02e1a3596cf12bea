// What each release offered and wrote, as recorded from its build. A record is never edited: a
// program written against it keeps working, and what users stored with it opens whole.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as lib from 'cyclic-codes';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import * as standards from 'cyclic-codes/standards';
import { expect, test } from 'vitest';
import { cyclic, piped, scratchFolder } from '../support/cli.js';
import { asText, folderWith, snapshot, write } from '../support/folders.js';
import second from './3d8f907.json' with { type: 'json' };
import first from './57edb3e.json' with { type: 'json' };
import { FILES, FOLDER, flagsIn, membersOf, samples, TEXT } from './surface.js';

const recorded = (kind) => [first, second].flatMap((release) => Object.entries(release[kind] ?? {}));
const fromBase64 = (text) => Buffer.from(text, 'base64');
const words = (line) => line.split(' ').filter(Boolean);
const missing = (promised, present) => promised.filter((name) => !present.includes(name));

test.each(recorded('exports'))('%s still exports its names', async (entry, names) => {
  expect(missing(words(names), Object.keys(await import(entry)))).toEqual([]);
});

test.each(recorded('members'))('a %s still has its members', (kind, names) => {
  expect(missing(words(names), membersOf(samples(lib, standards)[kind]))).toEqual([]);
});

test.each(recorded('flags'))('cyclic %s still has its flags', (name, flags) => {
  expect(missing(flags, flagsIn(cyclic([...words(name), '--help']).stdout))).toEqual([]);
});

test.each(recorded('streams'))('the stream of "encode %s" is the same, and opens', (options, base64) => {
  const encoded = piped(['encode', ...words(options)], Buffer.from(TEXT));
  expect(encoded.stdout.toString('base64')).toBe(base64);
  const input = Buffer.from(base64, 'base64');
  input[1] ^= 0x10;
  expect(cyclic(['decode', ...words(options)], { input })).toMatchObject({ status: 0, stdout: TEXT });
});

test.each(recorded('lists'))('the list of "crc %s" is the same, and checks every file', (options, list) => {
  const cwd = scratchFolder();
  const fill = (suffix) => {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text + suffix);
  };
  const check = () => {
    const { status, stdout } = cyclic(['crc', '--check', ...words(options.replace('--json', ''))], {
      cwd,
      input: list,
    });
    return [status, stdout.match(/(OK|FAILED)$/gm)];
  };
  fill('');
  expect(cyclic(['crc', ...words(options), ...Object.keys(FILES)], { cwd }).stdout).toBe(list);
  expect(check()).toEqual([0, Object.keys(FILES).map(() => 'OK')]);
  fill('?');
  expect(check()).toEqual([1, Object.keys(FILES).map(() => 'FAILED')]);
});

test.each(recorded('shards'))('the shards of the matrix %s are the same, and open', (matrix, stored) => {
  const codec = lib.createShardCodec({ dataShards: 4, parityShards: 3, matrix });
  expect(codec.encode(TEXT).map((shard) => Buffer.from(shard).toString('base64'))).toEqual(stored);
  const left = stored.map((shard, i) => (i < 3 ? null : fromBase64(shard)));
  expect(Buffer.from(codec.decode(left, TEXT.length).data).toString()).toBe(TEXT);
});

test.each(recorded('sets'))('the set of "protect %s" restores its folder, and can be updated', async (_, files) => {
  const folder = folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, fromBase64(text)])));
  const index = join(folder, 'd.par2');
  await repairFiles(index);
  expect(snapshot(folder)).toMatchObject(asText(FOLDER));
  write(folder, { 'd/new': 'new' });
  expect((await protectFiles(join(folder, 'd'), { update: true })).changes.added).toEqual(['d/new']);
  expect(await verifyFiles(index)).toMatchObject({ status: 'intact', unprotected: [], lostVolumes: [] });
});

// What the release of commit 57edb3e offered and wrote, as recorded from its build. The record is never edited: a
// program written against it keeps working, and what users stored with it opens whole.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as lib from 'cyclic-codes';
import { expect, test } from 'vitest';
import { cyclic, piped, scratchFolder } from '../support/cli.js';
import release from './57edb3e.json' with { type: 'json' };
import { FILES, flagsIn, membersOf, samples } from './surface.js';

const TEXT = 'Nothing may be lost, and no failure may pass for a success.';

const words = (line) => line.split(' ').filter(Boolean);
const missing = (promised, present) => promised.filter((name) => !present.includes(name));

test.each(Object.entries(release.exports))('%s still exports its names', async (entry, names) => {
  expect(missing(words(names), Object.keys(await import(entry)))).toEqual([]);
});

test.each(Object.entries(release.members))('a %s still has its members', (kind, names) => {
  expect(missing(words(names), membersOf(samples(lib)[kind]))).toEqual([]);
});

test.each(Object.entries(release.flags))('cyclic %s still has its flags', (name, flags) => {
  expect(missing(flags, flagsIn(cyclic([name, '--help']).stdout))).toEqual([]);
});

test.each(Object.entries(release.streams))('the stream of "encode %s" is the same, and opens', (options, base64) => {
  const encoded = piped(['encode', ...words(options)], Buffer.from(TEXT));
  expect(encoded.stdout.toString('base64')).toBe(base64);
  const input = Buffer.from(base64, 'base64');
  input[1] ^= 0x10;
  expect(cyclic(['decode', ...words(options)], { input })).toMatchObject({ status: 0, stdout: TEXT });
});

test.each(Object.entries(release.lists))('the list of "crc %s" is the same, and checks every file', (options, list) => {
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

import { createCrc, forgeCrc } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { cyclic, piped } from '../../support/cli.js';
import { expectSame } from '../../support/codec.js';
import { folderWith } from '../../support/one-file.js';
import { randomBytes } from '../../support/random.js';

const data = randomBytes(1_200_000);

test.each([0, 2 ** 20 - 3, data.length - 8, data.length])('it sets the bytes at %i, in place', (offset) => {
  const { cwd, read, list } = folderWith(data);
  const args = ['forge', 'f', '-m', 'crc64nvme', '--target', '0xC0FFEE', '--offset', `${offset}`, '-o', 'f'];
  expect([cyclic(args, { cwd }), list()]).toEqual([{ status: 0, stdout: '', stderr: '' }, ['f']]);
  expectSame(read(), forgeCrc(createCrc('CRC-64/NVME'), data, 0xc0ffeen, { offset }));
});

test('it adds the bytes to what comes through a pipe', () => {
  const { stdout } = piped(['forge', '-', '--target', 'deadbeef'], data);
  expectSame(stdout, forgeCrc(createCrc('CRC-32'), data, 0xdeadbeef));
});

test.each([
  [['f', '--target', '1', '-m', 'width=8 poly=0x06'], 1, /rules some out/],
  [['none', '--target', '1'], 1, /none: no such file/],
  [['f', '--target', '1ffffffff'], 2, /fit in 32 bits/],
  [['f', '--target', 'xyz'], 2, /number in hex/],
  [['f', '--target', '1', '--offset', '5'], 2, /8 to add 4 bytes/],
  [['-', '--target', '1', '--offset', '0'], 2, /read twice/],
  [['f'], 2, /--target/],
])('%j exits %i, and changes nothing', (args, code, message) => {
  const { cwd, read, list } = folderWith('precious');
  const { status, stderr } = cyclic(['forge', ...args, '-o', 'f'], { cwd });
  expect([status, stderr, list(), String(read())]).toEqual([code, expect.stringMatching(message), ['f'], 'precious']);
});

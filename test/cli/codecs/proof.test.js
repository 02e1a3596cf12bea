// What `decode` does about damage that a decoder cannot see.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodec, createCrc, golay, reedSolomon } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { cyclic, piped } from '../../support/cli.js';
import { expectSame } from '../../support/codec.js';
import { folderWith } from '../../support/one-file.js';
import { randomBytes } from '../../support/random.js';

const data = randomBytes(300_000);
const usual = createCodec(reedSolomon({ n: 255, k: 223 }));
const withCrc = createCrc('CRC-64/NVME').append(data);
const stream = usual.encode(withCrc);

test.each([
  [[], usual],
  [['--code', 'golay', '-i', '3'], createCodec(golay(), { interleave: 3 })],
])('--crc with %j encodes the data and its CRC, and decodes to the data alone', (args, codec) => {
  const { stdout } = piped(['encode', '--crc', ...args], data);
  expectSame(stdout, codec.encode(withCrc));
  stdout[5] ^= 1;
  const decoded = piped(['decode', '--crc', ...args], stdout);
  expectSame(decoded.stdout, data);
  expect([decoded.status, decoded.stderr]).toEqual([0, expect.stringMatching(/^cyclic: corrected 1 \w+\n$/)]);
});

test('empty data has a CRC too', () => {
  const { status, stdout } = piped(['decode', '--crc'], piped(['encode', '--crc'], Buffer.alloc(0)).stdout);
  expect([status, stdout.length]).toEqual([0, 0]);
});

test.each([
  ['zeroed', stream.slice().fill(0, 0, 4096)],
  ['shifted', Buffer.concat([Buffer.of(7), usual.encode(withCrc.subarray(0, 223 * 50))]).subarray(0, -1)],
  ['cut at the end of a frame', stream.subarray(0, 255 * 100)],
  ['padded', Buffer.concat([usual.encode(createCrc('CRC-64/NVME').append(data.subarray(0, 215))), Buffer.alloc(510)])],
  ['empty', Buffer.alloc(0)],
  ['made without --crc', usual.encode(data)],
])('a stream that is %s passes the code, and fails the CRC', (_, received) => {
  expect(piped(['decode'], received).status).toBe(0);
  expect(piped(['decode', '--crc'], received)).toMatchObject({ status: 1, stderr: expect.stringContaining('CRC') });
});

test('damage past repair that lies in the parity alone is no failure once the CRC matches', () => {
  const { status, stdout, stderr } = piped(
    ['decode', '--crc'],
    stream.map((byte, i) => (i >= 223 && i < 255 ? byte ^ i : byte)),
  );
  expectSame(stdout, data);
  expect([status, stderr]).toEqual([0, expect.stringContaining('the data is sound')]);
});

test.each([
  ['a forgotten option', ['-i', '64']],
  ['a wrong CRC', ['--crc', '-c', 'rs:255,239']],
])('a decode that fails by %s replaces no file', (_, args) => {
  const { cwd, read, list } = folderWith('precious');
  writeFileSync(join(cwd, 'f.partial'), 'earlier');
  expect(cyclic(['decode', ...args, '-o', 'f'], { cwd, input: stream }).status).toBe(1);
  expect([list(), `${read()} ${read('f.partial')}`]).toEqual([['f', 'f.partial', 'f.partial2'], 'precious earlier']);
});

test('a repair in place keeps the input, unless a CRC vouches for the result', () => {
  const received = stream.with(0, stream[0] ^ 1);
  const [unproven, proven] = [folderWith(received), folderWith(received)];
  const { status, stderr } = cyclic(['decode', 'f', '-o', 'f'], { cwd: unproven.cwd });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/no CRC vouches.*kept the input as f.original/s)]);
  expectSame(unproven.read('f.original'), received);
  expectSame(unproven.read(), withCrc);
  expect([cyclic(['decode', '--crc', 'f', '-o', 'f'], { cwd: proven.cwd }).status, proven.list()]).toEqual([0, ['f']]);
  expectSame(proven.read(), data);
});

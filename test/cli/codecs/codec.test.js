import { createCodec, golay, reedSolomon } from 'cyclic-codes';
import { ccsds, dvbS2, nand } from 'cyclic-codes/standards';
import { expect, test } from 'vitest';
import { cyclic, piped } from '../../support/cli.js';
import { expectSame } from '../../support/codec.js';
import { folderWith } from '../../support/one-file.js';
import { randomBytes } from '../../support/random.js';

const data = randomBytes(512 * 1200);
const usual = createCodec(reedSolomon({ n: 255, k: 223 }));

test.each([
  [[], usual],
  [['--code', 'golay', '--interleave', '3'], createCodec(golay(), { interleave: 3 })],
  [['--preset', 'ccsds:t=8', '-i', '5'], ccsds({ t: 8, interleave: 5 })],
  [['--preset', 'nand:sectorBytes=512,t=8,mtd'], nand({ sectorBytes: 512, t: 8, mtd: true })],
  [['--preset', 'DVB-S2:frame=short,rate=1/2'], dvbS2({ frame: 'short', rate: '1/2' })],
])('with %j it writes the library’s stream, and reads it back in silence', (args, codec) => {
  const { stdout } = piped(['encode', ...args], data);
  expectSame(stdout, codec.encode(data));
  const decoded = piped(['decode', ...args], stdout);
  expectSame(decoded.stdout, data);
  expect([decoded.status, decoded.stderr]).toEqual([0, '']);
});

test('it reports what it corrected and the bytes that it could not, and still writes everything', () => {
  const received = usual.encode(data);
  for (const [start, end] of [
    [0, 3],
    [255, 700],
    [received.length - 30, received.length],
  ]) {
    for (let i = start; i < end; i++) received[i] ^= 1 + (i % 251);
  }
  const { status, stdout, stderr } = piped(['decode'], received);
  expectSame(stdout, usual.tryDecode(received).data);
  expect([status, stderr.replaceAll('cyclic: ', '').trimEnd().split('\n')]).toEqual([
    1,
    [
      'could not repair bytes 223 to 668',
      'could not repair bytes 614365 to 614399',
      'corrected 3 bytes',
      '3 codewords could not be corrected, and stayed as received',
      'other bytes may be wrong too, since heavy damage can look like a sound codeword',
    ],
  ]);
});

test('--max-errors gives up correction', () => {
  const received = usual.encode('text').fill(0, 0, 2);
  expect(['1', '2'].map((most) => piped(['decode', '--max-errors', most], received).status)).toEqual([1, 0]);
});

test('a stream that was cut still gives its whole frames', () => {
  const { status, stdout, stderr } = piped(['decode'], usual.encode(data).subarray(0, 255 * 2000 + 7));
  expectSame(stdout, data.subarray(0, 223 * 2000));
  expect([status, stderr]).toEqual([1, expect.stringContaining('last 7 bytes')]);
});

test.each([
  [['encode', 'none', '-o', 'f'], 1, /none: no such file/],
  [['encode', '.', '-o', 'f'], 1, /\.: illegal operation on a directory/],
  [['encode', 'f', '-o', 'none/f'], 1, /none\/f: no such file/],
  [['encode', 'f', '-o', 'f', '-p', 'nand:sectorBytes=512,t=8'], 1, /whole sectors of 512 bytes; received 8/],
  [['encode', 'f', '-p', 'nand'], 2, /sectorBytes must be/],
  [['encode', 'f', '-p', 'pocsag'], 2, /must be one of/],
  [['encode', 'f', '-p', 'dvbT', '-i', '2'], 2, /depth is fixed/],
  [['encode', 'f', '-p', 'dvbT', '-c', 'golay'], 2, /not both/],
  [['encode', 'f', '-c', 'rs:15,11', '--field', '16'], 2, /GF\(2\) or GF\(256\)/],
  [['encode', 'f', '-i', '5000'], 2, /1 to 4096/],
  [['encode', 'f', '--crc', '-p', 'nand:sectorBytes=512,t=8'], 2, /only whole sectors/],
  [['decode', 'f', '--crc', '-p', 'nand:sectorBytes=512,t=8'], 2, /only whole sectors/],
  [['decode', 'f', '--max-errors', '17'], 2, /0 to 16/],
])('%j exits %i with one line, and changes nothing', (args, code, message) => {
  const { cwd, read, list } = folderWith('precious');
  const { status, stderr } = cyclic(args, { cwd });
  expect([status, stderr.split('\n').length, list(), String(read())]).toEqual([code, 2, ['f'], 'precious']);
  expect(stderr).toMatch(message);
});

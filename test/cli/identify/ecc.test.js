import { createCodec, GF, reedSolomon } from 'cyclic-codes';
import { ccsds, nand } from 'cyclic-codes/standards';
import { expect, test } from 'vitest';
import { toHex } from '../../support/bytes.js';
import { cyclic, piped } from '../../support/cli.js';
import { randomBytes } from '../../support/random.js';

const REEDSOLO = '68656c6c6f20776f726c643f4179b2bcdc0171b9e3e23d';

test.each([
  [
    'Reed-Solomon',
    createCodec(reedSolomon({ n: 60, k: 50, field: GF(256, { modulus: 0x11b }), firstRoot: 9, rootStep: 7 })),
    50,
  ],
  ['Reed-Solomon', ccsds({ t: 8 }), 239],
  ['BCH', nand({ sectorBytes: 514, t: 5, modulus: 0x5803, swapBits: true, mtd: true }), 514],
])('a %s code comes with the options that make it', (family, codec, length) => {
  const [fresh, ...messages] = [1, 2, 3].map((seed) => randomBytes(length, seed));
  const input = messages.map((message) => toHex(codec.encode(message))).join('\n');
  const { status, stdout, stderr } = cyclic(['identify', '--ecc'], { input });
  expect([status, stderr]).toEqual([0, expect.stringContaining(`the match is a ${family} code`)]);
  const [, options] = stdout.split('\n');
  const encoded = piped(['encode', ...options.split(' ')], fresh).stdout;
  expect(toHex(encoded)).toBe(toHex(codec.encode(fresh)));
});

test('--json gives the code in figures too', () => {
  expect(JSON.parse(cyclic(['identify', '--ecc', '--json', REEDSOLO]).stdout)).toEqual([
    {
      expression: expect.stringContaining('firstRoot: 0'),
      commandOptions: '--code rs:255,243 --modulus 0x11d --first-root 0',
      description: 'a Reed-Solomon code with 12 bytes of parity, which corrects 6 bytes in a frame',
      field: 256,
      n: 255,
      k: 243,
      t: 6,
    },
  ]);
});

test.each([
  ['no code fits', [toHex(randomBytes(40))], 1, /no Reed-Solomon or BCH code fits/],
  ['a frame is not whole bytes', [REEDSOLO, '{12}c0f'], 1, /argument 2 has 12 bits/],
  ['a frame is too long', ['c0'.repeat(8193)], 1, /length of argument 1 must be at most 8192/],
  ['an option is for CRCs', ['--header', '1', REEDSOLO], 2, /cannot be used with/],
])('it fails in one line where %s', (_, args, expected, message) => {
  const { status, stdout, stderr } = cyclic(['identify', '--ecc', ...args]);
  expect([status, stdout, stderr.split('\n').length]).toEqual([expected, '', 2]);
  expect(stderr).toMatch(message);
});

test('zeros after the parity, which pass for part of the codeword, are pointed out', () => {
  const frame = '68656c6c6f20776f726c643f4179b2bcdc0171b9e3e23d';
  expect(cyclic(['identify', '--ecc', `${frame}00`]).stderr).toContain('if that is padding');
  expect(cyclic(['identify', '--ecc', frame]).stderr).not.toContain('warning');
});

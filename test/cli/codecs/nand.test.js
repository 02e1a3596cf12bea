import { nand } from 'cyclic-codes/standards';
import { expect, test } from 'vitest';
import { flipBits } from '../../support/bytes.js';
import { piped } from '../../support/cli.js';
import { expectSame } from '../../support/codec.js';
import { randomBytes } from '../../support/random.js';

const PRESET = 'nand:sectorBytes=512,t=8,pageBytes=2048,spareBytes=64';
const page = { sectorBytes: 512, t: 8, pageBytes: 2048, spareBytes: 64 };
const run = (command, preset, input, ...rest) => piped([command, '-p', preset, ...rest], input);
const bit = (pageNumber, byte) => 8 * (2112 * pageNumber + byte);

/** 1,000 pages, of which numbers 600 to 899 are erased. */
const data = randomBytes(1000 * 2048).fill(0xff, 600 * 2048, 900 * 2048);
const dumpOf = (options) =>
  nand({ ...page, ...options })
    .encode(data)
    .fill(0xff, 600 * 2112, 900 * 2112);

test.each([false, true])('with mtd=%s, each sector of a dump is counted once', (mtd) => {
  const written = [bit(0, 5), bit(0, 600), bit(0, 2060), bit(999, 2111)];
  const erased = [bit(700, 1), bit(700, 2), bit(899, 2111)];
  const { status, stdout, stderr } = run(
    'decode',
    `${PRESET},mtd=${mtd}`,
    flipBits(dumpOf({ mtd }), [...written, ...erased]),
  );
  expectSame(stdout, data);
  expect(status).toBe(0);
  expect(stderr).toContain('corrected 7 bits\n');
  expect(stderr).toContain('4000 sectors: 2797 clean, 3 corrected, 1200 erased, 0 lost\n');
});

test('a lost sector is named by its bytes in the output, and fails the command', () => {
  const dump = flipBits(dumpOf().fill(0, 2112 * 500 + 512, 2112 * 500 + 600), [bit(700, 1), bit(700, 2)]);
  const { status, stdout, stderr } = run('decode', PRESET, dump, '--max-errors', '1');
  expect([status, stdout.length]).toEqual([1, data.length]);
  expect(stderr).toContain(`could not repair bytes ${2048 * 500 + 512} to ${2048 * 500 + 1023}\n`);
  expect(stderr).toContain('4000 sectors: 2799 clean, 0 corrected, 1199 erased, 2 lost\n');
});

test('encode writes raw pages, and a sound dump is counted too', () => {
  const few = data.subarray(0, 4096);
  const { stdout } = run('encode', `${PRESET},eccOffset=0x802`, few);
  expectSame(stdout, nand({ ...page, eccOffset: 2050 }).encode(few));
  expect(run('decode', `${PRESET},eccOffset=2050`, stdout)).toMatchObject({
    status: 0,
    stderr: 'cyclic: 8 sectors: 8 clean, 0 corrected, 0 erased, 0 lost\n',
  });
  expect(run('decode', PRESET, stdout)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('layout or the code'),
  });
});

test('erased sectors are counted without a page layout too', () => {
  const { status, stderr } = run('decode', 'nand:sectorBytes=512,t=8', new Uint8Array(525).fill(0xff));
  expect([status, stderr]).toEqual([0, 'cyclic: 1 sector: 0 clean, 0 corrected, 1 erased, 0 lost\n']);
});

test('a dump that ends inside a page gives its whole pages, and fails', () => {
  const { status, stdout, stderr } = run('decode', PRESET, dumpOf().subarray(0, 3 * 2112 + 100));
  expectSame(stdout, data.subarray(0, 3 * 2048));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/12 sectors: 12 clean.*last 100 bytes.*whole pages/s)]);
});

test('a layout whose parts overlap is a wrong command line', () => {
  expect(run('decode', `${PRESET},eccOffset=12`, '')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('overlap'),
  });
});

import { bch, GF, golay, reedSolomon } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { cyclic } from '../../support/cli.js';

const run = (line) => cyclic(['code', ...line.split(' ')]);
const json = (line) => JSON.parse(run(`${line} --json`).stdout);

test('describes a code', () => {
  expect(run('cyclic:3,x+1').stdout).toBe(`code       (3,2) over GF(2)
d          2
t          0
max burst  0
BCH bound  2
g          x + 1
h          x^2 + x + 1
dual       (3,1) with g = x^2 + x + 1
weights    0:1 2:3

G
  1 1 0
  0 1 1

H
  1 1 1
`);
});

test.each([
  ['--code golay --field 3', () => golay(GF(3))],
  ['hamming:4 --modulus x^4+x^3+1', () => bch({ n: 15, distance: 3, extension: GF(16, { modulus: 0x19 }) })],
  ['hamming:3 --primitive-element 3', () => bch({ n: 7, distance: 3, extension: GF(8, { primitiveElement: 3 }) })],
  ['BCH:15,5 --shorten 2', () => bch({ n: 15, distance: 7 }).shorten(2)],
  ['bch:26,t=2 --field 3', () => bch({ n: 26, distance: 5, field: GF(3) })],
  ['bch:15,d=4 --first-root 0 --field 4', () => bch({ n: 15, distance: 4, firstRoot: 0, field: GF(4) })],
  ['rs:9,5 --modulus 25', () => reedSolomon({ n: 9, k: 5, field: GF(16, { modulus: 25 }) })],
  ['rs:204,188 --first-root 0 --root-step 11', () => reedSolomon({ n: 204, k: 188, firstRoot: 0, rootStep: 11 })],
])('understands %s', (line, make) => {
  const { n, k, t, generator } = make();
  expect(json(line)).toMatchObject({ n, k, t, generator: `${generator}` });
});

test('gives null in JSON for what is out of reach, or left out without --full', () => {
  expect(json('bch:127,64')).toMatchObject({ d: 21, exact: false, t: 10, weights: null, generatorMatrix: null });
  const { weights, parityCheckMatrix } = json('hamming:7 --full --systematic');
  expect([weights[3], parityCheckMatrix[1].slice(0, 3)]).toEqual(['2667', [0, 1, 0]]);
});

test('encodes a typed message in either way', () => {
  expect(run('cyclic:7,0b11101 --encode 101').stdout).toBe('1100101\n');
  expect(json('cyclic:7,0b11101 --encode 1,0,1 --no-systematic').codeword.join('')).toBe('1001011');
});

test('decodes a typed word with errors and erasures', () => {
  expect(run('hamming:3 --decode 1001001 --method meggitt').stdout).toBe(
    'syndrome   111\ncodeword   1001011\nmessage    1011\ncorrected  5\n',
  );
  expect(json('rs:6,2 --decode 120,?,181,0,?,0xc8')).toMatchObject({
    message: [1, 200],
    corrected: [1, 3, 4],
    erasures: [1, 4],
  });
});

test.each([
  ['hamming:3 --decode ???1011', 1, /more errors and erasures/],
  ['--json', 2, /name a code/],
  ['constructor', 2, /a code must be hamming:R/],
  ['golay --code golay', 2, /second code/],
  ['bch:15,6', 2, /try bch:15,7 or bch:15,5/],
  ['bch:47,23', 2, /needs GF\(2\^23\)/],
  ['bch:15,t=8', 2, /t must be .*; received 8/],
  ['golay --first-root 0', 2, /--first-root does not apply to golay/],
  ['cyclic:7,x^999999999', 2, /exponent from 0 to 65536 at character 3/],
  ['hamming:3 --encode 10\x1b1', 2, /received "\\u001b" at position 2/],
])('fails on %j in one line', (line, status, message) => {
  const result = run(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^cyclic: .*\n$/);
});

test('a Fire code is named, and corrects a burst', () => {
  expect(json('fire:5,x^5+x^2+1')).toMatchObject({ n: 279, k: 265, maxBurst: 5 });
  expect(json('cyclic:7,0x1d --max-burst 2 --decode 1000001').corrected).toEqual([0, 6]);
  expect(run('cyclic:7,0x1d --max-burst 3 --decode 1000001').stderr).toContain('at most 2');
  expect(run('cyclic:7,0x1d --max-burst 2 --decode 100000?')).toMatchObject({ status: 2 });
  expect(run('golay --max-burst 2')).toMatchObject({ status: 2, stderr: expect.stringContaining('needs --decode') });
});

import { cyclicCode, fire, GF, golay, hamming, polynomial, reedSolomon, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomSymbols } from '../support/algebra.js';
import { forSmallCodes, randomCodeword } from '../support/codes.js';
import { randomSource, seeded } from '../support/random.js';

/** Every burst of at most `length`, by its syndrome, or undefined if two have the same. */
function listBursts(code, length) {
  const { n, shortenedBy, field } = code;
  const bursts = new Map();
  for (let start = 0; start <= n - (shortenedBy ? length : 1); start++) {
    for (let shape = 0; shape < field.order ** length; shape++) {
      const error = new Array(n).fill(0);
      for (let i = 0; i < length; i++) error[(start + i) % n] = Math.floor(shape / field.order ** i) % field.order;
      const key = `${code.syndrome(error)}`;
      if (`${bursts.get(key) ?? error}` !== `${error}`) return undefined;
      bursts.set(key, error);
    }
  }
  return bursts;
}

function expectExhaustiveResults(code, random) {
  const longest = code.maxBurst();
  if (code.k === 0) return expect(longest).toBe(code.n);
  expect(listBursts(code, longest + 1)).toBeUndefined();
  const maxBurst = random(2) ? longest : random(longest + 1);
  const bursts = listBursts(code, maxBurst);
  const listed = [...bursts.values()];
  for (let round = 0; round < 20; round++) {
    const error = round % 2 ? randomSymbols(random, code.field, code.n) : listed[random(listed.length)];
    const word = randomCodeword(random, code).map((symbol, i) => code.field.add(symbol, error[i]));
    const burst = bursts.get(`${code.syndrome(word)}`);
    if (!burst) expect(() => code.decode(word, { maxBurst })).toThrow(UncorrectableError);
    else expect(code.decode(word, { maxBurst }).codeword).toEqual(word.map((s, i) => code.field.sub(s, burst[i])));
  }
}

test('the longest burst and its decoding agree with a list of all bursts, over any field', () => {
  fc.assert(forSmallCodes(expectExhaustiveResults), seeded(150));
});

test.each([
  ['the ternary Golay code', golay(GF(3)), 2],
  ['a ternary Fire code', fire({ burst: 2, polynomial: 'x^2 + x + 2', field: GF(3) }), 2],
  ['the Golay code', golay(), 5],
  ['a Fire code', fire({ burst: 3, polynomial: 'x^5 + x^2 + 1' }), 3],
  ['the code of RDS', cyclicCode({ n: 341, generator: 0x5b9 }).shorten(315), 5],
])('the longest burst of %s and its decoding agree with a list of all bursts', (_, code, longest) => {
  expect(code.maxBurst()).toBe(longest);
  expectExhaustiveResults(code, randomSource(1));
});

test('a long code traps a burst that wraps round its end', () => {
  const code = fire({ burst: 8, polynomial: 'x^11 + x^2 + 1' });
  const word = new Array(code.n).fill(0).fill(1, 0, 3).fill(1, -5);
  expect(code.n).toBe(30_705);
  expect(code.decode(word, { maxBurst: 8 }).corrected).toEqual([0, 1, 2, 30_700, 30_701, 30_702, 30_703, 30_704]);
  expect(reedSolomon({ n: 65_535, k: 1001, field: GF(65_536) }).maxBurst()).toBe(32_267);
});

test.each([
  [{ maxBurst: 2 }, 'at most 1, the longest'],
  [{ maxBurst: -1 }, 'maxBurst must'],
  [{ maxBurst: 1, erasures: [0] }, 'does not combine with erasures'],
  [{ maxBurst: 1, method: 'table' }, 'does not combine with method'],
])('the options %j are refused', (options, message) => {
  expect(() => hamming(3).decode(new Array(7).fill(0), options)).toThrow(message);
});

test.each([
  [3, 'x^2 + x + 1', 'a degree of at least 3'],
  [2, polynomial('x^2 + 1'), 'irreducible'],
  [1, 'x', 'other than x'],
  [3, 'x^4 + x^3 + x^2 + x + 1', 'no divisor of 5'],
  [12, 'x^17 + x^3 + 1', 'received one of 3014633'],
])('a Fire code for bursts of %i with %s is refused', (burst, factor, message) => {
  expect(() => fire({ burst, polynomial: factor })).toThrow(message);
});

test("a Fire code's polynomial need not be primitive", () => {
  expect(fire({ burst: 4, polynomial: 'x^4 + x^3 + x^2 + x + 1' }).maxBurst()).toBeGreaterThanOrEqual(4);
});

import { bch, findCyclicEquivalent, GF, golay, hamming, isCyclic, reedSolomon } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomSymbols, word } from '../support/algebra.js';
import { forSmallCodes } from '../support/codes.js';
import { randomSource, seeded } from '../support/random.js';

const transform = (field, row, permutation, multipliers) =>
  permutation.map((from, i) => field.mul(multipliers[i], row[from]));

function expectEquivalent(rows, field) {
  const { code, permutation, multipliers } = findCyclicEquivalent(rows, field);
  expect(permutation.toSorted((a, b) => a - b)).toEqual([...rows[0].keys()]);
  expect(multipliers).not.toContain(0);
  expect(code.k).toBe(rows.length);
  expect(rows.every((row) => code.contains(transform(field, row, permutation, multipliers)))).toBe(true);
}

function scramble(random, code) {
  const unused = Array.from({ length: code.n }, (_, i) => i);
  const permutation = Array.from({ length: code.n }, () => unused.splice(random(unused.length), 1)[0]);
  const multipliers = permutation.map(() => 1 + random(code.field.order - 1));
  return code.generatorMatrix().map((row) => transform(code.field, row, permutation, multipliers));
}

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

test.each([['1001 0110'], ['1000011 0100101 0010110 0001111']])(
  '%s is not cyclic, but has a cyclic equivalent',
  (list) => {
    const rows = list.split(' ').map(word);
    expect(isCyclic(rows)).toBe(false);
    expectEquivalent(rows, GF(2));
  },
);

test('the ternary Hamming code is not cyclic in any form', () => {
  const rows = ['1011', '0112'].map(word);
  expect([isCyclic(rows, GF(3)), findCyclicEquivalent(rows, GF(3))]).toEqual([false, undefined]);
});

test('a cyclic code is recognised from dependent rows, and is its own equivalent', () => {
  const recognised = (code) => {
    const rows = [...code.generatorMatrix({ systematic: true }), ...code.generatorMatrix(), Array(code.n).fill(0)];
    expect(isCyclic(rows, code.field)).toBe(true);
    expect(findCyclicEquivalent(rows, code.field).code).toEqual(code);
  };
  fc.assert(forSmallCodes(recognised, { cyclic: true }), seeded());
});

test('a scrambled cyclic code is found again', () => {
  const found = (code, random) => {
    fc.pre(code.k > 0);
    expectEquivalent(scramble(random, code), code.field);
  };
  fc.assert(forSmallCodes(found, { cyclic: true }), seeded(300));
  const larger = [
    golay(),
    golay(GF(3)),
    hamming(6),
    bch({ n: 31, distance: 7 }),
    reedSolomon({ n: 10, k: 4, field: GF(11) }),
  ];
  for (const code of larger) found(code, randomSource(1));
});

test('a binary code has an equivalent exactly when some permutation of it is cyclic', () => {
  const random = randomSource(1);
  const orders = permutations([1, 2, 3, 4, 5]).map((rest) => [0, ...rest]);
  for (let trial = 0; trial < 100; trial++) {
    const rows = Array.from({ length: 1 + random(5) }, () => randomSymbols(random, GF(2), 6));
    const exists = orders.some((order) => isCyclic(rows.map((row) => order.map((from) => row[from]))));
    expect(findCyclicEquivalent(rows) !== undefined).toBe(exists);
  }
});

test.each([
  [() => isCyclic([]), RangeError],
  [() => isCyclic('101'), TypeError],
  [() => isCyclic([[1, 0], [1]]), /length of rows\[1\] must be 2/],
  [() => isCyclic([[1, 2]]), RangeError],
  [() => isCyclic(Array(2000).fill(Array(2000).fill(0))), /at most 2\^20/],
  [() => findCyclicEquivalent(scramble(randomSource(1), hamming(7))), /n ≤ 64/],
])('equivalence refuses %s', (call, error) => expect(call).toThrow(error));

import { countCyclicCodes, cyclicCode, cyclicCodes, GF, golay, hamming, idealOf, polynomial } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomSymbols, text, word } from '../support/algebra.js';
import { forSmallCodes, randomCodeword } from '../support/codes.js';
import { seeded } from '../support/random.js';

const dimensions = (codes) => [...codes].map((code) => code.k);
const rotate = (symbols) => [symbols.at(-1), ...symbols.slice(0, -1)];

describe('the codes of a length', () => {
  test('are as many as the textbook counts', () => {
    expect([3, 15, 19].map((n) => countCyclicCodes(n))).toEqual([4n, 32n, 4n]);
    expect(countCyclicCodes(4, GF(3))).toBe(8n);
    expect(new Set(dimensions(cyclicCodes(15))).size).toBe(16);
    expect(dimensions(cyclicCodes(19))).toEqual([19, 18, 1, 0]);
    expect(dimensions(cyclicCodes(7, GF(2), { k: 3 }))).toEqual([3, 3]);
  });

  test.each([
    [1, 2],
    [16, 2],
    [21, 2],
    [28, 2],
    [12, 3],
    [10, 4],
    [8, 9],
  ])('%i over GF(%i) are each listed once, from the largest down', (n, q) => {
    const codes = [...cyclicCodes(n, GF(q))];
    expect(BigInt(new Set(codes.map((code) => `${code.generator}`)).size)).toBe(countCyclicCodes(n, GF(q)));
    const byDimension = Array.from({ length: n + 1 }, (_, i) => [...cyclicCodes(n, GF(q), { k: n - i })]);
    expect(byDimension.flat()).toEqual(codes);
  });

  test('come lazily from among astronomically many, and again on a second pass', () => {
    const codes = cyclicCodes(4095, GF(2), { k: 2000 });
    const [[first], [again]] = [codes, codes];
    expect([first.k, again.generator.equals(first.generator)]).toEqual([2000, true]);
    expect([...cyclicCodes(8191, GF(2), { k: 4000 })]).toEqual([]);
  });

  test('include the ideal of any polynomial', () => {
    expect([...idealOf(polynomial('1 + x^2'), 3).codewords()].map(text)).toEqual(['000', '110', '101', '011']);
    expect([idealOf(0, 5).k, idealOf('x^9', 5).k]).toEqual([0, 5]);
  });
});

describe('the (7,3) code of x^4 + x^3 + x^2 + 1', () => {
  const code = cyclicCode({ n: 7, generator: 'x^4 + x^3 + x^2 + 1' });

  test('has the textbook matrices, and the reciprocal of h for its dual', () => {
    expect([code.checkPolynomial(), code.dual().generator].map(String)).toEqual(['x^3 + x^2 + 1', 'x^3 + x + 1']);
    expect(code.generatorMatrix().map(text)).toEqual(['1011100', '0101110', '0010111']);
    expect(code.parityCheckMatrix().map(text)).toEqual(['1101000', '0110100', '0011010', '0001101']);
  });

  test('has the textbook words', () => {
    const words = ['0000000', '1011100', '0101110', '0010111', '1001011', '1100101', '1110010', '0111001'];
    expect([...code.codewords()].map(text).sort()).toEqual(words.sort());
    expect(text(code.encode(word('101'), { systematic: false }))).toBe('1001011');
    expect(text(code.encode(word('101')))).toBe('1100101');
  });
});

describe('any code', () => {
  test('has g·h = x^n - 1, is closed under shifts, and is the dual of its dual', () => {
    const isIdeal = (code, random) => {
      const [h, modulus] = [code.checkPolynomial(), `x^${code.n} - 1`];
      const codeword = randomCodeword(random, code);
      expect(h.mul(code.generator).equals(modulus)).toBe(true);
      expect(h.mul(codeword).mod(modulus).degree).toBe(-1);
      expect(code.contains(rotate(codeword))).toBe(true);
      expect(code.parityCheckMatrix().every((row) => code.dual().contains(row))).toBe(true);
      expect(code.dual().dual()).toEqual(code);
    };
    fc.assert(forSmallCodes(isIdeal, { cyclic: true }), seeded(200));
  });

  test('turns the syndrome s into x·s mod g when the word shifts', () => {
    const shifts = (code, random) => {
      const received = randomSymbols(random, code.field, code.n);
      const expected = polynomial('x', code.field).mul(code.syndrome(received)).mod(code.generator);
      expect(expected.equals(code.syndrome(rotate(received)))).toBe(true);
    };
    fc.assert(forSmallCodes(shifts, { cyclic: true }), seeded(200));
  });

  test('has G·Hᵀ = 0 in both forms, and encodes and checks as its matrices do', () => {
    const matchesMatrices = (code, random) => {
      const { field, n, k } = code;
      const dot = (a, b) => a.reduce((sum, symbol, i) => field.add(sum, field.mul(symbol, b[i])), 0);
      const [message, received] = [k, n].map((length) => randomSymbols(random, field, length));
      for (const systematic of [false, true]) {
        const [G, H] = [code.generatorMatrix({ systematic }), code.parityCheckMatrix({ systematic })];
        expect(G.flatMap((g) => H.map((h) => dot(g, h)))).toEqual(Array(k * (n - k)).fill(0));
        const columns = received.map((_, j) => G.map((row) => row[j]));
        expect(code.encode(message, { systematic })).toEqual(columns.map((column) => dot(message, column)));
        if (systematic) expect(code.syndrome(received)).toEqual(H.map((h) => dot(h, received)));
      }
      expect(code.encode(message).slice(n - k)).toEqual(message);
    };
    fc.assert(forSmallCodes(matchesMatrices), seeded(200));
  });

  test('makes its generator monic', () => {
    expect(`${cyclicCode({ n: 4, generator: '2x + 1', field: GF(3) }).generator}`).toBe('x + 2');
  });

  test('keeps its generator and t when shortened, and loses its dual', () => {
    const code = golay().shorten(2).shorten(9);
    expect([code.n, code.k, code.t, code.shortenedBy]).toEqual([12, 1, 3, 11]);
    expect(() => code.dual()).toThrow(/shortened by 11/);
    expect(() => code.checkPolynomial()).toThrow(RangeError);
  });

  test.each([
    [() => cyclicCode({ n: 8, generator: 0b1011 }), /divisor of x\^8 - 1 over GF\(2\); received "x\^3 \+ x \+ 1"/],
    [() => cyclicCode({ n: 7, generator: 0 }), RangeError],
    [() => cyclicCode({ n: 7 }), TypeError],
    [() => cyclicCode(), /n must be/],
    [() => cyclicCode({ n: 7, generator: 11, k: 4 }), TypeError],
    [() => cyclicCode({ n: 2 ** 32 - 1, generator: 3 }), RangeError],
    [() => cyclicCodes(7, GF(2), { k: 8 }), RangeError],
    [() => cyclicCodes(7, { k: 3 }), TypeError],
    [() => golay().shorten(12), RangeError],
    [() => hamming(3).encode([1, 0, 1]), /length of message must be 4; received 3/],
    [() => hamming(3).encode([1, 0, 2, 0]), /message\[2\]/],
    [() => hamming(3).encode('1011'), TypeError],
    [() => hamming(3).encode([1, 0, 1, 1], { systematic: 0 }), TypeError],
    [() => hamming(16).generatorMatrix(), /at most 2\^24 symbols/],
  ])('refuses %s', (call, error) => expect(call).toThrow(error));
});

import { cyclotomicCosets, factorXnMinusOne, GF, polynomial } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyField, expand, randomPolynomial } from '../support/algebra.js';
import { randomSource, seeded } from '../support/random.js';

const monicPolynomials = (q, degree) =>
  Array.from({ length: q ** degree }, (_, i) => polynomial(q ** degree + i, GF(q)));

describe('factoring', () => {
  test('gives distinct irreducible factors that multiply back, repeated ones too', () => {
    const multipliesBack = fc.property(anyField(), fc.integer(), (field, seed) => {
      const random = randomSource(seed);
      const parts = [1, 2, 3, 6].map((most) => ({
        factor: randomPolynomial(random, field, random(6)),
        multiplicity: 1 + random(most),
      }));
      const f = expand(parts, field);
      const factors = f.factor();
      expect(expand(factors, field)).toEqual(f.monic());
      expect(factors.every(({ factor }) => factor.isIrreducible())).toBe(true);
      expect(new Set(factors.map(({ factor }) => `${factor}`)).size).toBe(factors.length);
    });
    fc.assert(multipliesBack, seeded(150));
  });

  test.each([
    [2, 1, 2, 1],
    [2, 8, 30, 16],
    [3, 4, 18, 8],
    [4, 3, 20, 12],
    [9, 2, 36, 16],
  ])('over GF(%i), degree %i has %i irreducible and %i primitive polynomials', (q, degree, irreducible, primitive) => {
    const all = monicPolynomials(q, degree);
    expect(all.filter((f) => f.isIrreducible())).toHaveLength(irreducible);
    expect(all.filter((f) => f.isPrimitive())).toHaveLength(primitive);
  });

  test('finds nothing in a constant, and refuses zero and degrees past its limit', () => {
    expect([polynomial(1).factor(), polynomial(1).isIrreducible(), polynomial(0).isIrreducible()]).toEqual([
      [],
      false,
      false,
    ]);
    expect(() => polynomial(0).factor()).toThrow(RangeError);
    expect(() => polynomial('x^5000 + x + 1').factor()).toThrow(/at most 4096/);
    expect(() => polynomial('x^300 + x + 1', GF(256)).isIrreducible()).toThrow(/at most 256/);
  });
});

describe('x^n - 1', () => {
  test('over GF(3) with n = 4 is (x + 1)(x - 1)(x^2 + 1)', () => {
    expect(factorXnMinusOne(4, GF(3)).map(({ factor }) => `${factor}`)).toEqual(['x + 1', 'x + 2', 'x^2 + 1']);
  });

  test.each([2, 3, 4, 5, 9, 256, 929])('over GF(%i) has the factors that the general method finds', (q) => {
    for (let n = 1; n <= 36; n++) {
      const [x, ...others] = polynomial(`x^${n + 1} - x`, GF(q)).factor();
      expect(`${x.factor}`).toBe('x');
      expect(factorXnMinusOne(n, GF(q))).toEqual(others);
    }
  });

  test.each([
    [47, 2],
    [71, 2],
    [101, 2],
    [4095, 2],
    [4097, 2],
    [1001, 3],
    [511, 4],
  ])('with n = %i over GF(%i) has a factor for each coset', (n, q) => {
    const factors = factorXnMinusOne(n, GF(q));
    const sizes = cyclotomicCosets(n, q).map((coset) => coset.length);
    expect(factors.map(({ factor }) => factor.degree)).toEqual(sizes.sort((a, b) => a - b));
    expect(expand(factors, GF(q)).equals(`x^${n} - 1`)).toBe(true);
  });

  test('keeps the modulus of its field', () => {
    const field = GF(16, { modulus: 0x1f });
    expect(expand(factorXnMinusOne(51, field), field).equals('x^51 - 1')).toBe(true);
  });

  test('is refused past its limits', () => {
    expect(() => factorXnMinusOne(65536)).toThrow(RangeError);
    expect(() => factorXnMinusOne(65535, GF(7))).toThrow(/at most 4096/);
  });
});

describe('the order of a polynomial', () => {
  test.each([
    [2, 7],
    [3, 4],
    [4, 3],
    [7, 2],
  ])('over GF(%i), at degree %i, is the first power of x that leaves 1', (q, degree) => {
    for (const f of monicPolynomials(q, degree).filter((f) => f.coefficients[0] !== 0)) {
      let order = 1n;
      for (let power = polynomial('x', f.field); !power.equals(1); power = power.mul('x').mod(f)) order++;
      expect(f.order()).toBe(order);
    }
  });

  test.each([
    ['x^16 + x^15 + x^2 + 1', 32767n],
    ['x^16 + x^12 + x^5 + 1', 32767n],
    ['0x104c11db7', 2n ** 32n - 1n],
    ['0x142f0e1eba9ea3693', 8589606914n],
    ['x^101 + x^7 + x^6 + x + 1', 2n ** 101n - 1n],
    ['x^128 + x^7 + x^2 + x + 1', 2n ** 128n - 1n],
    ['x^131 + 1', 131n],
    ['1', 1n],
  ])('%s is %s', (source, order) => expect(polynomial(source).order()).toBe(order));

  test('is short for an irreducible polynomial that is not primitive', () => {
    for (const n of [47, 101, 167, 223, 233, 431]) expect(factorXnMinusOne(n).at(-1).factor.order()).toBe(BigInt(n));
  });

  test('does not exist for a multiple of x, and is refused past its limit', () => {
    expect(() => polynomial('x^2 + x').order()).toThrow(/constant term/);
    expect(() => polynomial('x^129 + x^5 + 1').order()).toThrow(/at most 128 .* received 129/);
    expect(() => polynomial('x^129 + x^5 + 1').isPrimitive()).toThrow(RangeError);
  });
});

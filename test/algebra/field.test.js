import { cyclotomicCosets, GF, minimalPolynomial, polynomial } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyField } from '../support/algebra.js';
import { randomSource, seeded } from '../support/random.js';

describe('a field', () => {
  test('obeys the field laws', () => {
    const laws = fc.property(anyField(), fc.integer(), (f, seed) => {
      const random = randomSource(seed);
      const [a, b, c] = [random(f.order), random(f.order), 1 + random(f.order - 1)];
      expect([f.add(a, b), f.mul(a, b)]).toEqual([f.add(b, a), f.mul(b, a)]);
      expect(f.add(f.add(a, b), c)).toBe(f.add(a, f.add(b, c)));
      expect(f.mul(f.mul(a, b), c)).toBe(f.mul(a, f.mul(b, c)));
      expect(f.mul(a, f.add(b, c))).toBe(f.add(f.mul(a, b), f.mul(a, c)));
      expect([f.add(a, 0), f.mul(a, 1), f.add(a, f.neg(a)), f.mul(c, f.inv(c))]).toEqual([a, a, 0, 1]);
      expect([f.add(f.sub(a, b), b), f.mul(f.div(a, c), c), f.exp(f.log(c))]).toEqual([a, a, c]);
      expect([f.pow(a, f.order), f.pow(a, 0), f.pow(c, -2)]).toEqual([a, 1, f.inv(f.mul(c, c))]);
    });
    fc.assert(laws, seeded(500));
  });

  test('is the polynomials over its prime field, reduced by its modulus', () => {
    const agrees = fc.property(anyField(), fc.nat(), fc.nat(), (f, i, j) => {
      const [a, b] = [i % f.order, j % f.order];
      const digits = (value) => polynomial(value, GF(f.characteristic));
      expect(digits(f.add(a, b))).toEqual(digits(a).add(b));
      expect(digits(f.mul(a, b))).toEqual(digits(a).mul(b).mod(f.modulus));
    });
    fc.assert(agrees, seeded(300));
  });

  test('has the smallest primitive modulus and element by default', () => {
    expect([2, 4, 8, 16, 256, 65536, 9, 7].map((q) => GF(q).modulus)).toEqual([3, 7, 11, 19, 0x11d, 0x1002d, 14, 11]);
    expect([2, 7, 929, 9, 256].map((q) => GF(q).primitiveElement)).toEqual([1, 3, 3, 3, 2]);
  });

  test('finds a primitive element where x is not one', () => {
    const aes = GF(256, { modulus: 0x11b });
    expect([aes.primitiveElement, aes.mul(0x53, 0xca)]).toEqual([3, 1]);
    expect(() => GF(256, { modulus: 0x11b, primitiveElement: 2 })).toThrow(/order 255, such as 3; received 2/);
  });

  test('ties the modulus of a prime field to its primitive element', () => {
    expect(GF(7, { primitiveElement: 5 }).modulus).toBe(9);
    expect(GF(7, { modulus: 9 }).primitiveElement).toBe(5);
    expect(() => GF(7, { modulus: 9, primitiveElement: 3 })).toThrow(RangeError);
    expect(() => GF(7, { modulus: 7 })).toThrow(RangeError);
  });

  test('compares by value', () => {
    expect(GF(256).equals(GF(256, { modulus: 0x11d }))).toBe(true);
    expect(GF(256).equals(GF(256, { modulus: 0x12d }))).toBe(false);
    expect(polynomial('x', GF(16)).add(polynomial('x', GF(16, { modulus: 0x13 }))).degree).toBe(-1);
  });

  test('reduces exponents too large to multiply exactly', () => {
    expect(GF(65536).pow(12345, 65535 * 2 ** 36 + 1)).toBe(12345);
  });

  test.each([
    [() => GF(6), RangeError],
    [() => GF(1), RangeError],
    [() => GF(2 ** 17), RangeError],
    [() => GF('2'), TypeError],
    [() => GF(256, { modulus: 0x101 }), RangeError],
    [() => GF(65536, { modulus: 0x10151 }), RangeError],
    [() => GF(256, { modulus: 0x1d }), RangeError],
    [() => GF(256, { modulus: '285' }), TypeError],
    [() => GF(256, { poly: 0x11d }), TypeError],
    [() => GF(4).add(4, 0), RangeError],
    [() => GF(4).mul(1, '1'), TypeError],
    [() => GF(4).div(1, 0), RangeError],
    [() => GF(4).log(0), RangeError],
    [() => GF(4).pow(0, -1), RangeError],
  ])('refuses %s', (call, type) => expect(call).toThrow(type));
});

describe('conjugates', () => {
  test('in GF(16) fall into five classes, whose minimal polynomials multiply to x^15 - 1', () => {
    const cosets = cyclotomicCosets(15, 2);
    expect(cosets).toEqual([[0], [1, 2, 4, 8], [3, 6, 12, 9], [5, 10], [7, 14, 13, 11]]);
    const expected = ['x + 1', 'x^4 + x + 1', 'x^4 + x^3 + x^2 + x + 1', 'x^2 + x + 1', 'x^4 + x^3 + 1'];
    for (const [i, coset] of cosets.entries()) {
      for (const member of coset) expect(`${minimalPolynomial(GF(16).exp(member), GF(16))}`).toBe(expected[i]);
    }
    expect(`${expected.reduce((product, factor) => product.mul(factor), polynomial(1))}`).toBe('x^15 + 1');
  });

  test('share an irreducible polynomial that vanishes on them', () => {
    const vanishes = fc.property(anyField(), fc.nat(), (field, i) => {
      const minimal = minimalPolynomial(i % field.order, field);
      expect([minimal.field.order, minimal.isIrreducible()]).toEqual([field.characteristic, true]);
      expect(polynomial(minimal.coefficients, field).evaluate(i % field.order)).toBe(0);
    });
    fc.assert(vanishes, seeded());
  });

  test('have cosets only where q is prime to n', () => {
    expect(cyclotomicCosets(1, 2)).toEqual([[0]]);
    expect(() => cyclotomicCosets(6, 2)).toThrow(/prime to q = 2; received 6/);
  });
});

import { GF, polynomial, quotientRing } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyField, randomPolynomial } from '../support/algebra.js';
import { randomSource, seeded } from '../support/random.js';

describe('reading a polynomial', () => {
  test.each([
    'x^3+x+1',
    '1 + X + X**3',
    'x³ + x + 1',
    ' x ^ 3 − 1*x^1 - x^0 ',
    'x^3 + 0x^2 + x + x + x + 1',
    '0b1011',
    '0XB',
    11,
    11n,
    Uint8Array.of(1, 1, 0, 1, 0),
  ])('takes %s', (value) => expect(polynomial(value).coefficients).toEqual([1, 1, 0, 1]));

  test('takes minus and digits in the sense of the field', () => {
    expect(`${polynomial('2*x^2 - 1', GF(3))}`).toBe('2x^2 + 2');
    expect(`${polynomial('-x¹⁰ − 3', GF(9))}`).toBe('2x^10 + 6');
    expect(`${polynomial('0x1d·x + 0b11', GF(256))}`).toBe('29x + 3');
    expect(polynomial(2 * 27 + 3 + 1, GF(3)).coefficients).toEqual([1, 1, 0, 2]);
  });

  test('gives back what toString or the digits stand for', () => {
    const roundTrip = fc.property(anyField(), fc.nat(90), fc.integer(), (field, degree, seed) => {
      const f = randomPolynomial(randomSource(seed), field, degree);
      const digits = f.coefficients.reduceRight((sum, c) => sum * BigInt(field.order) + BigInt(c), 0n);
      expect([polynomial(`${f}`, field), polynomial(digits, field)]).toEqual([f, f]);
    });
    fc.assert(roundTrip, seeded());
    expect(polynomial('0')).toMatchObject({ degree: -1, coefficients: [] });
  });

  test.each([
    ['', 1, 'the end'],
    ['x^3 + y', 7, '"y"'],
    ['x^3 +', 6, 'the end'],
    ['x^3 x', 5, '"x"'],
    ['x3', 2, '"3"'],
    ['x^-1', 3, '"-"'],
    ['x^1.5', 4, '"."'],
    ['x + 2', 5, '"2"'],
    ['1011', 1, '"1011"'],
    ['1*', 3, 'the end'],
    ['x ++ 1', 4, '"+"'],
    ['(x+1)', 1, '"("'],
    ['x^999999999', 3, '"999999999"'],
  ])('points at the fault in %j', (source, place, found) => {
    expect(() => polynomial(source)).toThrow(RangeError);
    expect(() => polynomial(source)).toThrow(`at character ${place} of "${source}"; received ${found}`);
  });

  test.each([
    [() => polynomial(-1), RangeError],
    [() => polynomial(2 ** 53), RangeError],
    [() => polynomial(1n << 65537n), RangeError],
    [() => polynomial([1, 2]), RangeError],
    [() => polynomial([0.5]), RangeError],
    [() => polynomial(['1']), TypeError],
    [() => polynomial({ length: 2 ** 32 }), RangeError],
    [() => polynomial(null), TypeError],
    [() => polynomial('x', 3), TypeError],
    [() => polynomial(polynomial('x'), GF(3)), RangeError],
    [() => polynomial('x').add(polynomial('x', GF(4))), RangeError],
    [() => polynomial('x').mod(0), RangeError],
    [() => polynomial('x^65536').mul('x'), RangeError],
  ])('refuses %s', (call, type) => expect(call).toThrow(type));
});

describe('polynomial arithmetic', () => {
  test('divides x^3 + x + 1 by x^2 + x + 1', () => {
    const { quotient, remainder } = polynomial('x^3 + x + 1').divmod('x^2 + x + 1');
    expect([`${quotient}`, `${remainder}`]).toEqual(['x + 1', 'x']);
  });

  test('keeps products, quotients, divisors and values consistent', () => {
    const consistent = fc.property(anyField(), fc.integer(), (field, seed) => {
      const random = randomSource(seed);
      const [a, b, c] = [100, 70, 40].map((limit) => randomPolynomial(random, field, random(limit)));
      const { quotient, remainder } = a.divmod(b);
      expect(remainder.degree).toBeLessThan(b.degree);
      expect(quotient.mul(b)).toEqual(a.sub(remainder));
      expect(a.mul(c).gcd(b.mul(c))).toEqual(a.gcd(b).mul(c.monic()));
      expect(a.mul(b).reciprocal()).toEqual(a.reciprocal().mul(b.reciprocal()));
      const x = random(field.order);
      expect(a.mul(b).add(c).evaluate(x)).toBe(field.add(field.mul(a.evaluate(x), b.evaluate(x)), c.evaluate(x)));
    });
    fc.assert(consistent, seeded(200));
  });

  test('gives the same binary results packed as in GF(4), where nothing is packed', () => {
    const random = randomSource(1);
    for (let i = 0; i < 300; i++) {
      const pair = [140, 70].map((limit) => randomPolynomial(random, GF(2), random(limit)).coefficients);
      const results = (field) => ['mul', 'mod', 'gcd'].map((name) => `${polynomial(pair[0], field)[name](pair[1])}`);
      expect(results(GF(2))).toEqual(results(GF(4)));
    }
  });

  test('cannot be changed through its input or its coefficients', () => {
    const input = Uint16Array.of(1, 1);
    const f = polynomial(input);
    input[0] = 0;
    expect(() => f.coefficients.push(1)).toThrow(TypeError);
    expect(`${f.mul(1)}`).toBe('x + 1');
  });
});

describe('a quotient ring', () => {
  test('modulo x^2 + x + 1 is the field of four elements', () => {
    const ring = quotientRing(polynomial('x^2 + x + 1'));
    const { add, mul } = ring.tables();
    expect([ring.size, ring.isField, ring.elements().join()]).toEqual([4n, true, '0,1,x,x + 1']);
    expect(add.map(String)).toEqual(['0,1,x,x + 1', '1,0,x + 1,x', 'x,x + 1,0,1', 'x + 1,x,1,0']);
    expect(mul.map(String)).toEqual(['0,0,0,0', '0,1,x,x + 1', '0,x,x + 1,1', '0,x + 1,1,x']);
    expect([ring.mul('x+1', 'x+1'), ring.add('x^2', 'x')].join()).toBe('x,1');
  });

  test('modulo the primitive x^3 + x + 1 is filled by the powers of x', () => {
    const ring = quotientRing('x^3 + x + 1');
    const powers = Array.from({ length: 7 }, (_, i) => `${ring.reduce(`x^${i}`)}`);
    expect(powers).toEqual(['1', 'x', 'x^2', 'x + 1', 'x^2 + x', 'x^2 + x + 1', 'x^2 + 1']);
    expect(ring.modulus.isPrimitive()).toBe(true);
  });

  test('modulo x^n - 1 is no field, and x shifts its elements round', () => {
    const ring = quotientRing(polynomial('x^4 - 1', GF(3)));
    expect([ring.size, ring.isField]).toEqual([81n, false]);
    expect(ring.mul('x', [1, 0, 1, 2]).coefficients).toEqual([2, 1, 0, 1]);
  });

  test('refuses a constant modulus, and lists that would not fit', () => {
    expect(() => quotientRing(1)).toThrow(RangeError);
    expect(() => quotientRing('x^17').elements()).toThrow(/at most 65536 elements/);
    expect(() => quotientRing('x^10').tables()).toThrow(/at most 512 elements/);
  });
});

// Polynomial arithmetic on bare coefficients, unchecked. No function changes its arguments unless it says so.
import type { Arithmetic } from './arithmetic.js';
import { divideBinary, gcdBinary, multiplyBinary } from './binary.js';

/** Lowest power first, with no leading zeros: zero is empty, and the degree is the length less one. */
export type Coefficients = Uint16Array;

/** The polynomial with these symbols as coefficients. It may be the same array. */
export function trim(symbols: Uint16Array): Coefficients {
  let length = symbols.length;
  while (length > 0 && symbols[length - 1] === 0) length--;
  return length === symbols.length ? symbols : symbols.slice(0, length);
}

/** The coefficients of a · x^shift, as a new array of `length` symbols. */
export function pad(a: Uint16Array, length: number, shift = 0): Uint16Array {
  const symbols = new Uint16Array(length);
  symbols.set(a, shift);
  return symbols;
}

/** The number of symbols that are not zero. */
export function weight(symbols: Uint16Array): number {
  return symbols.reduce((count, symbol) => count + (symbol === 0 ? 0 : 1), 0);
}

export function xnMinusOne(gf: Arithmetic, n: number): Coefficients {
  const coefficients = pad(Uint16Array.of(1), n + 1, n);
  coefficients[0] = gf.neg(1);
  return coefficients;
}

/** Orders by degree, then as base-q numbers. Zero means equal. */
export function compare(a: Coefficients, b: Coefficients): number {
  if (a.length !== b.length) return a.length - b.length;
  const top = a.findLastIndex((coefficient, i) => coefficient !== b[i]);
  return top < 0 ? 0 : a[top] - b[top];
}

/** a + scale · b. */
export function add(gf: Arithmetic, a: Coefficients, b: Coefficients, scale = 1): Coefficients {
  const sum = pad(a, Math.max(a.length, b.length));
  gf.addScaled(sum, b, scale);
  return trim(sum);
}

export function subtract(gf: Arithmetic, a: Coefficients, b: Coefficients): Coefficients {
  return add(gf, a, b, gf.neg(1));
}

export function multiply(gf: Arithmetic, a: Coefficients, b: Coefficients): Coefficients {
  if (a.length === 0 || b.length === 0) return new Uint16Array(0);
  if (a.length > b.length) return multiply(gf, b, a);
  if (gf.order === 2) return multiplyBinary(a, b);
  const result = new Uint16Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) gf.addScaled(result, b, a[i], i);
  return result;
}

/** The product of all factors, by divide and conquer, so that most of the multiplications are short. */
export function product(gf: Arithmetic, factors: readonly Coefficients[]): Coefficients {
  if (factors.length < 2) return factors[0] ?? Uint16Array.of(1);
  const half = factors.length >> 1;
  return multiply(gf, product(gf, factors.slice(0, half)), product(gf, factors.slice(half)));
}

/** a modulo b, which must not be zero. `a` may have leading zeros. The quotient goes to `digits`, if given. */
export function remainder(gf: Arithmetic, a: Uint16Array, b: Coefficients, digits?: Uint16Array): Coefficients {
  if (gf.order === 2) return divideBinary(a, b, digits);
  const rest = a.slice();
  const degree = b.length - 1;
  for (let i = a.length - b.length; i >= 0; i--) {
    const digit = gf.div(rest[i + degree], b[degree]);
    gf.addScaled(rest, b, gf.neg(digit), i);
    if (digits) digits[i] = digit;
  }
  return trim(rest);
}

export function divide(
  gf: Arithmetic,
  a: Coefficients,
  b: Coefficients,
): { quotient: Coefficients; remainder: Coefficients } {
  const quotient = new Uint16Array(Math.max(0, a.length - b.length + 1));
  return { quotient, remainder: remainder(gf, a, b, quotient) };
}

export function monic(gf: Arithmetic, a: Coefficients): Coefficients {
  return a.map((coefficient) => gf.div(coefficient, a[a.length - 1]));
}

/** The monic greatest common divisor, by Euclid's algorithm. */
export function commonDivisor(gf: Arithmetic, first: Coefficients, second: Coefficients): Coefficients {
  if (gf.order === 2) return gcdBinary(first, second);
  let [a, b] = [first, second];
  while (b.length > 0) [a, b] = [b, remainder(gf, a, b)];
  return monic(gf, a);
}

/** base^exponent modulo `modulus`, for a base that is already reduced and an exponent of at least 1. */
export function powerModulo(
  gf: Arithmetic,
  base: Coefficients,
  exponent: number | bigint,
  modulus: Coefficients,
): Coefficients {
  let result = base;
  for (const bit of exponent.toString(2).slice(1)) {
    result = remainder(gf, multiply(gf, result, result), modulus);
    if (bit === '1') result = remainder(gf, multiply(gf, result, base), modulus);
  }
  return result;
}

/** Multiplies a residue of deg(modulus) symbols by x, in place. The modulus must be monic. */
export function shiftModulo(gf: Arithmetic, residue: Uint16Array, modulus: Coefficients): void {
  const carry = residue[residue.length - 1];
  for (let i = residue.length - 1; i >= 0; i--) {
    residue[i] = gf.sub(i > 0 ? residue[i - 1] : 0, gf.mul(carry, modulus[i]));
  }
}

export function evaluate(gf: Arithmetic, a: Uint16Array, x: number): number {
  let value = 0;
  for (let i = a.length - 1; i >= 0; i--) value = gf.add(gf.mul(value, x), a[i]);
  return value;
}

export function derivative(gf: Arithmetic, a: Coefficients): Coefficients {
  return trim(a.slice(1).map((coefficient, i) => gf.mul(coefficient, (i + 1) % gf.characteristic)));
}

/** The monic polynomial with these roots. */
export function fromRoots(gf: Arithmetic, roots: readonly number[]): Coefficients {
  const result = pad(Uint16Array.of(1), roots.length + 1);
  for (const [degree, root] of roots.entries()) {
    for (let i = degree + 1; i >= 0; i--) result[i] = gf.sub(i > 0 ? result[i - 1] : 0, gf.mul(root, result[i]));
  }
  return result;
}

import { GF, polynomial } from 'cyclic-codes';
import fc from 'fast-check';

/** Any of these orders, as a field: by default prime fields, and extensions of even and odd characteristic. */
export const anyField = (orders = [2, 3, 4, 5, 7, 8, 9, 25, 27, 256, 929, 59049, 65521, 65536]) =>
  fc.constantFrom(...orders).map((q) => GF(q));

export const randomSymbols = (random, field, length) => Array.from({ length }, () => random(field.order));

/** A polynomial of exactly this degree, monic or not. */
export const randomPolynomial = (random, field, degree) =>
  polynomial([...randomSymbols(random, field, degree), 1 + random(field.order - 1)], field);

/** The product of what `factor()` returns. */
export const expand = (factors, field) =>
  factors
    .flatMap(({ factor, multiplicity }) => Array(multiplicity).fill(factor))
    .reduce((product, factor) => product.mul(factor), polynomial(1, field));

/** The symbols of a word that is written as digits. */
export const word = (digits) => [...digits].map(Number);

export const text = (symbols) => symbols.join('');

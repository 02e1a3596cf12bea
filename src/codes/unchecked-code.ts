// A code reduced to what the algorithms need, with its syndromes and matrices. Nothing here checks a word.
import type { Arithmetic } from '../algebra/arithmetic.js';
import {
  type Coefficients,
  divide,
  pad,
  powerModulo,
  remainder,
  shiftModulo,
  xnMinusOne,
} from '../algebra/coefficients.js';
import { type Matrix, transpose } from '../algebra/matrix.js';

/** The multiples of the monic g that have a degree below n. */
export interface UncheckedCode {
  readonly gf: Arithmetic;
  readonly n: number;
  readonly k: number;
  /** n - k, the degree of g. */
  readonly r: number;
  readonly g: Coefficients;
}

/** The most symbols in a matrix or a listed table. */
export const MAX_CELLS = 2 ** 24;

export function checkCells(what: string, rows: number, columns: number): void {
  if (rows * columns > MAX_CELLS) {
    throw new RangeError(`${what} must have at most 2^24 symbols; received ${rows} rows of ${columns}`);
  }
}

/** The word modulo g, as r symbols. */
export function syndromeOf({ gf, g, r }: UncheckedCode, word: Uint16Array): Uint16Array {
  return pad(remainder(gf, word, g), r);
}

export function isZero(symbols: Uint16Array): boolean {
  return symbols.every((symbol) => symbol === 0);
}

/** x^r·m - (x^r·m mod g). */
export function encodeSystematic(code: UncheckedCode, message: Uint16Array): Uint16Array {
  const word = pad(message, code.n, code.r);
  code.gf.addScaled(word, syndromeOf(code, word), code.gf.neg(1));
  return word;
}

/** h = (x^length - 1) / g, where `length` is that of the code before any shortening. */
export function checkPolynomialOf({ gf, g }: UncheckedCode, length: number): Coefficients {
  return divide(gf, xnMinusOne(gf, length), g).quotient;
}

/** The syndromes of x^first, x^(first + 1), … */
export function powerSyndromes(code: UncheckedCode, first: number, count: number): Matrix {
  const { gf, g } = code;
  const start = first === 0 ? Uint16Array.of(1) : powerModulo(gf, remainder(gf, Uint16Array.of(0, 1), g), first, g);
  const syndrome = syndromeOf(code, start);
  return Array.from({ length: count }, (_, i) => {
    if (i > 0) shiftModulo(gf, syndrome, g);
    return syndrome.slice();
  });
}

/** G, with the rows g, xg, … */
export function generatorRows({ g, n, k }: UncheckedCode): Matrix {
  return Array.from({ length: k }, (_, i) => pad(g, n, i));
}

/** G, with the rows x^(r+i) - (x^(r+i) mod g). */
export function systematicGeneratorRows(code: UncheckedCode): Matrix {
  return powerSyndromes(code, code.r, code.k).map((syndrome, i) => {
    const row = new Uint16Array(code.n);
    row[code.r + i] = 1;
    code.gf.addScaled(row, syndrome, code.gf.neg(1));
    return row;
  });
}

/** H, whose rows are shifts of h reversed. A shortened code loses the last columns. */
export function checkRows(code: UncheckedCode, length: number): Matrix {
  const reversed = checkPolynomialOf(code, length).reverse();
  return Array.from({ length: code.r }, (_, i) => pad(reversed.subarray(0, code.n - i), code.n, i));
}

/** H, whose column j is x^j mod g. */
export function systematicCheckRows(code: UncheckedCode): Matrix {
  return transpose(powerSyndromes(code, 0, code.n), code.r);
}

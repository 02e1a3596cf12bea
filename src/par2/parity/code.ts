// PAR2's Reed-Solomon code. Over GF(2^16), word by word, the recovery slice with exponent e is
//
//   R_e = Σ c_i^e · D_i
//
// where D_i is slice i of the data, and c_i = 2^n for the i-th n that shares no factor with 65535.
import type { Arithmetic } from '../../algebra/arithmetic.js';
import { Field, GF } from '../../algebra/field.js';
import type { Matrix } from '../../kernels/matrix/kernel.js';
import { EXPONENTS } from '../format/limits.js';

/** The matrix with c^e for each exponent e and each c, given by its logarithm. */
export interface Powers {
  readonly exponents: readonly number[];
  readonly logs: readonly number[];
}

/** Such a matrix, or any other row by row. */
export type Coefficients = Powers | Uint16Array;

let arithmetic: Arithmetic | undefined;

export function par2Field(): Arithmetic {
  arithmetic ??= Field.arithmetic(GF(65536, { modulus: 0x1100b, primitiveElement: 2 }));
  return arithmetic;
}

/** The logarithms of the first `count` constants c_i. */
export function sliceLogs(count: number): number[] {
  const logs: number[] = [];
  for (let n = 1; logs.length < count; n++) if (n % 3 && n % 5 && n % 17 && n % 257) logs.push(n);
  return logs;
}

export function matrixOf(given: Coefficients, rows: number, columns: number): Matrix {
  const field = par2Field();
  if (!('logs' in given)) return { field, rows, columns, coefficients: given };
  const { exponents, logs } = given;
  const coefficients = new Uint16Array(rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const log of logs) coefficients[at++] = field.antilogs[(Math.imul(log, exponents[row]) >>> 0) % EXPONENTS];
  }
  return { field, rows, columns, coefficients };
}

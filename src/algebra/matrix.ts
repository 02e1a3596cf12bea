// Matrices as arrays of rows.
import type { Arithmetic } from './arithmetic.js';

export type Matrix = Uint16Array[];

/** Row operations, in place, that turn a column into a unit vector with its 1 in `row`. That entry must not be zero. */
export function pivot(gf: Arithmetic, matrix: Matrix, row: number, column: number): void {
  const leading = matrix[row][column];
  matrix[row] = matrix[row].map((entry) => gf.div(entry, leading));
  for (const other of matrix) if (other !== matrix[row]) gf.addScaled(other, matrix[row], gf.neg(other[column]));
}

/** One step of elimination, in place: makes `column` the pivot of row `rank`, unless it depends on earlier pivots. */
export function eliminate(gf: Arithmetic, matrix: Matrix, rank: number, column: number): boolean {
  const found = matrix.findIndex((row, i) => i >= rank && row[column] !== 0);
  if (found < 0) return false;
  [matrix[rank], matrix[found]] = [matrix[found], matrix[rank]];
  pivot(gf, matrix, rank, column);
  return true;
}

export function copy(matrix: Matrix): Matrix {
  return matrix.map((row) => row.slice());
}

/** A basis in reduced row echelon form, and the column of each row's leading 1. */
export interface Echelon {
  readonly basis: Matrix;
  readonly pivots: number[];
}

export function rowReduce(gf: Arithmetic, matrix: Matrix, width: number): Echelon {
  const rows = copy(matrix);
  const pivots: number[] = [];
  for (let column = 0; column < width; column++) if (eliminate(gf, rows, pivots.length, column)) pivots.push(column);
  return { basis: rows.slice(0, pivots.length), pivots };
}

export function spans(gf: Arithmetic, { basis, pivots }: Echelon, vector: Uint16Array): boolean {
  const rest = vector.slice();
  for (const [i, row] of basis.entries()) gf.addScaled(rest, row, gf.neg(rest[pivots[i]]));
  return rest.every((entry) => entry === 0);
}

/** A basis of the vectors that are orthogonal to every row. */
export function nullSpace(gf: Arithmetic, { basis, pivots }: Echelon, width: number): Matrix {
  const free = Array.from({ length: width }, (_, column) => column).filter((column) => !pivots.includes(column));
  return free.map((column) => {
    const vector = new Uint16Array(width);
    vector[column] = 1;
    for (const [i, row] of basis.entries()) vector[pivots[i]] = gf.neg(row[column]);
    return vector;
  });
}

export function transpose(matrix: Matrix, width: number): Matrix {
  return Array.from({ length: width }, (_, column) => Uint16Array.from(matrix, (row) => row[column]));
}

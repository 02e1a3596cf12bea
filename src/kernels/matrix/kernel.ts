// What shards, recovery sets and the codecs ask of a backend: a matrix over GF(2^m) times slices,
//
//   output[row] = Σ coefficient[row][column] · input[column]
//
// symbol by symbol. A symbol is one byte up to GF(256), and above that two, the low one first.
import type { Backend } from '../backend.js';

/** GF(2^m) for m up to 16, with any modulus. */
export interface BinaryField {
  readonly order: number;
  readonly logs: Uint16Array;
  /** Two periods of the powers of α. */
  readonly antilogs: Uint16Array;
}

/** Any number of rows and columns, at least one of each. A kernel keeps the coefficients, so they must not change. */
export interface Matrix {
  readonly field: BinaryField;
  readonly rows: number;
  readonly columns: number;
  /** Row by row. */
  readonly coefficients: Uint16Array;
}

/** Views of equal length, each a whole number of symbols, at any alignment. Their memory may be shared. */
export type Slices = readonly Uint8Array[];

/** Each method takes an input for each column and an output for each row. No output may overlap another slice. */
export interface MatrixKernel {
  readonly backend: Backend;
  /** Overwrites `outputs` with the product. */
  multiply(matrix: Matrix, inputs: Slices, outputs: Slices): void;
  /** Adds the product to `outputs`. */
  accumulate(matrix: Matrix, inputs: Slices, outputs: Slices): void;
  /** The offset of the first byte at which any of `outputs` differs from the product, or -1. It writes nothing. */
  compare(matrix: Matrix, inputs: Slices, outputs: Slices): number;
}

/** The bytes that a symbol takes. */
export const symbolBytes = ({ order }: BinaryField): 1 | 2 => (order <= 256 ? 1 : 2);

/** a · b. */
export const times = ({ logs, antilogs }: BinaryField, a: number, b: number): number =>
  a && b && antilogs[logs[a] + logs[b]];

/** `count` slices of `width` bytes each, end to end from the byte `start` of `symbols`. */
export function cutSlices(symbols: ArrayBufferView, start: number, count: number, width: number): Uint8Array[] {
  const { buffer, byteOffset } = symbols;
  const slices: Uint8Array[] = [];
  for (let i = 0; i < count; i++) slices.push(new Uint8Array(buffer, byteOffset + start + i * width, width));
  return slices;
}

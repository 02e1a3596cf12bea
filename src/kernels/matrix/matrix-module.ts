// The one instance of the matrix module, and what it holds. assembly/matrix/layout.ts has the layout.
import source from '#wasm/matrix';
import { viewBytes } from '../../common/bytes.js';
import { lazyInstance } from '../instance.js';
import { type BinaryField, type Matrix, type Slices, symbolBytes, times } from './kernel.js';
import { findScheme, type Scheme } from './scheme.js';
import { STRIP } from './tiling.js';

type Constant = 'COEFFICIENTS' | 'COLLECT' | 'EXPAND' | 'FACTORS' | 'INPUTS' | 'MERGE' | 'OUTPUTS';

interface Exports extends Record<Constant, WebAssembly.Global> {
  memory: WebAssembly.Memory;
  defineField(order: number, modulus: number): void;
  prepareSwizzles(wide: boolean, rows: number, columns: number): void;
  multiplyBySwizzles(wide: boolean, rows: number, columns: number, length: number, stride: number, add: boolean): void;
  prepareSliced(wide: boolean, rows: number, columns: number, group: number): void;
  multiplySliced(
    wide: boolean,
    rows: number,
    columns: number,
    group: number,
    offset: number,
    stride: number,
    add: boolean,
  ): void;
  firstNonZero(rows: number, length: number, stride: number): number;
}

/** A part of a matrix, and the method for it as in `Tiling`. */
export interface Tile {
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
  readonly group: number;
}

/** Ends a list of a scheme in the module's memory. */
const END = 255;
const encodeLists = (lists: number[][]) => [...lists.flatMap((list) => [list.length, ...list]), END];

export class MatrixModule {
  readonly inputs: number;
  readonly outputs: number;
  readonly #buffer: ArrayBuffer;
  readonly #bytes: Uint8Array;
  readonly #coefficients: Uint16Array;
  readonly #schemes = new WeakMap<BinaryField, Scheme>();
  #swizzleField: BinaryField | undefined;
  #slicedField: BinaryField | undefined;
  /**
   * The tile that the module holds now. Its matrix is known only through `#lastTiles`, so that it can be garbage
   * collected.
   */
  #prepared: Tile | undefined;
  readonly #lastTiles = new WeakMap<Matrix, Tile>();

  constructor(readonly exports: Exports) {
    this.#buffer = exports.memory.buffer;
    this.#bytes = new Uint8Array(this.#buffer);
    this.#coefficients = new Uint16Array(this.#buffer, exports.COEFFICIENTS.value);
    this.inputs = exports.INPUTS.value;
    this.outputs = exports.OUTPUTS.value;
  }

  /** Copies `length` bytes from `start` of `count` slices, from the `first` on, to `at` and every `stride` after. */
  write(at: number, stride: number, slices: Slices, first: number, count: number, start: number, length: number): void {
    for (let i = 0; i < count; i++) {
      this.#bytes.set(viewBytes(slices[first + i], start, start + length), at + i * stride);
    }
  }

  /** The reverse of `write`, from the outputs. */
  read(stride: number, slices: Slices, first: number, count: number, start: number, length: number): void {
    for (let i = 0; i < count; i++) {
      slices[first + i].set(new Uint8Array(this.#buffer, this.outputs + i * stride, length), start);
    }
  }

  /** Multiplies `length` bytes of the inputs by a tile, and writes or adds that to the outputs. */
  multiply(matrix: Matrix, tile: Tile, length: number, stride: number, add: boolean): void {
    if (!this.#isPrepared(matrix, tile)) this.#prepare(matrix, tile);
    const { rows, columns, group } = tile;
    const size = symbolBytes(matrix.field);
    if (group === 0) {
      this.exports.multiplyBySwizzles(size === 2, rows, columns, length, stride, add);
      return;
    }
    for (let offset = 0; offset < length; offset += size * STRIP) {
      this.exports.multiplySliced(size === 2, rows, columns, group, offset, stride, add);
    }
  }

  #isPrepared(matrix: Matrix, { top, left, rows, columns, group }: Tile): boolean {
    const last = this.#lastTiles.get(matrix);
    if (!last || last !== this.#prepared) return false;
    return (
      last.top === top && last.left === left && last.rows === rows && last.columns === columns && last.group === group
    );
  }

  #prepare(matrix: Matrix, tile: Tile): void {
    const { field, coefficients } = matrix;
    const { top, left, rows, columns, group } = tile;
    if (rows * columns === coefficients.length) this.#coefficients.set(coefficients);
    else {
      for (let row = 0, at = top * matrix.columns + left; row < rows; row++, at += matrix.columns) {
        this.#coefficients.set(coefficients.subarray(at, at + columns), row * columns);
      }
    }
    const wide = symbolBytes(field) === 2;
    if (group === 0) {
      if (field !== this.#swizzleField) this.#defineSwizzles(field);
      this.exports.prepareSwizzles(wide, rows, columns);
    } else {
      if (field !== this.#slicedField) this.#defineScheme(field);
      this.exports.prepareSliced(wide, rows, columns, group);
    }
    this.#prepared = tile;
    this.#lastTiles.set(matrix, tile);
  }

  #defineSwizzles(field: BinaryField): void {
    // x · x^(m - 1) is the modulus without its top term.
    this.exports.defineField(field.order, field.order | times(field, 2, field.order / 2));
    this.#swizzleField = field;
  }

  #defineScheme(field: BinaryField): void {
    const scheme = this.#schemes.get(field) ?? findScheme(field);
    this.#schemes.set(field, scheme);
    this.#bytes.set(encodeLists(scheme.expand), this.exports.EXPAND.value);
    this.#bytes.set([...scheme.factors, END], this.exports.FACTORS.value);
    this.#bytes.set(encodeLists(scheme.merge), this.exports.MERGE.value);
    this.#bytes.set(encodeLists(scheme.collect), this.exports.COLLECT.value);
    this.#slicedField = field;
  }
}

export const matrixModule = /* @__PURE__ */ lazyInstance(source, (exports: Exports) => new MatrixModule(exports));

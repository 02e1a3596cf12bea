// A matrix times slices in WebAssembly. A piece of a band of outputs stays in the module until every input is added.
import type { Matrix, MatrixKernel, Slices } from './kernel.js';
import type { MatrixModule } from './matrix-module.js';
import { chooseTiling } from './tiling.js';

/** The bytes between the pieces of slices, which put them in different cache sets. */
const GAP = 128;

export class WasmMatrix implements MatrixKernel {
  readonly backend = 'wasm';
  readonly #module: MatrixModule;

  constructor(module: MatrixModule) {
    this.#module = module;
  }

  multiply(matrix: Matrix, inputs: Slices, outputs: Slices): void {
    this.#run('multiply', matrix, inputs, outputs);
  }

  accumulate(matrix: Matrix, inputs: Slices, outputs: Slices): void {
    this.#run('accumulate', matrix, inputs, outputs);
  }

  compare(matrix: Matrix, inputs: Slices, outputs: Slices): number {
    const end = this.#run('compare', matrix, inputs, outputs);
    return end < inputs[0].length ? end : -1;
  }

  /** Returns the slices' length, or for 'compare' the offset of the first difference if there is one. */
  #run(operation: 'multiply' | 'accumulate' | 'compare', matrix: Matrix, inputs: Slices, outputs: Slices): number {
    const module = this.#module;
    let end = inputs[0].length;
    const tiling = chooseTiling(matrix, end);
    const stride = tiling.piece + GAP;
    const add = operation !== 'multiply';

    for (let top = 0; top < matrix.rows; top += tiling.rows) {
      const rows = Math.min(tiling.rows, matrix.rows - top);
      for (let start = 0; start < end; start += tiling.piece) {
        const length = Math.min(tiling.piece, inputs[0].length - start);
        if (add) module.write(module.outputs, stride, outputs, top, rows, start, length);
        for (let left = 0; left < matrix.columns; left += tiling.columns) {
          const columns = Math.min(tiling.columns, matrix.columns - left);
          module.write(module.inputs, stride, inputs, left, columns, start, length);
          module.multiply(matrix, { top, left, rows, columns, group: tiling.group }, length, stride, add || left > 0);
        }
        if (operation === 'compare') {
          const mismatch = module.exports.firstNonZero(rows, length, stride);
          if (mismatch < length) end = Math.min(end, start + mismatch);
        } else module.read(stride, outputs, top, rows, start, length);
      }
    }
    return end;
  }
}

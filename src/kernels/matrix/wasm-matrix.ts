// A matrix times slices in WebAssembly. A piece of a band of outputs stays in the module while all inputs go by.
import type { Matrix, MatrixKernel, Slices } from './kernel.js';
import type { MatrixModule } from './matrix-module.js';
import { planFor } from './plan.js';

/** Between the pieces of slices. It keeps them off each other's cache sets. */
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

  /** Returns where it ended, which is short of the slices' end only if it found a difference. */
  #run(job: 'multiply' | 'accumulate' | 'compare', matrix: Matrix, inputs: Slices, outputs: Slices): number {
    const module = this.#module;
    let end = inputs[0].length;
    const plan = planFor(matrix, end);
    const stride = plan.piece + GAP;
    const add = job !== 'multiply';

    for (let top = 0; top < matrix.rows; top += plan.rows) {
      const rows = Math.min(plan.rows, matrix.rows - top);
      for (let start = 0; start < end; start += plan.piece) {
        const length = Math.min(plan.piece, inputs[0].length - start);
        if (add) module.write(module.outputs, stride, outputs, top, rows, start, length);
        for (let left = 0; left < matrix.columns; left += plan.columns) {
          const columns = Math.min(plan.columns, matrix.columns - left);
          module.write(module.inputs, stride, inputs, left, columns, start, length);
          module.multiply(matrix, { top, left, rows, columns, group: plan.group }, length, stride, add || left > 0);
        }
        if (job === 'compare') {
          const agreed = module.exports.firstNonZero(rows, length, stride);
          if (agreed < length) end = Math.min(end, start + agreed);
        } else module.read(stride, outputs, top, rows, start, length);
      }
    }
    return end;
  }
}

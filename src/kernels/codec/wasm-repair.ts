// Repairs the batch that the codec module has scanned. assembly/codec/repair.ts does the work.
import type { CodecModule } from './codec-module.js';
import type { CodecShape, RepairRequest, Roots, Span } from './kernel.js';
import { SharedErasures } from './shared-erasures.js';

export class WasmRepair {
  readonly #shared: SharedErasures | undefined;
  readonly #shape: CodecShape;
  readonly #module: CodecModule;

  constructor(shape: CodecShape, roots: Roots, module: CodecModule) {
    this.#shape = shape;
    this.#module = module;
    if (SharedErasures.suits(shape)) this.#shared = new SharedErasures(roots, module);
  }

  /** Corrects the module's input, and counts the codewords that fail. `code` is the address of the code. */
  run(code: number, frames: number, rows: number, damaged: number, request: RepairRequest): number {
    const { exports, list } = this.#module;
    const { erasures, pad, maxErrors, corrected } = request;
    const hasErasures = erasures.end > erasures.start;
    if (damaged === 0 && !hasErasures) return 0;

    exports.beginRepair(code, frames, rows, hasErasures);
    if (hasErasures) {
      this.#mark(code, rows, erasures);
      this.#shared?.solve(code, rows, damaged);
    }
    const failed = exports.repair(code, rows, pad, damaged, hasErasures ? frames * this.#shape.depth : 0, maxErrors);
    for (let count = exports.listChanged(); count > 0; count = exports.listChanged()) corrected.append(list, count);
    return failed;
  }

  #mark(code: number, rows: number, { positions, start, end, base }: Span): void {
    const { exports, list } = this.#module;
    for (let from = start; from < end; from += list.length) {
      const count = Math.min(list.length, end - from);
      for (let i = 0; i < count; i++) list[i] = positions[from + i] - base;
      exports.markErased(code, rows, count);
    }
  }
}

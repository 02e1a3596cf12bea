import type { Allocation, CodecModule } from './codec-module.js';
import { DeepDivision } from './deep-division.js';
import {
  type CodecKernel,
  type CodecShape,
  type PositionRange,
  type RepairRequest,
  type Roots,
  type Symbols,
  symbolBits,
} from './kernel.js';
import { SharedErasures } from './shared-erasures.js';

/** The longest remainder that assembly/codec/step-tables.ts builds tables for. */
const MAX_TABLE_BITS = 8192;

const NONE: readonly number[] = [];

/**
 * Whether bit-sliced division is faster than tables for a binary code. The costs are nanoseconds for a byte of
 * data, fitted to the benchmark's "Division" cases; only their ratio matters.
 */
function isSlicingFaster({ generator, depth, k }: CodecShape): boolean {
  const remainderBits = generator.length * depth;
  if (remainderBits > MAX_TABLE_BITS) return true;
  const vectors = Math.ceil(remainderBits / 128);
  const tables = 0.45 + (vectors > 2 ? 0.3 * vectors : 0) + 100 / (k * depth);

  // A row moves to its plane as one vector where it is aligned, and else 56 bits at a time.
  const moves = depth % 128 === 0 ? 0.05 : (18 * Math.ceil(depth / 56)) / depth;
  const taps = generator.reduce((sum, coefficient) => sum + coefficient, 0);
  return 0.3 + moves * (1 + (2 * generator.length) / k) + taps / 32 < tables;
}

/** Repairs the batch that the module has scanned. assembly/codec/repair.ts does the work. */
class WasmRepair {
  readonly #shared: SharedErasures | undefined;
  readonly #shape: CodecShape;
  readonly #module: CodecModule;

  constructor(shape: CodecShape, roots: Roots, module: CodecModule) {
    this.#shape = shape;
    this.#module = module;
    if (SharedErasures.appliesTo(shape)) this.#shared = new SharedErasures(roots, module);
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

  #mark(code: number, rows: number, { positions, start, end, base }: PositionRange): void {
    const { exports, list } = this.#module;
    for (let from = start; from < end; from += list.length) {
      const count = Math.min(list.length, end - from);
      for (let i = 0; i < count; i++) list[i] = positions[from + i] - base;
      exports.markErased(code, rows, count);
    }
  }
}

export class WasmCodec implements CodecKernel {
  readonly backend = 'wasm';
  readonly repair: CodecKernel['repair'];
  readonly #lastRemainder: Uint16Array;
  readonly #deep: DeepDivision | undefined;
  #allocation: Allocation | undefined;
  #address = 0;
  readonly #module: CodecModule;

  /** Only the benchmark and the tests pass `sliced`, to try both ways of dividing. */
  constructor(
    readonly shape: CodecShape,
    module: CodecModule,
    readonly sliced = shape.field.order === 2 && isSlicingFaster(shape),
  ) {
    this.#module = module;
    this.#lastRemainder = module.values.subarray(0, shape.generator.length);
    if (DeepDivision.isFaster(shape)) this.#deep = new DeepDivision(shape);
    const repairer = shape.roots && new WasmRepair(shape, shape.roots, module);
    this.repair =
      repairer &&
      ((stream, frames, rows, request, data) => this.#repairWith(repairer, stream, frames, rows, request, data));
  }

  encode(data: Symbols, frames: number, rows: number, stream: Symbols): void {
    if (this.#deep) {
      this.#deep.encode(data, frames, rows, stream);
      return;
    }
    this.#ensureTables();
    this.#module.input.write(data);
    this.#module.exports.encode(this.#address, frames, rows);
    this.#module.output.read(stream);
  }

  scan(stream: Symbols, frames: number, rows: number, data?: Symbols): ArrayLike<number> {
    const damaged = this.#divide(stream, frames, rows);
    if (data) this.#extract(frames, rows, data);
    return damaged ? this.#module.damaged.subarray(0, damaged) : NONE;
  }

  remainder(codeword: number): Uint16Array {
    this.#module.exports.remainderOf(this.#address, codeword, this.#lastRemainder.byteOffset);
    return this.#lastRemainder;
  }

  #repairWith(
    repairer: WasmRepair,
    stream: Symbols,
    frames: number,
    rows: number,
    request: RepairRequest,
    data: Symbols | undefined,
  ): ArrayLike<number> {
    const damaged = this.#divide(stream, frames, rows);
    const failed = repairer.run(this.#address, frames, rows, damaged, request);
    if (data) {
      this.#extract(frames, rows, data);
    } else if (damaged > 0) {
      this.#module.exports.restoreInput(this.#address, frames, rows);
      this.#module.input.read(stream);
    }
    return failed ? this.#module.failed.subarray(0, failed) : NONE;
  }

  /** Takes in a received batch, and counts its damaged codewords. */
  #divide(stream: Symbols, frames: number, rows: number): number {
    const module = this.#module;
    this.#ensureTables();
    module.input.write(stream);
    if (!this.#deep) return module.exports.scan(this.#address, frames, rows);
    this.#deep.divide(stream, frames, rows, module.remainders);
    return module.exports.findDamaged(this.#address, frames);
  }

  #extract(frames: number, rows: number, data: Symbols): void {
    this.#module.exports.extract(this.#address, frames, rows);
    this.#module.output.read(data);
  }

  /** Builds the code's tables, unless they are still there. */
  #ensureTables(): void {
    const module = this.#module;
    if (module.isLive(this.#allocation)) return;
    const { field, generator, roots, depth, gap } = this.shape;
    const { field: rootField = field, step = 1, first = 0, count = 0 } = roots ?? {};
    const bits = symbolBits(field.order);
    module.output.write(generator);
    this.#allocation = module.build(rootField, (degree) =>
      module.exports.defineCode(degree, bits, generator.length, depth, gap, this.sliced, step, first, count),
    );
    this.#address = this.#allocation.address;
  }
}

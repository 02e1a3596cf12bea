import type { CodecModule, Lease } from './codec-module.js';
import { DeepDivision } from './deep-division.js';
import { type CodecKernel, type CodecShape, type RepairRequest, type Symbols, symbolBits } from './kernel.js';
import { WasmRepair } from './wasm-repair.js';

/** Below this length, evaluating point by point is about as fast as by sequences, and builds nothing. */
const SHORTEST_FOR_SEQUENCES = 16;
/** The longest remainder that assembly/codec/step-tables.ts builds tables for. */
const LONGEST_TABLE_BITS = 8192;

const NONE: readonly number[] = [];

/**
 * Whether bit-sliced division is faster than tables for a binary code. The costs are nanoseconds for a byte of
 * data, fitted to the benchmark's "Division" cases; only their ratio matters.
 */
function slicingWins({ generator, depth, k }: CodecShape): boolean {
  const remainderBits = generator.length * depth;
  if (remainderBits > LONGEST_TABLE_BITS) return true;
  const vectors = Math.ceil(remainderBits / 128);
  const tables = 0.45 + (vectors > 2 ? 0.3 * vectors : 0) + 100 / (k * depth);

  // A row moves to its plane as one vector where it is aligned, and else 56 bits at a time.
  const moves = depth % 128 === 0 ? 0.05 : (18 * Math.ceil(depth / 56)) / depth;
  const taps = generator.reduce((sum, coefficient) => sum + coefficient, 0);
  return 0.3 + moves * (1 + (2 * generator.length) / k) + taps / 32 < tables;
}

export class WasmCodec implements CodecKernel {
  readonly backend = 'wasm';
  readonly repair: CodecKernel['repair'];
  readonly #lastRemainder: Uint16Array;
  readonly #deep: DeepDivision | undefined;
  #lease: Lease | undefined;
  #address = 0;
  readonly #module: CodecModule;

  /** `sliced` is for the benchmark and the tests, which try both divisions. */
  constructor(
    readonly shape: CodecShape,
    module: CodecModule,
    readonly sliced = shape.field.order === 2 && slicingWins(shape),
  ) {
    this.#module = module;
    this.#lastRemainder = module.values.subarray(0, shape.generator.length);
    if (DeepDivision.wins(shape)) this.#deep = new DeepDivision(shape);
    const repairer = shape.roots && new WasmRepair(shape, shape.roots, module);
    this.repair =
      repairer &&
      ((stream, frames, rows, request, data) => this.#repairBy(repairer, stream, frames, rows, request, data));
  }

  encode(data: Symbols, frames: number, rows: number, stream: Symbols): void {
    if (this.#deep) {
      this.#deep.encode(data, frames, rows, stream);
      return;
    }
    this.#define();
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

  #repairBy(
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
    this.#define();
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
  #define(): void {
    const module = this.#module;
    if (module.holds(this.#lease)) return;
    const { field, generator, roots, k, depth, gap } = this.shape;
    const { field: home = field, step = 1, first = 0, count = 0 } = roots ?? {};
    const parity = generator.length;
    // In a small field the syndromes come from sequences too, and a remainder has more terms than a locator.
    const terms = !roots || k + parity < SHORTEST_FOR_SEQUENCES ? 0 : home.order <= 256 ? parity : count;
    module.output.write(generator);
    this.#lease = module.build(home, (degree) =>
      module.exports.defineCode(
        degree,
        symbolBits(field.order),
        parity,
        depth,
        gap,
        this.sliced,
        step,
        first,
        count,
        terms,
      ),
    );
    this.#address = this.#lease.address;
  }
}

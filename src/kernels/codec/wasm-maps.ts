import type { Allocation, CodecModule } from './codec-module.js';
import { affineTables, type FieldTables, type MapKernel, type Symbols } from './kernel.js';

/** The bytes in one piece, which stays in the first-level cache from its copy in to its copy out. */
const PIECE = 16384;

const fields = /* @__PURE__ */ new WeakMap<FieldTables, Allocation>();

export class WasmMaps implements MapKernel {
  readonly backend = 'wasm';
  readonly #module: CodecModule;

  constructor(module: CodecModule) {
    this.#module = module;
  }

  mapBytes(tables: Uint8Array, bytes: Uint8Array, out: Uint8Array): void {
    const { exports, input, rows } = this.#module;
    rows.write(tables);
    this.#inPieces(bytes, out, (count) => exports.mapBytes(input.address, count, rows.address));
  }

  mapWords(tables: Uint32Array, words: Uint32Array, out: Uint32Array): void {
    this.#module.rows.write(tables);
    this.#inPieces(words, out, this.#module.exports.mapWords);
  }

  multiply(field: FieldTables, a: Symbols, b: Symbols | number, out: Symbols): void {
    const { exports, input, output } = this.#module;
    if (b === 0) {
      out.fill(0);
    } else if (typeof b !== 'number') {
      const address = this.#ensureTables(field);
      this.#inPieces(a, out, (count, start) => {
        output.write(b.subarray(start, start + count));
        exports.multiplyInput(address, count);
      });
    } else if (field.order > 256) {
      const address = this.#ensureTables(field);
      this.#inPieces(a, out, (count) => exports.scaleWords(address, input.address, count, field.logs[b]));
    } else {
      const images: number[] = [];
      for (let bit = 1; bit < field.order; bit *= 2) images.push(field.antilogs[field.logs[bit] + field.logs[b]]);
      this.mapBytes(affineTables(new Uint8Array(32), 4, images), a as Uint8Array, out as Uint8Array);
    }
  }

  /** Takes `from` through the module's input, where `run` changes each piece in place. */
  #inPieces<T extends Symbols | Uint32Array>(from: T, to: T, run: (count: number, start: number) => void): void {
    const { input } = this.#module;
    const size = PIECE / from.BYTES_PER_ELEMENT;
    for (let start = 0; start < from.length; start += size) {
      const piece = from.subarray(start, start + size);
      input.write(piece);
      run(piece.length, start);
      input.read(to.subarray(start, start + size));
    }
  }

  #ensureTables(field: FieldTables): number {
    let allocation = fields.get(field);
    if (!this.#module.isLive(allocation)) {
      allocation = this.#module.build(field, this.#module.exports.defineField);
      fields.set(field, allocation);
    }
    return allocation.address;
  }
}

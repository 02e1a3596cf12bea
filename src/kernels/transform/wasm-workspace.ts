// Slots in WebAssembly. assembly/transform/index.ts has the method and the layout.
import source from '#wasm/transform';
import { viewBytes } from '../../common/bytes.js';
import { lazyInstance } from '../instance.js';
import { type BinaryField, times } from '../matrix/kernel.js';
import { SLOT_BYTES, type SlotProduct, type Workspace } from './workspace.js';

interface Exports extends Record<'COEFFICIENTS' | 'MAPS' | 'MAP_IN' | 'MAP_OUT' | 'WINDOW', WebAssembly.Global> {
  memory: WebAssembly.Memory;
  loadSlot(slot: number): void;
  addSlot(slot: number): void;
  multiply(bits: number, rows: number, columns: number, from: number, step: number, to: number): void;
}

const BITS = /* @__PURE__ */ Array.from({ length: 16 }, (_, bit) => bit);

/**
 * A basis that climbs the tower GF(16) ⊂ GF(256) ⊂ GF(65536). α^4369 generates the first and α^257 the second. Its
 * first four elements span GF(16) and its first eight GF(256), and the rest are multiples of those.
 */
function towerBasis({ antilogs }: BinaryField): number[] {
  return [0, 257, 1, 258].flatMap((log) => [0, 1, 2, 3].map((power) => antilogs[log + 4369 * power]));
}

/** The coordinates of every element in `basis`, as bits. */
function coordinatesIn(basis: readonly number[]): Uint16Array {
  const coordinates = new Uint16Array(65536);
  // In the order of the Gray code, each element differs from the last by one of the basis.
  for (let i = 1, element = 0; i < 65536; i++) {
    element ^= basis[31 - Math.clz32(i & -i)];
    coordinates[element] = i ^ (i >> 1);
  }
  return coordinates;
}

/** The rows of the matrix of bits that has these columns, with a byte for each nibble. */
const rowsOf = (columns: readonly number[]): number[] =>
  BITS.map((row) => BITS.reduce((sum, i) => sum | (((columns[i] >> row) & 1) << (8 * (i >> 2) + (i & 3))), 0));

class WasmWorkspace implements Workspace {
  readonly backend = 'wasm';
  readonly #exports: Exports;
  readonly #window: Uint8Array;
  readonly #coefficients: Uint16Array;
  #field?: BinaryField;

  constructor(exports: Exports) {
    this.#exports = exports;
    this.#window = new Uint8Array(exports.memory.buffer, exports.WINDOW.value, SLOT_BYTES);
    this.#coefficients = new Uint16Array(exports.memory.buffer, exports.COEFFICIENTS.value);
  }

  over(field: BinaryField): this {
    if (field === this.#field) return this;
    const { memory, MAPS, MAP_IN, MAP_OUT } = this.#exports;
    const wordsAt = (address: WebAssembly.Global): Int32Array => new Int32Array(memory.buffer, address.value);
    const basis = towerBasis(field);
    const coordinates = coordinatesIn(basis);
    wordsAt(MAP_IN).set(rowsOf(BITS.map((bit) => coordinates[1 << bit])));
    wordsAt(MAP_OUT).set(rowsOf(basis));

    // A constant's matrix is linear in the constant, so each bit doubles the table of its byte.
    const maps = wordsAt(MAPS);
    for (const bit of BITS) {
      const rows = rowsOf(basis.map((element) => coordinates[times(field, 1 << bit, element)]));
      const [start, length] = [16 * 256 * (bit >> 3), 16 << (bit & 7)];
      for (let i = 0; i < length; i++) maps[start + length + i] = maps[start + i] ^ rows[i & 15];
    }
    this.#field = field;
    return this;
  }

  load(slot: number, slice: Uint8Array, start: number, length: number): void {
    this.#window.set(viewBytes(slice, start, start + length));
    this.#exports.loadSlot(slot);
  }

  multiply({ bits, rows, columns, coefficients, from, step, to }: SlotProduct): void {
    this.#coefficients.set(coefficients);
    this.#exports.multiply(bits, rows, columns, from, step, to);
  }

  addTo(slot: number, slice: Uint8Array, start: number, length: number): void {
    this.#window.set(viewBytes(slice, start, start + length));
    this.#exports.addSlot(slot);
    slice.set(viewBytes(this.#window, 0, length), start);
  }
}

export const transformModule = /* @__PURE__ */ lazyInstance(source, (exports: Exports) => new WasmWorkspace(exports));

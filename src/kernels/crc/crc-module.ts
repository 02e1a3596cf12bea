// The one instance of the CRC module, and views of its memory. assembly/crc/layout.ts has the layout.
import source from '#wasm/crc';
import { viewBytes } from '../../common/bytes.js';
import { lazyInstance } from '../instance.js';
import { Ring, type RingExports } from './ring.js';

type Constant =
  | 'ENDS'
  | 'FOUND'
  | 'MAX_RECORDS'
  | 'MODEL_COUNT'
  | 'MODEL_SIZE'
  | 'MODELS'
  | 'RESULTS'
  | 'STRIDE'
  | 'TABLES'
  | 'WINDOW'
  | 'WINDOW_SIZE';

interface Exports extends Record<Constant, WebAssembly.Global>, RingExports {
  prepare32(model: number, isCrc32: boolean): void;
  prepare64(model: number): void;
  update32(model: number, register: number, length: number): number;
  update64(model: number, register: bigint, length: number): bigint;
  update128(model: number, length: number): void;
  begin32(register: number): void;
  begin64(register: bigint): void;
  finish32(model: number): number;
  finish64(model: number): bigint;
  records32(model: number, register: number, start: number, count: number): void;
  records64(model: number, register: bigint, start: number, count: number): void;
  searchMultiple(poly: bigint, degree: number, seed: number): number;
}

/** Where a kernel's tables are in the module's memory. `address` is 0 until they are loaded, and once evicted. */
export interface TableSlot {
  address: number;
}

export class CrcModule {
  readonly exports: Exports;
  readonly window: Uint8Array;
  readonly windowSize: number;
  readonly ring: Ring;
  readonly stride: number;
  readonly ends: Uint32Array;
  readonly results32: Uint32Array;
  readonly results64: BigUint64Array;
  readonly #words: Int32Array;
  readonly #slots: TableSlot[] = [];

  constructor(exports: Exports) {
    const { buffer } = exports.memory;
    this.exports = exports;
    this.window = new Uint8Array(buffer, exports.WINDOW.value, exports.WINDOW_SIZE.value);
    this.windowSize = exports.WINDOW_SIZE.value;
    this.ring = new Ring(exports);
    this.stride = exports.STRIDE.value;
    this.ends = new Uint32Array(buffer, exports.ENDS.value, exports.MAX_RECORDS.value);
    this.results32 = new Uint32Array(buffer, exports.RESULTS.value, this.ends.length);
    this.results64 = new BigUint64Array(buffer, exports.RESULTS.value, this.ends.length);
    this.#words = new Int32Array(buffer);
  }

  /** Copies the bytes from `start` to `end` to the window. */
  load(bytes: Uint8Array, start: number, end: number): void {
    this.window.set(viewBytes(bytes, start, end));
  }

  /** Gives `slot` an address, evicting another if all are taken, and writes the byte table there. */
  loadTable(slot: TableSlot, table: Int32Array): void {
    const { MODELS, MODEL_COUNT, MODEL_SIZE, TABLES } = this.exports;
    let index = this.#slots.length;
    if (index === MODEL_COUNT.value) {
      // At random: evicting the oldest would miss every time on a cycle of one model too many.
      index = Math.floor(Math.random() * index);
      this.#slots[index].address = 0;
    }
    this.#slots[index] = slot;
    slot.address = MODELS.value + index * MODEL_SIZE.value;
    this.#words.set(table, (slot.address + TABLES.value) / 4);
  }

  /** Stores the lags of a sparse multiple in a slot, for the fold to use. */
  setLags(slot: TableSlot, lags: readonly number[]): void {
    this.#words.set([lags.length, ...lags], slot.address / 4);
  }

  /** The lags, ascending and at most `degree`, of the sparsest multiple that one round of search finds. */
  search(width: number, poly: bigint, degree: number, seed: number): number[] {
    const taps = this.exports.searchMultiple(poly << BigInt(64 - width), degree, seed);
    const found = this.exports.FOUND.value / 4;
    return [...this.#words.slice(found, found + taps).sort()];
  }
}

export const crcModule = lazyInstance(source, (exports: Exports) => new CrcModule(exports));

// The one instance of the CRC module, and views of its memory. assembly/crc/layout.ts has the layout.
import source from '#wasm/crc';
import { lazyInstance } from '../instance.js';
import { Ring, type RingExports } from './ring.js';
import { view } from './view.js';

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
  prepare32(model: number): void;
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

/** Whatever has its tables in the module's memory: at `address`, which becomes 0 when another takes its place. */
export interface Tenant {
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
  readonly #tenants: Tenant[] = [];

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
    this.window.set(view(bytes, start, end));
  }

  /** Gives `tenant` a place and writes its byte table there. */
  admit(tenant: Tenant, table: Int32Array): void {
    const { MODELS, MODEL_COUNT, MODEL_SIZE, TABLES } = this.exports;
    let place = this.#tenants.length;
    if (place === MODEL_COUNT.value) {
      // At random: evicting the oldest would miss every time on a cycle of one model too many.
      place = Math.floor(Math.random() * place);
      this.#tenants[place].address = 0;
    }
    this.#tenants[place] = tenant;
    tenant.address = MODELS.value + place * MODEL_SIZE.value;
    this.#words.set(table, (tenant.address + TABLES.value) / 4);
  }

  /** Tells the fold the lags of a tenant's sparse multiple. */
  setLags(tenant: Tenant, lags: readonly number[]): void {
    this.#words.set([lags.length, ...lags], tenant.address / 4);
  }

  /** The lags, ascending and at most `degree`, of the sparsest multiple that one round of search finds. */
  search(width: number, poly: bigint, degree: number, seed: number): number[] {
    const taps = this.exports.searchMultiple(poly << BigInt(64 - width), degree, seed);
    const found = this.exports.FOUND.value / 4;
    return [...this.#words.slice(found, found + taps).sort()];
  }
}

export const crcModule = lazyInstance(source, (exports: Exports) => new CrcModule(exports));

// CRCs on WebAssembly: this side moves data through the window or the ring, and the module does the rest.

import { lowerBound } from '../../common/binary-search.js';
import type { CrcModule, TableSlot } from './crc-module.js';
import { sliceBy8, slicingTables } from './js-crc.js';
import type { CrcKernel, Divisor, Offsets, Register, Registers } from './kernel.js';
import type { Ring } from './ring.js';
import type { RingKernel } from './ring-stream.js';
import { MIN_RING_LENGTH, SparseMultiple } from './sparse-multiple.js';
import { byteTable } from './table.js';

/** Up to this many bytes, the JavaScript loop is faster than a copy and a call into the module. */
const MAX_JS_LENGTH = 40;
/** In bytes. Shorter messages would gain little from a fold, so they do not count towards a search. */
const MIN_FOLD_LENGTH = 1024;

/** The module's functions for one size of register. */
interface ModuleFunctions<R> {
  prepare(model: number): void;
  update(model: number, register: R, length: number): R;
  begin(register: R): void;
  finish(model: number): R;
  records(model: number, register: R, start: number, count: number): void;
}

/** Widths up to 64. Both sizes of register come back from the module signed. */
abstract class FoldingCrc<R extends Register> implements RingKernel<R>, TableSlot {
  readonly backend = 'wasm';
  address = 0;
  readonly ring: Ring;
  readonly #multiple: SparseMultiple;
  readonly #module: CrcModule;
  readonly #table: Int32Array;
  readonly #functions: ModuleFunctions<R>;
  readonly #results: Registers;

  constructor(
    divisor: Divisor,
    module: CrcModule,
    table: Int32Array,
    functions: ModuleFunctions<R>,
    results: Registers,
  ) {
    this.#module = module;
    this.#table = table;
    this.#functions = functions;
    this.#results = results;
    this.ring = module.ring;
    this.#multiple = new SparseMultiple(divisor, module);
  }

  abstract update(register: R, bytes: Uint8Array, start: number, end: number): R;

  updateMany(register: R, bytes: Uint8Array, ends: Offsets, results: Registers): void {
    const module = this.#module;
    for (let first = 0, start = 0; first < ends.length; start = ends[first - 1]) {
      // The records from `first` to below `next` fit both the window and the module's list of ends.
      const limit = Math.min(first + module.ends.length, ends.length);
      const next = lowerBound(ends, start + module.windowSize + 1, first, limit);
      if (next === first) {
        results[first] = this.update(register, bytes, start, ends[first]);
        first++;
        continue;
      }
      this.countBytes(ends[next - 1] - start, next - first);
      module.load(bytes, start, ends[next - 1]);
      module.ends.set(ends.subarray(first, next));
      this.#functions.records(this.#tableAddress(), register, start, next - first);
      results.set(this.#results.subarray(0, next - first) as never, first);
      first = next;
    }
  }

  ringLags(length: number): Int32Array | undefined {
    return this.#multiple.ringLags(length);
  }

  countBytes(length: number, messages = 1): void {
    if (length > MIN_FOLD_LENGTH * messages && this.#multiple.improve(length) && this.address !== 0) {
      this.#module.setLags(this, this.#multiple.lags);
    }
  }

  openRing(lags: Int32Array, register: R): void {
    this.ring.claim(lags);
    this.#functions.begin(register);
  }

  closeRing(): R {
    return this.#functions.finish(this.#tableAddress());
  }

  /**
   * Loads the model's tables and lags if need be, and returns their address. It is valid until another model is used.
   */
  #tableAddress(): number {
    if (this.address === 0) {
      this.#module.loadTable(this, this.#table);
      this.#module.setLags(this, this.#multiple.lags);
      this.#functions.prepare(this.address);
    }
    return this.address;
  }

  protected updateInModule(register: R, bytes: Uint8Array, start: number, end: number): R {
    this.countBytes(end - start);
    if (end - start >= MIN_RING_LENGTH) return this.#updateLong(register, bytes, start, end);
    this.#module.load(bytes, start, end);
    return this.#functions.update(this.#tableAddress(), register, end - start);
  }

  #updateLong(register: R, bytes: Uint8Array, start: number, end: number): R {
    const lags = this.ringLags(end - start);
    if (lags) {
      this.openRing(lags, register);
      this.ring.feed(bytes, start, end);
      return this.closeRing();
    }
    const size = this.#module.windowSize;
    for (let at = start; at < end; at += size) {
      this.#module.load(bytes, at, Math.min(at + size, end));
      register = this.#functions.update(this.#tableAddress(), register, Math.min(size, end - at));
    }
    return register;
  }
}

class Crc32Bits extends FoldingCrc<number> {
  readonly #tables: Int32Array;

  constructor(divisor: Divisor, module: CrcModule) {
    const { prepare32, update32: update, begin32: begin, finish32: finish, records32: records } = module.exports;
    const prepare = (model: number): void => prepare32(model, divisor.width === 32 && divisor.poly === 0x04c11db7n);
    const tables = slicingTables(divisor, 8);
    super(divisor, module, tables.subarray(0, 256), { prepare, update, begin, finish, records }, module.results32);
    this.#tables = tables;
  }

  update(register: number, bytes: Uint8Array, start: number, end: number): number {
    if (end - start <= MAX_JS_LENGTH) return sliceBy8(this.#tables, register, bytes, start, end);
    return this.updateInModule(register, bytes, start, end);
  }
}

class Crc64Bits extends FoldingCrc<bigint> {
  constructor(divisor: Divisor, module: CrcModule) {
    const {
      prepare64: prepare,
      update64: update,
      begin64: begin,
      finish64: finish,
      records64: records,
    } = module.exports;
    super(divisor, module, byteTable(divisor, 2), { prepare, update, begin, finish, records }, module.results64);
  }

  update(register: bigint, bytes: Uint8Array, start: number, end: number): bigint {
    return BigInt.asUintN(64, this.updateInModule(register, bytes, start, end));
  }

  override closeRing(): bigint {
    return BigInt.asUintN(64, super.closeRing());
  }
}

/** Widths above 64, by table alone. */
class Crc128Bits implements CrcKernel<bigint>, TableSlot {
  readonly backend = 'wasm';
  address = 0;
  readonly #table: Int32Array;
  readonly #module: CrcModule;

  constructor(divisor: Divisor, module: CrcModule) {
    this.#module = module;
    this.#table = byteTable(divisor, 4);
  }

  update(register: bigint, bytes: Uint8Array, start: number, end: number): bigint {
    const module = this.#module;
    const halves = module.results64;
    if (this.address === 0) module.loadTable(this, this.#table);
    halves.set([register, register >> 64n]);
    for (let at = start; at < end; at += module.windowSize) {
      const length = Math.min(module.windowSize, end - at);
      module.load(bytes, at, at + length);
      module.exports.update128(this.address, length);
    }
    return (halves[1] << 64n) | halves[0];
  }
}

export function wasmCrcKernel(divisor: Divisor, module: CrcModule): CrcKernel {
  if (divisor.width <= 32) return new Crc32Bits(divisor, module);
  return divisor.width <= 64 ? new Crc64Bits(divisor, module) : new Crc128Bits(divisor, module);
}

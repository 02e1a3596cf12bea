// CRCs on WebAssembly: this side moves data through the window, and the module does the rest.
import type { CrcKernel, Divisor, Register, Registers } from '../crc-kernel.js';
import { byteTable } from '../crc-table.js';
import { bySlices, slicingTables } from '../js/crc.js';
import type { CrcModule, Tenant } from './crc-module.js';
import { SparseMultiple } from './crc-multiple.js';

/** Up to this many bytes, JavaScript is done before a copy and a call would be. */
const JS_LIMIT = 48;
/** Above this many bytes, a record gains more from the fold than from a batch. */
const BATCH_LIMIT = 1024;

/** The module's functions for one size of register. */
interface Calls<R> {
  prepare(model: number): void;
  update(model: number, register: R, length: number): R;
  begin(model: number, register: R): void;
  finish(model: number, length: number): R;
  records(model: number, register: R, count: number): void;
}

/** Widths up to 64. Both sizes of register come back from the module signed. */
abstract class FoldingCrc<R extends Register> implements CrcKernel<R>, Tenant {
  readonly backend = 'wasm';
  address = 0;
  private readonly multiple: SparseMultiple;

  constructor(
    divisor: Divisor,
    private readonly module: CrcModule,
    private readonly table: Int32Array,
    private readonly calls: Calls<R>,
    private readonly results: Registers,
  ) {
    this.multiple = new SparseMultiple(divisor);
  }

  abstract update(register: R, bytes: Uint8Array, start: number, end: number): R;

  updateMany(register: R, bytes: Uint8Array, ends: ArrayLike<number>, results: Registers): void {
    const { module } = this;
    const batch = module.ends;
    for (let first = 0, start = 0; first < ends.length; start = ends[first - 1]) {
      const most = Math.min(batch.length, ends.length - first);
      let count = 0;
      for (let length = 0; count < most; count++) {
        const next = ends[first + count] - start;
        if (next > module.windowSize || next - length > BATCH_LIMIT) break;
        batch[count] = length = next;
      }
      if (count === 0) {
        results[first] = this.update(register, bytes, start, ends[first++]);
        continue;
      }
      module.load(bytes, start, start + batch[count - 1]);
      this.calls.records(this.model(), register, count);
      results.set(this.results.subarray(0, count) as never, first);
      first += count;
    }
  }

  /** The address of the model's tables, which are put back if they were evicted. */
  private model(): number {
    if (this.address === 0) {
      this.module.admit(this, this.table);
      this.module.setLags(this, this.multiple.lags);
      this.calls.prepare(this.address);
    }
    return this.address;
  }

  protected throughWindow(register: R, bytes: Uint8Array, start: number, end: number): R {
    const { module, calls, multiple } = this;
    const model = this.model();
    if (end - start > BATCH_LIMIT && multiple.improve(module, end - start)) module.setLags(this, multiple.lags);
    if (end - start > module.windowSize) return this.throughWindows(register, bytes, start, end);
    module.load(bytes, start, end);
    return calls.update(model, register, end - start);
  }

  private throughWindows(register: R, bytes: Uint8Array, start: number, end: number): R {
    const { module, calls, address } = this;
    const size = module.windowSize;
    const history = module.stride * (this.multiple.lags.at(-1) ?? 0);

    if (history === 0) {
      for (let at = start; at < end; at += size) {
        module.load(bytes, at, Math.min(at + size, end));
        register = calls.update(address, register, Math.min(size, end - at));
      }
      return register;
    }

    // One division runs through all the windows. The last piece must hold its whole remainder.
    for (let at = start; ; at += size) {
      const last = end - at < size + history;
      module.load(bytes, at, last ? end : at + size);
      if (at === start) calls.begin(address, register);
      if (last) return calls.finish(address, end - at);
      module.exports.foldWindow(address);
    }
  }
}

class Crc32Bits extends FoldingCrc<number> {
  private readonly tables: Int32Array;

  constructor(divisor: Divisor, module: CrcModule) {
    const {
      prepare32: prepare,
      update32: update,
      begin32: begin,
      finish32: finish,
      records32: records,
    } = module.exports;
    const tables = slicingTables(divisor);
    super(divisor, module, tables.subarray(0, 256), { prepare, update, begin, finish, records }, module.results32);
    this.tables = tables;
  }

  update(register: number, bytes: Uint8Array, start: number, end: number): number {
    if (end - start <= JS_LIMIT) return bySlices(this.tables, register, bytes, start, end);
    return this.throughWindow(register, bytes, start, end);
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
    return BigInt.asUintN(64, this.throughWindow(register, bytes, start, end));
  }
}

/** Widths above 64, by table alone. */
class Crc128Bits implements CrcKernel<bigint>, Tenant {
  readonly backend = 'wasm';
  address = 0;
  private readonly table: Int32Array;

  constructor(
    divisor: Divisor,
    private readonly module: CrcModule,
  ) {
    this.table = byteTable(divisor, 4);
  }

  update(register: bigint, bytes: Uint8Array, start: number, end: number): bigint {
    const { module } = this;
    const halves = module.results64;
    if (this.address === 0) module.admit(this, this.table);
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

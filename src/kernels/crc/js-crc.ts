// CRCs by table in plain JavaScript: the fallback, and the oracle for the WebAssembly kernels.
import type { CrcKernel, Divisor, Offsets, Register, Registers } from './kernel.js';
import { byteTable } from './table.js';

/** A DataView reads faster than single bytes, but creating one pays off only from this many bytes. */
const MIN_VIEW_LENGTH = 256;
/** Offsets in a view stay small integers, which V8's fast code needs. */
const MAX_VIEW_LENGTH = 2 ** 24;

/** `count` tables end to end. Entry b of table k is the register after the byte b and k zero bytes. */
export function slicingTables(divisor: Divisor, count: number): Int32Array {
  const tables = new Int32Array(count * 256);
  tables.set(byteTable(divisor, 1));
  for (let i = 256; i < tables.length; i++) tables[i] = (tables[i - 256] >>> 8) ^ tables[tables[i - 256] & 0xff];
  return tables;
}

/** The register after the bytes from `at` to `end`, eight at a time. Small enough for V8 to inline. */
export function sliceBy8(tables: Int32Array, register: number, bytes: Uint8Array, at: number, end: number): number {
  for (; at + 8 <= end; at += 8) {
    const word = register ^ (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
    register =
      tables[bytes[at + 7]] ^
      tables[0x100 + bytes[at + 6]] ^
      tables[0x200 + bytes[at + 5]] ^
      tables[0x300 + bytes[at + 4]] ^
      tables[0x400 + (word >>> 24)] ^
      tables[0x500 + ((word >>> 16) & 0xff)] ^
      tables[0x600 + ((word >>> 8) & 0xff)] ^
      tables[0x700 + (word & 0xff)];
  }
  for (; at < end; at++) register = (register >>> 8) ^ tables[(register ^ bytes[at]) & 0xff];
  return register;
}

/** The effect of four bytes, by the four tables from entry `first` on. */
const slice = (tables: Int32Array, first: number, word: number): number =>
  tables[first + (word >>> 24)] ^
  tables[first + 0x100 + ((word >>> 16) & 0xff)] ^
  tables[first + 0x200 + ((word >>> 8) & 0xff)] ^
  tables[first + 0x300 + (word & 0xff)];

/** The register after a view whose length is a multiple of sixteen. */
function sliceBy16(tables: Int32Array, register: number, view: DataView): number {
  for (let at = 0, end = view.byteLength; at < end; at += 16) {
    register =
      slice(tables, 0, view.getInt32(at + 12, true)) ^
      slice(tables, 0x400, view.getInt32(at + 8, true)) ^
      slice(tables, 0x800, view.getInt32(at + 4, true)) ^
      slice(tables, 0xc00, view.getInt32(at, true) ^ register);
  }
  return register;
}

abstract class JsCrc<R extends Register> implements CrcKernel<R> {
  readonly backend = 'js';

  abstract update(register: R, bytes: Uint8Array, start: number, end: number): R;

  updateMany(register: R, bytes: Uint8Array, ends: Offsets, results: Registers): void {
    for (let i = 0; i < ends.length; i++) results[i] = this.update(register, bytes, i ? ends[i - 1] : 0, ends[i]);
  }
}

/** Widths up to 32. */
class NarrowCrc extends JsCrc<number> {
  readonly #tables: Int32Array;

  constructor(divisor: Divisor) {
    super();
    this.#tables = slicingTables(divisor, 16);
  }

  update(register: number, bytes: Uint8Array, start: number, end: number): number {
    while (end - start >= MIN_VIEW_LENGTH) {
      const length = Math.min(end - start, MAX_VIEW_LENGTH) & ~15;
      register = sliceBy16(this.#tables, register, new DataView(bytes.buffer, bytes.byteOffset + start, length));
      start += length;
    }
    return sliceBy8(this.#tables, register, bytes, start, end);
  }
}

/** Widths up to 128, a byte at a time. The register is four words inside the loop, where a bigint would be slow. */
class WideCrc extends JsCrc<bigint> {
  readonly #table: Int32Array;

  constructor(divisor: Divisor) {
    super();
    this.#table = byteTable(divisor, 4);
  }

  update(register: bigint, bytes: Uint8Array, start: number, end: number): bigint {
    const table = this.#table;
    let [a, b, c, d] = [0n, 32n, 64n, 96n].map((shift) => Number(BigInt.asIntN(32, register >> shift)) | 0);
    for (let at = start; at < end; at++) {
      const entry = 4 * ((a ^ bytes[at]) & 0xff);
      a = ((a >>> 8) | (b << 24)) ^ table[entry];
      b = ((b >>> 8) | (c << 24)) ^ table[entry + 1];
      c = ((c >>> 8) | (d << 24)) ^ table[entry + 2];
      d = (d >>> 8) ^ table[entry + 3];
    }
    return [d, c, b, a].reduce((sum, word) => (sum << 32n) | BigInt(word >>> 0), 0n);
  }
}

export function jsCrcKernel(divisor: Divisor): CrcKernel {
  return divisor.width <= 32 ? new NarrowCrc(divisor) : new WideCrc(divisor);
}

// CRCs by table in plain JavaScript: the fallback, and the oracle for the WebAssembly kernels.
import type { CrcKernel, Divisor, Register, Registers } from '../crc-kernel.js';
import { byteTable } from '../crc-table.js';

/** Sixteen tables end to end. Entry b of table k is the register after the byte b and k zero bytes. */
export function slicingTables(divisor: Divisor): Int32Array {
  const tables = new Int32Array(16 * 256);
  tables.set(byteTable(divisor, 1));
  for (let i = 256; i < tables.length; i++) tables[i] = (tables[i - 256] >>> 8) ^ tables[tables[i - 256] & 0xff];
  return tables;
}

/** The register after the bytes from `at` to `end`, sixteen at a time. */
export function bySlices(tables: Int32Array, register: number, bytes: Uint8Array, at: number, end: number): number {
  let crc = register | 0;
  for (; at + 16 <= end; at += 16) {
    crc =
      tables[bytes[at + 15]] ^
      tables[0x100 + bytes[at + 14]] ^
      tables[0x200 + bytes[at + 13]] ^
      tables[0x300 + bytes[at + 12]] ^
      tables[0x400 + bytes[at + 11]] ^
      tables[0x500 + bytes[at + 10]] ^
      tables[0x600 + bytes[at + 9]] ^
      tables[0x700 + bytes[at + 8]] ^
      tables[0x800 + bytes[at + 7]] ^
      tables[0x900 + bytes[at + 6]] ^
      tables[0xa00 + bytes[at + 5]] ^
      tables[0xb00 + bytes[at + 4]] ^
      tables[0xc00 + (bytes[at + 3] ^ (crc >>> 24))] ^
      tables[0xd00 + (bytes[at + 2] ^ ((crc >>> 16) & 0xff))] ^
      tables[0xe00 + (bytes[at + 1] ^ ((crc >>> 8) & 0xff))] ^
      tables[0xf00 + (bytes[at] ^ (crc & 0xff))];
  }
  for (; at < end; at++) crc = (crc >>> 8) ^ tables[(crc ^ bytes[at]) & 0xff];
  return crc;
}

abstract class JsCrc<R extends Register> implements CrcKernel<R> {
  readonly backend = 'js';

  abstract update(register: R, bytes: Uint8Array, start: number, end: number): R;

  updateMany(register: R, bytes: Uint8Array, ends: ArrayLike<number>, results: Registers): void {
    for (let i = 0; i < ends.length; i++) results[i] = this.update(register, bytes, i ? ends[i - 1] : 0, ends[i]);
  }
}

/** Widths up to 32. */
class NarrowCrc extends JsCrc<number> {
  private readonly tables: Int32Array;

  constructor(divisor: Divisor) {
    super();
    this.tables = slicingTables(divisor);
  }

  update(register: number, bytes: Uint8Array, start: number, end: number): number {
    return bySlices(this.tables, register, bytes, start, end);
  }
}

/** Widths up to 128, a byte at a time. The register is four words inside the loop, where a bigint would be slow. */
class WideCrc extends JsCrc<bigint> {
  private readonly table: Int32Array;

  constructor(divisor: Divisor) {
    super();
    this.table = byteTable(divisor, 4);
  }

  update(register: bigint, bytes: Uint8Array, start: number, end: number): bigint {
    const { table } = this;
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

// Builds the tables of divide-table.ts. Entry STEP·b + j is the remainder that the byte b leaves from place j
// of a step, in whole vectors. Remainders are linear, so most entries are sums of those of single bits.
import { bitAddress, setBits, vectorBytes } from './bits';
import { Code } from './code';
import { multiply } from './field';
import { CURRENT } from './layout';

export const STEP: u32 = 4;
/** The longest remainder of a row that gets tables, in bytes. They are STEP · 256 times as large. */
const MAX_ENTRY_SIZE: u32 = 1024;

/** The symbols in the remainder of a row. */
function rowParity(bits: u32, parity: u32, depth: u32): u32 {
  return bits === 1 ? parity * depth : parity;
}

export function entrySize(code: Code): u32 {
  return vectorBytes(code.bits * rowParity(code.bits, code.parity, code.depth));
}

/** The bytes of the tables, or 0 if there will be none. */
export function tablesSize(bits: u32, parity: u32, depth: u32): u32 {
  const entry = vectorBytes(bits * rowParity(bits, parity, depth));
  return entry <= MAX_ENTRY_SIZE ? STEP * 256 * entry : 0;
}

/** Coefficient i, from the highest, of the polynomial that a row is divided by. */
function coefficient(code: Code, i: u32): u32 {
  const spread = code.bits === 1 ? code.depth : 1;
  return (i + 1) % spread ? 0 : load<u16>(code.generator + 2 * (i / spread));
}

/** Writes the entries of the bytes with one bit set, from x^r mod g, x^(r + 1) mod g, … */
function buildBasis(code: Code, size: u32): void {
  const bits = code.bits;
  const length = rowParity(bits, code.parity, code.depth);
  const power = CURRENT;
  for (let i: u32 = 0; i <= length; i++) store<u16>(power + 2 * i, i < length ? coefficient(code, i) : 0);

  for (let end = 8 * STEP; end; end -= bits) {
    for (let bit: u32 = 0; bit < bits; bit++) {
      const place = end - bits + bit;
      const entry = code.tables + ((STEP << (place & 7)) + (place >> 3)) * size;
      memory.fill(entry, 0, size);
      for (let i: u32 = 0; i < length; i++) {
        const product = multiply(code.field, load<u16>(power + 2 * i), (1 << bit) & code.field.period);
        setBits(bitAddress(entry) + i * bits, product, product);
      }
    }
    const top = load<u16>(power);
    for (let i: u32 = 0; i < length; i++) {
      store<u16>(power + 2 * i, load<u16>(power + 2 * i, 2) ^ multiply(code.field, coefficient(code, i), top));
    }
  }
}

export function buildTables(code: Code): void {
  buildBasis(code, entrySize(code));
  const tables = code.tables;
  const size = STEP * entrySize(code);
  memory.fill(tables, 0, size);
  for (let byte: u32 = 3; byte < 256; byte++) {
    const rest = byte & (byte - 1);
    for (let at = tables; at < tables + size; at += 16) {
      v128.store(at + byte * size, v128.xor(v128.load(at + rest * size), v128.load(at + (byte ^ rest) * size)));
    }
  }
}

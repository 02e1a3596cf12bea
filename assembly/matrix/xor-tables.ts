// A matrix of bits times planes, by the Method of Four Russians: tabulate every XOR of a group of planes, and
// each row gets its XOR over the whole group with one look-up. A pass does that for four groups.
import { PLANE, TABLE_SIZE, TABLES } from './layout';

/** Writes `sum` plus each XOR of a and b to four entries. */
function storeFour(to: usize, sum: v128, a: v128, b: v128): void {
  const withA = v128.xor(sum, a);
  v128.store(to, sum);
  v128.store(to, withA, PLANE);
  v128.store(to, v128.xor(sum, b), 2 * PLANE);
  v128.store(to, v128.xor(withA, b), 3 * PLANE);
}

function storeEight(to: usize, sum: v128, a: v128, b: v128, c: v128): void {
  inline.always(storeFour(to, sum, a, b));
  inline.always(storeFour(to + 4 * PLANE, v128.xor(sum, c), a, b));
}

function buildTable(group: u32, from: usize, to: usize): void {
  const end = from + PLANE;
  do {
    const a = v128.load(from);
    const b = v128.load(from, PLANE);
    const c = v128.load(from, 2 * PLANE);
    const d = v128.load(from, 3 * PLANE);
    inline.always(storeEight(to, i8x16.splat(0), a, b, c));
    inline.always(storeEight(to + 8 * PLANE, d, a, b, c));
    if (group > 4) {
      const e = v128.load(from, 4 * PLANE);
      inline.always(storeEight(to + 16 * PLANE, e, a, b, c));
      inline.always(storeEight(to + 24 * PLANE, v128.xor(d, e), a, b, c));
    }
    from += 16;
    to += 16;
  } while (from < end);
}

/** Tabulates four groups of the adjacent planes at `from`. Entry i is the XOR of those that the bits of i name. */
export function tabulate(group: u32, from: usize): void {
  for (let to = TABLES; to < TABLES + 4 * TABLE_SIZE; to += TABLE_SIZE, from += group * PLANE) {
    inline.always(buildTable(group, from, to));
  }
}

function xorVector(offset: usize, from: usize, to: usize, a: usize, b: usize, c: usize, d: usize): void {
  const near = v128.xor(v128.xor(v128.load(from + offset), v128.load(a + offset)), v128.load(b + offset));
  v128.store(to + offset, v128.xor(near, v128.xor(v128.load(c + offset), v128.load(d + offset))));
}

/** Adds an entry of each table to each row's plane at `from`, and writes it at `to`. A row has four `indices`. */
export function lookUp(indices: usize, rows: u32, from: usize, to: usize): void {
  const end = indices + 4 * rows;
  do {
    const a = TABLES + <usize>load<u8>(indices) * PLANE;
    const b = TABLES + TABLE_SIZE + <usize>load<u8>(indices, 1) * PLANE;
    const c = TABLES + 2 * TABLE_SIZE + <usize>load<u8>(indices, 2) * PLANE;
    const d = TABLES + 3 * TABLE_SIZE + <usize>load<u8>(indices, 3) * PLANE;
    inline.always(xorVector(0, from, to, a, b, c, d));
    inline.always(xorVector(16, from, to, a, b, c, d));
    inline.always(xorVector(32, from, to, a, b, c, d));
    inline.always(xorVector(48, from, to, a, b, c, d));
    inline.always(xorVector(64, from, to, a, b, c, d));
    inline.always(xorVector(80, from, to, a, b, c, d));
    inline.always(xorVector(96, from, to, a, b, c, d));
    inline.always(xorVector(112, from, to, a, b, c, d));
    indices += 4;
    from += PLANE;
    to += PLANE;
  } while (indices < end);
}

/** Tabulates the four planes at `from` as the table with this `number`. */
export function tabulateFour(from: usize, number: u32): void {
  inline.always(buildTable(4, from, TABLES + number * TABLE_SIZE));
}

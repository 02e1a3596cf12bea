// The method for large matrices, by XOR alone. The field's scheme (src/kernels/matrix/scheme.ts) writes a product as
//
//   c · d = Σ weight_p · form_p(c) · form_p(d)
//
// where a form is the XOR of some of a symbol's bits. GF(65536) needs 63 terms, where long multiplication has 256.
// So the whole product is 63 products of a matrix of bits with planes (xor-tables.ts). The forms are taken once for
// each input, and the weights applied once for each output.
import {
  BATCH,
  COEFFICIENTS,
  COLLECT,
  END,
  EXPAND,
  FACTORS,
  INPUTS,
  MAX_PLANES,
  MERGE,
  OUTPUTS,
  PLANE,
  PLANES,
  PLANES_STEP,
  PREPARED,
  SUMS,
  TABLES,
  ZEROS,
} from './layout';
import { transpose } from './planes';
import { sumOf, xor2 } from './sums';
import { lookUp, tabulate } from './xor-tables';

/** The rows that are finished together. */
const COLLECT_ROWS: u32 = 8;

/** PREPARED has, for each pass and each form, four indices for each row. This is one form's share, in whole planes. */
function indicesStep(rows: u32): u32 {
  return (4 * rows + PLANE - 1) & ~(PLANE - 1);
}

/** SUMS has a plane for each row of each term. An odd count puts one row's planes in different cache sets. */
function sumsStep(rows: u32): u32 {
  return (rows | 1) * PLANE;
}

/** Byte b of the result has bit b of each of `count` coefficients, the first one's lowest. */
function gatherBits(from: usize, count: i32): v128 {
  const bytes = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const places = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  let bits = i8x16.splat(0);
  for (let i = count - 1; i >= 0; i--) {
    const spread = v128.and(i8x16.swizzle(v128.load16_splat(from + 2 * i), bytes), places);
    bits = i8x16.sub(i8x16.add(bits, bits), i8x16.eq(spread, places));
  }
  return bits;
}

/** Makes the indices of the tile in COEFFICIENTS. They are linear in its bits, so they expand as the data does. */
export function prepareSliced(wide: bool, rows: u32, columns: u32, group: u32): void {
  const bits: u32 = wide ? 16 : 8;
  const step = indicesStep(rows);
  let indices = PREPARED;
  for (let first: u32 = 0; first < columns; first += 4 * group, indices += MAX_PLANES * step) {
    for (let i: u32 = 0; i < 4 * rows; i++) {
      const column = first + (i & 3) * group;
      const count = min(<i32>group, <i32>(columns - column));
      v128.store(TABLES, gatherBits(COEFFICIENTS + 2 * ((i >> 2) * columns + column), count));
      for (let bit: u32 = 0; bit < bits; bit++) store<u8>(indices + bit * step + i, load<u8>(TABLES + bit));
    }
    for (let list = EXPAND, plane = bits; load<u8>(list) !== END; plane++) {
      list = sumOf(list, indices, step, indices + plane * step, step);
    }
  }
}

/** Adds the products of `count` inputs, from the `first` on, to SUMS. Their bits are in PLANES. */
function addBatch(bits: u32, rows: u32, group: u32, first: u32, count: u32): void {
  const step = indicesStep(rows);
  const pass = 4 * group;
  let list = EXPAND;
  for (let term: u32 = 0; load<u8>(FACTORS + term) !== END; term++) {
    const form: u32 = load<u8>(FACTORS + term);
    const planes = PLANES + form * PLANES_STEP;
    const sums = SUMS + term * sumsStep(rows);
    if (form >= bits) list = sumOf(list, PLANES, PLANES_STEP, planes, count * PLANE);
    // The last pass may tabulate stale planes. That is harmless, since no index selects them.
    for (let i: u32 = 0; i < count; i += pass) {
      tabulate(group, planes + i * PLANE);
      lookUp(PREPARED + (((first + i) / pass) * MAX_PLANES + form) * step, rows, first + i ? sums : ZEROS, sums);
    }
  }
}

/** Applies the weights to SUMS, a few rows at a time, and writes or adds the symbols to the outputs at `to`. */
function collect(wide: bool, rows: u32, to: usize, stride: u32, add: bool): void {
  const bits: u32 = wide ? 16 : 8;
  for (let first: u32 = 0; first < rows; first += COLLECT_ROWS) {
    const count = min(COLLECT_ROWS, rows - first);
    const sums = SUMS + first * PLANE;
    for (let list = MERGE; load<u8>(list) !== END; ) {
      list = sumOf(list, sums, sumsStep(rows), sums + sumsStep(rows) * load<u8>(list, 1), count * PLANE);
    }
    for (let bit: u32 = 0, list = COLLECT; bit < bits; bit++) {
      list = sumOf(list, sums, sumsStep(rows), PLANES + bit * PLANES_STEP, count * PLANE);
    }
    for (let i: u32 = 0; i < count; i++, to += stride) {
      transpose(wide, PLANES + i * PLANE, PLANES_STEP, add ? TABLES : to, PLANE);
      if (add) xor2(to, bits * PLANE, to, TABLES);
    }
  }
}

/** Writes the prepared tile's product to the outputs, or adds it, for the 1,024 symbols at `offset`. */
export function multiplySliced(
  wide: bool,
  rows: u32,
  columns: u32,
  group: u32,
  offset: u32,
  stride: u32,
  add: bool,
): void {
  for (let first: u32 = 0; first < columns; first += BATCH) {
    const count = min(BATCH, columns - first);
    for (let i: u32 = 0; i < count; i++) {
      transpose(wide, INPUTS + (first + i) * stride + offset, PLANE, PLANES + i * PLANE, PLANES_STEP);
    }
    addBatch(wide ? 16 : 8, rows, group, first, count);
  }
  collect(wide, rows, OUTPUTS + offset, stride, add);
}

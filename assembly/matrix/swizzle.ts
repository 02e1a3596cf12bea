// The method for small matrices and short slices. A symbol is the XOR of its nibbles, so its product with a
// coefficient is the XOR of an entry for each from a table of 16, and `swizzle` looks up sixteen at once.
//
// A step takes 32 bytes of every input, and keeps the sums of a band of rows in registers meanwhile.
// T is the type of a symbol. Those of two bytes are first split into a vector of low bytes and one of high bytes.
//
// Where the coefficients of a row add up to 1, as those of most shards do, Σ c_i·x_i = x_0 + Σ c_i·(x_i + x_0). Taken
// `relative` to the first input like this, a row needs no look-ups for that input.
import { COEFFICIENTS, INPUTS, OUTPUTS, PREPARED } from './layout';
import { BAND, tablesSize } from './nibble-tables';

/** With more inputs, adding the first to each of the others costs about as much as its look-ups. */
const MAX_RELATIVE_COLUMNS: u32 = 7;

function lookUp(tables: usize, low: v128, high: v128): v128 {
  return v128.xor(i8x16.swizzle(v128.load(tables), low), i8x16.swizzle(v128.load(tables, 16), high));
}

/** `sum` plus one half of a product, given the nibbles of both vectors: the first 16 bytes, or the low bytes. */
function addFirst<T>(sum: v128, tables: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  sum = v128.xor(sum, inline.always(lookUp(tables, a, b)));
  return sizeof<T>() === 2 ? v128.xor(sum, inline.always(lookUp(tables + 32, c, d))) : sum;
}

/** The other half: the second 16 bytes, or the high bytes. */
function addSecond<T>(sum: v128, tables: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  if (sizeof<T>() === 2) sum = v128.xor(sum, inline.always(lookUp(tables + 64, a, b)));
  return v128.xor(sum, inline.always(lookUp(sizeof<T>() === 2 ? tables + 96 : tables, c, d)));
}

function storeSums<T>(add: bool, at: usize, first: v128, second: v128): void {
  let a =
    sizeof<T>() === 2 ? i8x16.shuffle(first, second, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23) : first;
  let b =
    sizeof<T>() === 2
      ? i8x16.shuffle(first, second, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
      : second;
  if (add) {
    a = v128.xor(a, v128.load(at));
    b = v128.xor(b, v128.load(at, 16));
  }
  v128.store(at, a);
  v128.store(at, b, 16);
}

function multiplyBand<T>(
  rows: u32,
  relative: bool,
  start: usize,
  columns: u32,
  to: usize,
  length: u32,
  stride: u32,
  add: bool,
): void {
  const size = inline.always(tablesSize(sizeof<T>() === 2));
  const end = start + columns * rows * size;
  const nibble = i8x16.splat(15);
  const lowByte = i16x8.splat(255);
  let offset: u32 = 0;
  do {
    let from = INPUTS + offset;
    let tables = start;
    const baseLeft = relative ? v128.load(from) : i8x16.splat(0);
    const baseRight = relative ? v128.load(from, 16) : baseLeft;
    if (relative) {
      from += stride;
      tables += rows * size;
    }
    let first0 = baseLeft;
    let first1 = first0;
    let first2 = first0;
    let first3 = first0;
    let second0 = baseRight;
    let second1 = second0;
    let second2 = second0;
    let second3 = second0;
    do {
      const left = relative ? v128.xor(v128.load(from), baseLeft) : v128.load(from);
      const right = relative ? v128.xor(v128.load(from, 16), baseRight) : v128.load(from, 16);
      const x = sizeof<T>() === 2 ? i8x16.narrow_i16x8_u(v128.and(left, lowByte), v128.and(right, lowByte)) : left;
      const y = sizeof<T>() === 2 ? i8x16.narrow_i16x8_u(i16x8.shr_u(left, 8), i16x8.shr_u(right, 8)) : right;
      const a = v128.and(x, nibble);
      const b = v128.and(i16x8.shr_u(x, 4), nibble);
      const c = v128.and(y, nibble);
      const d = v128.and(i16x8.shr_u(y, 4), nibble);
      // Even the first row has a test. V8 would otherwise load all tables before any sum, and run out of registers.
      if (rows > 0) {
        first0 = inline.always(addFirst<T>(first0, tables, a, b, c, d));
        second0 = inline.always(addSecond<T>(second0, tables, a, b, c, d));
      }
      if (rows > 1) {
        first1 = inline.always(addFirst<T>(first1, tables + size, a, b, c, d));
        second1 = inline.always(addSecond<T>(second1, tables + size, a, b, c, d));
      }
      if (rows > 2) {
        first2 = inline.always(addFirst<T>(first2, tables + 2 * size, a, b, c, d));
        second2 = inline.always(addSecond<T>(second2, tables + 2 * size, a, b, c, d));
      }
      if (rows > 3) {
        first3 = inline.always(addFirst<T>(first3, tables + 3 * size, a, b, c, d));
        second3 = inline.always(addSecond<T>(second3, tables + 3 * size, a, b, c, d));
      }
      from += stride;
      tables += rows * size;
    } while (tables < end);
    inline.always(storeSums<T>(add, to + offset, first0, second0));
    if (rows > 1) inline.always(storeSums<T>(add, to + offset + stride, first1, second1));
    if (rows > 2) inline.always(storeSums<T>(add, to + offset + 2 * stride, first2, second2));
    if (rows > 3) inline.always(storeSums<T>(add, to + offset + 3 * stride, first3, second3));
    offset += 32;
  } while (offset < length);
}

// These bands fit in the registers as they are, so each gets a loop without tests.
function twoRows(tables: usize, columns: u32, to: usize, length: u32, stride: u32, add: bool): void {
  inline.always(multiplyBand<u8>(2, false, tables, columns, to, length, stride, add));
}
function twoRelativeRows(tables: usize, columns: u32, to: usize, length: u32, stride: u32, add: bool): void {
  inline.always(multiplyBand<u8>(2, true, tables, columns, to, length, stride, add));
}
function threeRows(tables: usize, columns: u32, to: usize, length: u32, stride: u32, add: bool): void {
  inline.always(multiplyBand<u8>(3, false, tables, columns, to, length, stride, add));
}

/** Whether a row of the tile can be taken relative to its first input, and gains by it. */
function canBeRelative(row: u32, columns: u32): bool {
  if (columns < 2 || columns > MAX_RELATIVE_COLUMNS) return false;
  let sum: u32 = 0;
  for (let i = row * columns; i < (row + 1) * columns; i++) sum ^= load<u16>(2 * i, COEFFICIENTS);
  return sum === 1;
}

/** Writes the prepared tile's product to the outputs, or adds it. It runs on to a multiple of 32 bytes. */
export function multiplyBySwizzles(wide: bool, rows: u32, columns: u32, length: u32, stride: u32, add: bool): void {
  for (let row: u32 = 0; row < rows; row += BAND) {
    const tables = PREPARED + row * columns * tablesSize(wide);
    const to = OUTPUTS + row * stride;
    const relative = rows - row === 2 && canBeRelative(row, columns) && canBeRelative(row + 1, columns);
    if (wide) multiplyBand<u16>(min(BAND, rows - row), false, tables, columns, to, length, stride, add);
    else if (relative) twoRelativeRows(tables, columns, to, length, stride, add);
    else if (rows - row === 2) twoRows(tables, columns, to, length, stride, add);
    else if (rows - row === 3) threeRows(tables, columns, to, length, stride, add);
    else multiplyBand<u8>(min(BAND, rows - row), false, tables, columns, to, length, stride, add);
  }
}

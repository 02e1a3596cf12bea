// Turns columns of symbols into rows, a square of one vector's width at a time.
//
// Zipping vector i with vector i + n/2, for each i, rotates the bits of every symbol's (row, column) index
// by one place. So log₂ n such rounds exchange row and column.

const SQUARE = memory.data(256, 16);
const OTHER_SQUARE = memory.data(256, 16);

/** One round, between squares whose vectors are the strides apart. */
function zip<T>(to: usize, toStride: u32, from: usize, fromStride: u32): void {
  const half = <u32>(8 / sizeof<T>());
  for (let i: u32 = 0; i < half; i++, from += fromStride, to += 2 * toStride) {
    const a = v128.load(from);
    const b = v128.load(from + half * fromStride);
    if (sizeof<T>() === 1) {
      v128.store(to, i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      v128.store(to + toStride, i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
    } else {
      v128.store(to, i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11));
      v128.store(to + toStride, i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15));
    }
  }
}

/** Copies `length` rows of `width` symbols to `width` rows of `length`. Both are rounded up to whole squares. */
export function transpose<T>(to: usize, toStride: u32, from: usize, fromStride: u32, length: u32, width: u32): void {
  const side = <u32>(16 / sizeof<T>());
  for (let column: u32 = 0; column < width; column += side) {
    for (let row: u32 = 0; row < length; row += side) {
      inline.always(zip<T>(SQUARE, 16, from + row * fromStride + column * sizeof<T>(), fromStride));
      inline.always(zip<T>(OTHER_SQUARE, 16, SQUARE, 16));
      if (sizeof<T>() === 1) inline.always(zip<T>(SQUARE, 16, OTHER_SQUARE, 16));
      const last = sizeof<T>() === 1 ? SQUARE : OTHER_SQUARE;
      inline.always(zip<T>(to + column * toStride + row * sizeof<T>(), toStride, last, 16));
    }
  }
}

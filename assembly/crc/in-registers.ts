// The last fold of CRC-32, as in fold.ts, by a multiple so short that the quotient never leaves the registers:
//
//   y[i] = x[i] ^ y[i - 71] ^ y[i - 80] ^ y[i - 103] ^ y[i - 119] ^ y[i - 121] ^ y[i - 123] ^ y[i - 135]
//
// The lag 16a + r adds the quotient, delayed by r bytes, to the vector a steps ahead. scripts/find-register-multiple.js
// chose these lags for having few distinct r, since each takes a shuffle.

/** The longest lag, in whole vectors. */
export const SHORT_REMAINDER: u32 = 144;

/** Folds all but the last whole vectors, which become the remainder, and returns where that starts. */
export function shortenCrc32(register: u32, at: usize, end: usize): usize {
  const stop = at + ((end - at) & ~15);
  const remainder = stop - SHORT_REMAINDER;
  const zero = i8x16.splat(0);
  let last = zero;
  // What is still to be added to each of the next eight vectors.
  let a = i32x4.replace_lane(zero, 0, register);
  let b = zero;
  let c = zero;
  let d = zero;
  let e = zero;
  let f = zero;
  let g = zero;
  let h = zero;
  do {
    let y = v128.xor(v128.load(at), a);
    if (at >= remainder) {
      v128.store(at, y);
      y = zero;
    }
    const by7 = i8x16.shuffle(last, y, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24);
    const by9 = i8x16.shuffle(last, y, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22);
    const by11 = i8x16.shuffle(last, y, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
    a = b;
    b = c;
    c = d;
    d = v128.xor(e, by7);
    e = v128.xor(f, y);
    f = v128.xor(g, by7);
    g = v128.xor(v128.xor(h, by7), v128.xor(by9, by11));
    h = by7;
    last = y;
    at += 16;
  } while (at < stop);
  return remainder;
}

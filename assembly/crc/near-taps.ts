// Passes of the fold for multiples whose first lags are so near that those bytes of the quotient are still in
// registers. The fold is bound by its loads, and such a tap needs none.
//
// Each takes whole steps from `at` to `end`, at least one. `before` is the step of the quotient before `at`, and
// `lags` has the distances back to the far taps.

/** The step of `passBy144`, and its near lag: the least for which CRC-32C has a short enough multiple. */
export const STEP_144: u32 = 144;
/** The step of `passBy96`. Its near lags are 68 and 96, with which CRC-32 happens to need only one more. */
export const STEP_96: u32 = 96;

function vectorBy144(offset: usize, at: usize, a: usize, b: usize, back144: v128): v128 {
  const far = v128.xor(v128.load(a + offset), v128.load(b + offset));
  const sum = v128.xor(v128.xor(v128.load(at + offset), far), back144);
  v128.store(at + offset, sum);
  return sum;
}

/** For the lag 144 and two far ones. */
export function passBy144(lags: usize, before: usize, at: usize, end: usize): void {
  let a = at - load<u32>(lags, 4);
  let b = at - load<u32>(lags, 8);
  let y0 = v128.load(before);
  let y1 = v128.load(before, 16);
  let y2 = v128.load(before, 32);
  let y3 = v128.load(before, 48);
  let y4 = v128.load(before, 64);
  let y5 = v128.load(before, 80);
  let y6 = v128.load(before, 96);
  let y7 = v128.load(before, 112);
  let y8 = v128.load(before, 128);
  do {
    y0 = inline.always(vectorBy144(0, at, a, b, y0));
    y1 = inline.always(vectorBy144(16, at, a, b, y1));
    y2 = inline.always(vectorBy144(32, at, a, b, y2));
    y3 = inline.always(vectorBy144(48, at, a, b, y3));
    y4 = inline.always(vectorBy144(64, at, a, b, y4));
    y5 = inline.always(vectorBy144(80, at, a, b, y5));
    y6 = inline.always(vectorBy144(96, at, a, b, y6));
    y7 = inline.always(vectorBy144(112, at, a, b, y7));
    y8 = inline.always(vectorBy144(128, at, a, b, y8));
    a += STEP_144;
    b += STEP_144;
    at += STEP_144;
  } while (at < end);
}

function vectorBy96(offset: usize, at: usize, a: usize, back96: v128, back80: v128, back64: v128): v128 {
  const back68 = i8x16.shuffle(back80, back64, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
  const sum = v128.xor(v128.xor(v128.xor(v128.load(at + offset), v128.load(a + offset)), back96), back68);
  v128.store(at + offset, sum);
  return sum;
}

/** For the lags 68 and 96 and a far one. */
export function passBy96(lags: usize, before: usize, at: usize, end: usize): void {
  let a = at - load<u32>(lags, 8);
  let y0 = v128.load(before);
  let y1 = v128.load(before, 16);
  let y2 = v128.load(before, 32);
  let y3 = v128.load(before, 48);
  let y4 = v128.load(before, 64);
  let y5 = v128.load(before, 80);
  do {
    y0 = inline.always(vectorBy96(0, at, a, y0, y1, y2));
    y1 = inline.always(vectorBy96(16, at, a, y1, y2, y3));
    y2 = inline.always(vectorBy96(32, at, a, y2, y3, y4));
    y3 = inline.always(vectorBy96(48, at, a, y3, y4, y5));
    y4 = inline.always(vectorBy96(64, at, a, y4, y5, y0));
    y5 = inline.always(vectorBy96(80, at, a, y5, y0, y1));
    a += STEP_96;
    at += STEP_96;
  } while (at < end);
}

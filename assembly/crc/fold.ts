// The sparse-multiple fold: it shortens a message without changing its CRC, by XOR alone. The idea is
// that of Sam Russell's Chorba (arXiv 2412.16398), applied to any polynomial P.
//
// Let M(x) = x^d + Σ x^(d - lag) be a multiple of P. Squaring is linear over GF(2), so M(x^8u) is one too
// for every power of two u, the stride. Dividing the message by it is, on whole bytes and in place,
//
//   y[i] = x[i] ^ y[i - u·lag₁] ^ y[i - u·lag₂] ^ …
//
// The last u·d bytes are the remainder: the quotient is XORed into them, but they feed no taps. They have the
// message's CRC. The u·d bytes before the data, its history, are zeros or the quotient so far.
import { BLOCK, LAGS, TAPS } from './layout';

/** The most taps in one pass. More would not leave their addresses in registers. */
const PASS_TAPS: u32 = 5;

function foldVector(taps: u32, offset: usize, at: usize, a: usize, b: usize, c: usize, d: usize, e: usize): void {
  let sum = v128.xor(v128.load(at + offset), v128.load(a + offset));
  if (taps > 1) sum = v128.xor(sum, v128.load(b + offset));
  if (taps > 2) sum = v128.xor(sum, v128.load(c + offset));
  if (taps > 3) sum = v128.xor(sum, v128.load(d + offset));
  if (taps > 4) sum = v128.xor(sum, v128.load(e + offset));
  v128.store(at + offset, sum);
}

function foldBlocks(taps: u32, lags: usize, stride: u32, at: usize, end: usize): void {
  const lagA = stride * load<u32>(lags);
  const lagB = stride * load<u32>(lags, 4);
  const lagC = stride * load<u32>(lags, 8);
  const lagD = stride * load<u32>(lags, 12);
  const lagE = stride * load<u32>(lags, 16);
  // Tested at the end: V8 would move the products above into a loop that tests first.
  do {
    const a = at - lagA;
    const b = at - lagB;
    const c = at - lagC;
    const d = at - lagD;
    const e = at - lagE;
    inline.always(foldVector(taps, 0, at, a, b, c, d, e));
    inline.always(foldVector(taps, 16, at, a, b, c, d, e));
    inline.always(foldVector(taps, 32, at, a, b, c, d, e));
    inline.always(foldVector(taps, 48, at, a, b, c, d, e));
    inline.always(foldVector(taps, 64, at, a, b, c, d, e));
    inline.always(foldVector(taps, 80, at, a, b, c, d, e));
    inline.always(foldVector(taps, 96, at, a, b, c, d, e));
    inline.always(foldVector(taps, 112, at, a, b, c, d, e));
    at += BLOCK;
  } while (at < end);
}

// A function for each number of taps, so that each gets a loop without tests.
function pass1(lags: usize, stride: u32, at: usize, end: usize): void {
  inline.always(foldBlocks(1, lags, stride, at, end));
}
function pass2(lags: usize, stride: u32, at: usize, end: usize): void {
  inline.always(foldBlocks(2, lags, stride, at, end));
}
function pass3(lags: usize, stride: u32, at: usize, end: usize): void {
  inline.always(foldBlocks(3, lags, stride, at, end));
}
function pass4(lags: usize, stride: u32, at: usize, end: usize): void {
  inline.always(foldBlocks(4, lags, stride, at, end));
}
function pass5(lags: usize, stride: u32, at: usize, end: usize): void {
  inline.always(foldBlocks(5, lags, stride, at, end));
}

/** XORs up to PASS_TAPS lagged copies onto whole blocks, at least one. */
function pass(taps: u32, lags: usize, stride: u32, at: usize, end: usize): void {
  if (taps === 1) pass1(lags, stride, at, end);
  else if (taps === 2) pass2(lags, stride, at, end);
  else if (taps === 3) pass3(lags, stride, at, end);
  else if (taps === 4) pass4(lags, stride, at, end);
  else pass5(lags, stride, at, end);
}

/** The degree of the model's multiple, which is its longest lag; 0 if it has none. */
export function degree(model: usize): u32 {
  const taps = load<u32>(model, TAPS);
  return taps ? load<u32>(model + LAGS + 4 * (taps - 1)) : 0;
}

/** Turns whole blocks of the message into the quotient. `lags` are the model's, or in the ring their wrapped form. */
export function divide(model: usize, lags: usize, stride: u32, at: usize, end: usize): void {
  const taps = load<u32>(model, TAPS);
  // The long lags go first, over a run short enough that they read only finished bytes.
  const run = taps > PASS_TAPS ? (stride * load<u32>(model + LAGS, 4 * PASS_TAPS)) & ~(BLOCK - 1) : <u32>(end - at);
  for (; at < end; at += run) {
    const stop = min(at + run, end);
    for (let tap = PASS_TAPS; tap < taps; tap += PASS_TAPS) pass(taps - tap, lags + 4 * tap, stride, at, stop);
    pass(taps, lags, stride, at, stop);
  }
}

/** Completes the remainder, which starts at `at`: each tap adds the last bytes of the quotient to it. */
export function finishRemainder(model: usize, stride: u32, at: usize): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const lags = model + LAGS;
  for (let tap = lags; tap < lags + 4 * load<u32>(model, TAPS); tap += 4) {
    const lag = stride * load<u32>(tap);
    const whole = lag & ~(BLOCK - 1);
    if (whole) pass1(tap, stride, at, at + whole);
    for (let i = whole; i < lag; i += 16) {
      const quotient = v128.and(v128.load(at + i - lag), i8x16.lt_s(lanes, i8x16.splat(<i8>(lag - i))));
      v128.store(at + i, v128.xor(v128.load(at + i), quotient));
    }
  }
}

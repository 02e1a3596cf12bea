// Bit planes: 1,024 symbols transposed, so that plane b holds bit b of each. The order of the symbols within a
// plane is whatever is cheapest, since the inverse transposition restores it.
import { PLANE } from './layout';

/** The bits in which `low`, moved down by `shift`, differs from `high` under `mask`. XORing them in swaps the two. */
function delta(low: v128, high: v128, shift: i32, mask: v128): v128 {
  return v128.and(v128.xor(i16x8.shr_u(low, shift), high), mask);
}

function swapInto(low: usize, high: usize, a: v128, b: v128, shift: i32, mask: v128): void {
  const bits = inline.always(delta(a, b, shift, mask));
  v128.store(low, v128.xor(a, i16x8.shl(bits, shift)));
  v128.store(high, v128.xor(b, bits));
}

/**
 * Exchanges two bits of the number of a row, among four, with two bits of the place in a 16-bit lane: those worth
 * `shift` and twice that. It is its own inverse, and may work in place.
 */
function exchange(from: usize, fromStep: u32, to: usize, toStep: u32, shift: i32, near: v128, far: v128): void {
  const end = from + PLANE;
  do {
    const a = v128.load(from);
    const b = v128.load(from + fromStep);
    const c = v128.load(from + 2 * fromStep);
    const d = v128.load(from + 3 * fromStep);
    const ab = inline.always(delta(a, b, shift, near));
    const cd = inline.always(delta(c, d, shift, near));
    const first = v128.xor(a, i16x8.shl(ab, shift));
    const third = v128.xor(c, i16x8.shl(cd, shift));
    inline.always(swapInto(to, to + 2 * toStep, first, third, 2 * shift, far));
    inline.always(swapInto(to + toStep, to + 3 * toStep, v128.xor(b, ab), v128.xor(d, cd), 2 * shift, far));
    from += 16;
    to += 16;
  } while (from < end);
}

/** Exchanges the nibbles of two rows in place. */
function exchangeNibbles(at: usize, step: u32, mask: v128): void {
  const end = at + PLANE;
  do {
    inline.always(swapInto(at, at + step, v128.load(at), v128.load(at + step), 4, mask));
    at += 16;
  } while (at < end);
}

/** Turns 8 rows of bytes, or 16 rows of wide symbols, into as many planes, or planes back into rows. */
export function transpose(wide: bool, from: usize, fromStep: u32, to: usize, toStep: u32): void {
  const rows: u32 = wide ? 16 : 8;
  for (let row: u32 = 0; row < rows; row += 4) {
    inline.always(
      exchange(from + row * fromStep, fromStep, to + row * toStep, toStep, 1, i8x16.splat(0x55), i8x16.splat(0x33)),
    );
  }
  const nibble = i8x16.splat(15);
  for (let row: u32 = 0; row < 4; row++) {
    const at = to + row * toStep;
    if (wide) inline.always(exchange(at, 4 * toStep, at, 4 * toStep, 4, nibble, i16x8.splat(255)));
    else inline.always(exchangeNibbles(at, 4 * toStep, nibble));
  }
}

// For every y of a field at once, the sum of a(x) / (x + y) over the x other than y, in 1.5·m·2^m products.
//
// The sum is f'(y), where f is the polynomial of degree below 2^m that takes the values a(x). So interpolate,
// differentiate and evaluate. All three are quick in the basis of Lin, Chung and Han, whose polynomial i is the
// product of the W_j for the bits j of i. W_j is zero on the elements below 2^j and 1 at 2^j, and is linear over
// GF(2). So on an aligned block of 2^(j + 1) elements it is some t in the lower half and t + 1 in the upper, and
// its derivative is a constant.
//
// The factors (u16) are logs: at i + 2^j the t of W_j on the block that starts at i, and then each W_j's derivative.
import { Field, logOf, multiply, scale } from './field';

/** Up to GF(65536), a derivative for each bit. */
const DERIVATIVES: u32 = 16;

export function factorsSize(degree: u32): u32 {
  return 2 * ((1 << degree) + DERIVATIVES);
}

/** `work` is room for an element for each of the field's. */
export function buildFactors(field: Field, factors: usize, work: usize): void {
  const order = field.period + 1;
  const logs = field.logs;
  // W_0(x) = x. W_(j + 1) is W_j·(W_j + 1), divided by its value at 2^(j + 1).
  for (let x: u32 = 0; x < order; x++) store<u16>(work + 2 * x, x);
  for (let j: u32 = 0, derivative: u32 = 0; j < field.degree; j++) {
    const half: u32 = 1 << j;
    store<u16>(factors + 2 * (order + j), derivative);
    let divisor: u32 = 0;
    for (let x: u32 = 2 * half; x < order; x += 2 * half) {
      const t = <u32>load<u16>(work + 2 * x);
      const next = multiply(field, t, t ^ 1);
      if (x === 2 * half) divisor = field.period - logOf(logs, next);
      store<u16>(factors + 2 * (x + half), logOf(logs, t));
      store<u16>(work + 2 * x, scale(logs, field.antilogs, next, divisor));
    }
    derivative = (derivative + divisor) % field.period;
  }
}

/** One level of butterflies, whose halves are `half` bytes: from coefficients towards values, or back. */
function butterflies(field: Field, factors: usize, values: usize, half: u32, back: bool): void {
  const logs = field.logs;
  const antilogs = field.antilogs;
  const size: u32 = 2 * (field.period + 1);
  // In the first block t is zero, which has no log.
  for (let at = values; at < values + half; at += 2) store<u16>(at + half, load<u16>(at + half) ^ load<u16>(at));
  for (let block: u32 = 2 * half; block < size; block += 2 * half) {
    const t = <u32>load<u16>(factors + block + half);
    for (let at = values + block, end = at + half; at < end; at += 2) {
      const low = <u32>load<u16>(at);
      const high = <u32>load<u16>(at + half) ^ (back ? low : 0);
      const sum = low ^ inline.always(scale(logs, antilogs, high, t));
      store<u16>(at, sum);
      store<u16>(at + half, back ? high : high ^ sum);
    }
  }
}

/** Adds its derivative to a polynomial. Each coefficient is read before it changes. */
function addDerivative(field: Field, factors: usize, coefficients: usize): void {
  const logs = field.logs;
  const antilogs = field.antilogs;
  const order = field.period + 1;
  for (let i: u32 = 1; i < order; i++) {
    const derivative = <u32>load<u16>(factors + 2 * (order + ctz(i)));
    const width = 2 * (i & (0 - i));
    for (let at = coefficients + 2 * i, end = at + width; at < end; at += 2) {
      store<u16>(at - width, load<u16>(at - width) ^ inline.always(scale(logs, antilogs, load<u16>(at), derivative)));
    }
  }
}

/** Adds the sum for y to a(y), for each y. `values` has a(x) at index x (u16). */
export function addCauchySums(field: Field, factors: usize, values: usize): void {
  const order = field.period + 1;
  for (let half: u32 = 2; half <= order; half <<= 1) butterflies(field, factors, values, half, true);
  addDerivative(field, factors, values);
  for (let half = order; half >= 2; half >>= 1) butterflies(field, factors, values, half, false);
}

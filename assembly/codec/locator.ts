// Berlekamp-Massey, in the form that needs no inner products (Sarwate and Shanbhag).
//
// It keeps P = Λ·(S + x^K) rather than the locator Λ alone, where S has the N syndromes as coefficients and
// K = N + `maxDegree` is beyond the degree of Λ·S. The discrepancy of step i is then coefficient i of P, and
// each update is one scaled addition. CURRENT holds P from coefficient i on. At the end it holds
//
//   | Ω, the coefficients of Λ·S from x^N on | Λ, from index `maxDegree` on |
//
// An element is a T: a u8 up to GF(256), else a u16.
import { Code } from './code';
import { Field, logOf, scale } from './field';
import { CURRENT, ERASURES, PREVIOUS } from './layout';
import { mapVector } from './maps';

/**
 * Drops the lowest coefficient of CURRENT and adds α^exponent times `other`, over `length` coefficients.
 * If `keep`, PREVIOUS becomes CURRENT as it was between the two.
 */
function advance<T>(field: Field, other: usize, exponent: u32, length: u32, keep: bool): void {
  if (sizeof<T>() === 1) {
    const low = v128.load(field.nibbles + 32 * exponent);
    const high = v128.load(field.nibbles + 32 * exponent, 16);
    const nibble = i8x16.splat(15);
    for (let at: usize = 0; at < length; at += 16) {
      // Aligned loads, because an unaligned one would wait for the last step's stores to reach the cache.
      const here = v128.load(at, CURRENT);
      const next = v128.load(at, CURRENT + 16);
      const dropped = i8x16.shuffle(here, next, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
      v128.store(at, v128.xor(dropped, inline.always(mapVector(v128.load(other + at), low, high, nibble))), CURRENT);
      if (keep) v128.store(at, dropped, PREVIOUS);
    }
  } else {
    const logs = field.logs;
    const antilogs = field.antilogs;
    for (let at: usize = 0; at < 2 * length; at += 2) {
      const dropped = load<u16>(at, CURRENT + 2);
      store<u16>(at, dropped ^ inline.always(scale(logs, antilogs, load<u16>(other + at), exponent)), CURRENT);
      if (keep) store<u16>(at, dropped, PREVIOUS);
    }
  }
}

/** Drops the lowest of `length` coefficients of CURRENT. */
function drop<T>(length: u32): void {
  for (let at: usize = 0; at < length * sizeof<T>(); at += 16)
    v128.store(at, v128.load(at, CURRENT + sizeof<T>()), CURRENT);
}

/**
 * Finds the shortest locator that fits the syndromes in CURRENT and has the `erased` ERASURES among its roots.
 * Returns its degree, or -1 if that would pass `maxDegree`.
 */
export function berlekampMassey<T>(code: Code, erased: u32, maxDegree: u32): i32 {
  const field = code.field;
  const period = field.period;
  const logs = field.logs;
  const antilogs = field.antilogs;
  const steps = code.roots;
  const top = steps + maxDegree;
  const size = <u32>sizeof<T>();
  for (let at = steps * size; at < top * size + 48; at += 16) v128.store(at, i8x16.splat(0), CURRENT);
  store<T>(top * size, 1, CURRENT);

  // Each erasure at X multiplies the locator by 1 + X·x.
  for (let i: u32 = 0; i < erased; i++) {
    advance<T>(field, CURRENT, (code.step * load<u16>(2 * i, ERASURES)) % period, top + 1, false);
  }
  for (let at: u32 = 0; at < top * size + 32; at += 16) v128.store(at, v128.load(at, CURRENT), PREVIOUS);

  let degree = erased;
  /** The log of the discrepancy when the degree last grew. */
  let previous: u32 = 0;
  let discrepancy = <u32>load<T>(CURRENT);
  for (let i = erased; i < steps; i++) {
    let next = <u32>load<T>(CURRENT + size);
    if (discrepancy === 0) {
      drop<T>(top - i + degree + 1);
    } else {
      const grows = degree * 2 <= i + erased;
      if (grows) degree = i + 1 + erased - degree;
      if (degree > maxDegree) return -1;
      const log = logOf(logs, discrepancy);
      const exponent = min(log - previous, log - previous + period);
      // Compute the next discrepancy here: loading it after `advance` would stall the next step on that store.
      next ^= scale(logs, antilogs, load<T>(PREVIOUS), exponent);
      inline.always(advance<T>(field, PREVIOUS, exponent, top - i + degree + 1, grows));
      if (grows) previous = log;
    }
    discrepancy = next;
  }
  return degree;
}

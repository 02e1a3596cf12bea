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

/** The most coefficients after the lowest that `stepsInRegisters` holds. It is enough for 16 errors. */
const IN_REGISTERS: u32 = 48;

function dropByte(here: v128, next: v128): v128 {
  return i8x16.shuffle(here, next, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
}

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
      const dropped = dropByte(v128.load(at, CURRENT), v128.load(at, CURRENT + 16));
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

/** The steps from `erased` to `steps`, on a P of degree `top`. */
function stepsInMemory<T>(field: Field, erased: u32, steps: u32, top: u32): i32 {
  const period = field.period;
  const logs = field.logs;
  const antilogs = field.antilogs;
  const size = <u32>sizeof<T>();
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
      if (degree > top - steps) return -1;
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

/** The same for bytes. CURRENT is the discrepancy and then a, b and c, and PREVIOUS is `lowest` and then d, e and f. */
function stepsInRegisters(field: Field, erased: u32, steps: u32, maxDegree: u32): i32 {
  const period = field.period;
  const logs = field.logs;
  const antilogs = field.antilogs;
  const nibbles = field.nibbles;
  const nibble = i8x16.splat(15);
  let discrepancy = <u32>load<u8>(CURRENT);
  let a = dropByte(v128.load(CURRENT), v128.load(CURRENT + 16));
  let b = dropByte(v128.load(CURRENT + 16), v128.load(CURRENT + 32));
  let c = dropByte(v128.load(CURRENT + 32), v128.load(CURRENT + 48));
  let lowest = discrepancy;
  let d = a;
  let e = b;
  let f = c;

  let degree = erased;
  let previous: u32 = 0;
  for (let i = erased; i < steps; i++) {
    const next = <u32>i8x16.extract_lane_u(a, 0);
    a = dropByte(a, b);
    b = dropByte(b, c);
    c = dropByte(c, i8x16.splat(0));
    if (discrepancy === 0) {
      discrepancy = next;
      continue;
    }
    const log = logOf(logs, discrepancy);
    const exponent = log + period - previous;
    const tables = nibbles + 32 * min(exponent, exponent - period);
    const low = v128.load(tables);
    const high = v128.load(tables, 16);
    const forA = inline.always(mapVector(d, low, high, nibble));
    const forB = inline.always(mapVector(e, low, high, nibble));
    const forC = inline.always(mapVector(f, low, high, nibble));
    discrepancy = next ^ scale(logs, antilogs, lowest, exponent);
    if (degree * 2 <= i + erased) {
      degree = i + 1 + erased - degree;
      if (degree > maxDegree) return -1;
      previous = log;
      lowest = next;
      d = a;
      e = b;
      f = c;
    }
    a = v128.xor(a, forA);
    b = v128.xor(b, forB);
    c = v128.xor(c, forC);
  }
  store<u8>(CURRENT, discrepancy);
  v128.store(CURRENT + 1, a);
  v128.store(CURRENT + 17, b);
  v128.store(CURRENT + 33, c);
  return degree;
}

/**
 * Finds the shortest locator that fits the syndromes in CURRENT and has the `erased` ERASURES among its roots.
 * Returns its degree, or -1 if that would pass `maxDegree`.
 */
export function berlekampMassey<T>(code: Code, erased: u32, maxDegree: u32): i32 {
  const field = code.field;
  const steps = code.roots;
  const top = steps + maxDegree;
  const size = <u32>sizeof<T>();

  for (let at = steps * size; at < top * size + 64; at += 16) v128.store(at, i8x16.splat(0), CURRENT);
  store<T>(top * size, 1, CURRENT);
  // Each erasure at X multiplies the locator by 1 + X·x.
  for (let i: u32 = 0; i < erased; i++) {
    advance<T>(field, CURRENT, (code.step * load<u16>(2 * i, ERASURES)) % field.period, top + 1, false);
  }
  if (size === 1 && top <= IN_REGISTERS) return stepsInRegisters(field, erased, steps, maxDegree);
  return stepsInMemory<T>(field, erased, steps, top);
}

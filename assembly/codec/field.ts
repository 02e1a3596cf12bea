// GF(2^m) by logarithms: a·b = α^(log a + log b).
//
//   | Field | logs (u16) | antilogs (u16), three periods | up to GF(256), nibble tables for each power of α |
import { roundToCacheLines } from './arena';

const HEADER: u32 = 64;

@unmanaged
export class Field {
  degree: u32;
  /** 2^m - 1, the order of α. */
  period: u32;
  logs: usize;
  antilogs: usize;
  nibbles: usize;
}

export function fieldSize(degree: u32): u32 {
  return roundToCacheLines(HEADER + ((<u32>(degree <= 8 ? 40 : 8)) << degree));
}

export function logOf(logs: usize, element: u32): u32 {
  return load<u16>(logs + 2 * element);
}

/** α^exponent, for an exponent below three periods. */
export function antilog(antilogs: usize, exponent: u32): u32 {
  return load<u16>(antilogs + 2 * exponent);
}

/** element · α^exponent, for an exponent below two periods. */
export function scale(logs: usize, antilogs: usize, element: u32, exponent: u32): u32 {
  return select<u32>(antilog(antilogs, logOf(logs, element) + exponent), 0, element);
}

export function multiply(field: Field, a: u32, b: u32): u32 {
  return b ? scale(field.logs, field.antilogs, a, logOf(field.logs, b)) : 0;
}

/** A product of two exponents, reduced to below two periods without a division: 2^m is 1 modulo the period. */
export function reduceExponent(exponent: u32, period: u32, degree: u32): u32 {
  return (exponent & period) + (exponent >> degree);
}

/** Builds a field at `at`, from one period of powers of α (u16). */
export function buildField(at: usize, degree: u32, powers: usize): Field {
  const field = changetype<Field>(at);
  const period: u32 = (1 << degree) - 1;
  field.degree = degree;
  field.period = period;
  field.logs = at + HEADER;
  field.antilogs = field.logs + (2 << degree);
  field.nibbles = field.antilogs + (6 << degree);

  store<u16>(field.logs, 0);
  for (let i: u32 = 0; i < period; i++) store<u16>(field.logs + 2 * antilog(powers, i), i);
  for (let i: u32 = 0; i < 3; i++) memory.copy(field.antilogs + 2 * i * period, powers, 2 * period);
  for (let i: u32 = 0; degree <= 8 && i < 32 * period; i++) {
    const element = i & 16 ? (i & 15) << 4 : i & 15;
    store<u8>(field.nibbles + i, scale(field.logs, field.antilogs, element & period, i >> 5));
  }
  return field;
}

/** Multiplies the `count` symbols at `a` by those at `b`, in place. */
export function multiplyPairs<T>(field: Field, a: usize, b: usize, count: u32): void {
  const logs = field.logs;
  const antilogs = field.antilogs;
  for (const end = a + count * sizeof<T>(); a < end; a += sizeof<T>(), b += sizeof<T>()) {
    const factor = <u32>load<T>(b);
    store<T>(a, <T>select<u32>(inline.always(scale(logs, antilogs, load<T>(a), logOf(logs, factor))), 0, factor));
  }
}

/** Multiplies the `count` 16-bit symbols at `at` by α^exponent, in place. */
export function scaleWords(field: Field, at: usize, count: u32, exponent: u32): void {
  const logs = field.logs;
  const antilogs = field.antilogs;
  for (const end = at + 2 * count; at < end; at += 2) {
    store<u16>(at, inline.always(scale(logs, antilogs, load<u16>(at), exponent)));
  }
}

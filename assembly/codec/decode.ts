// Errors and erasures of one codeword, from its remainder. The power p of x has the locator X = β^p, and
// errors of values Y give the syndromes S_i = Σ Y·X^(first + i). An element is a T, as in locator.ts.
import { remainderOf } from './batch';
import { copyVectors } from './bits';
import { Code } from './code';
import { BLOCK_POINTS, hasSequences, lowBytes, setTerms, valueAt } from './evaluate';
import { logOf, multiply, reduceExponent, scale } from './field';
import { CURRENT, DENOMINATORS, ERASURES, LOW_BYTES, POSITIONS, VALUES } from './layout';
import { berlekampMassey } from './locator';

/** The remainder has the word's values at the generator's roots, and is much shorter. */
function computeSyndromes<T>(code: Code, codeword: u32): void {
  remainderOf(code, codeword, VALUES);
  const terms = setTerms<u16>(code, VALUES, 0, 1, code.parity - 1, code.parity - 1);
  const first = code.first;
  if (sizeof<T>() === 1 && hasSequences(code, terms)) {
    lowBytes(code, terms, first, code.roots);
    for (let at: u32 = 0; at < code.roots; at += 16) v128.store(at, v128.load(at, LOW_BYTES), CURRENT);
    return;
  }
  for (let power = first; power < first + code.roots; power++) {
    // A binary word's value at X² is the square of its value at X.
    const isSquare = code.bits === 1 && power > 0 && power % 2 === 0 && power / 2 >= first;
    const half = isSquare ? <u32>load<T>((power / 2 - first) * sizeof<T>(), CURRENT) : 0;
    const value = isSquare ? multiply(code.field, half, half) : valueAt(code, terms, power % code.field.period);
    store<T>((power - first) * sizeof<T>(), <T>value, CURRENT);
  }
}

/** Chien's search: lists in POSITIONS the powers below `length` at whose X the reversed locator is zero. */
function findRoots<T>(code: Code, locator: usize, degree: u32, length: u32): u32 {
  const terms = setTerms<T>(code, locator, 0, 1, degree, degree);
  let found: u32 = 0;
  if (!hasSequences(code, terms)) {
    for (let power: u32 = 0; power < length && found < degree; power++) {
      if (valueAt(code, terms, power) === 0) store<u16>(2 * found++, power, POSITIONS);
    }
    return found;
  }
  const zero = i8x16.splat(0);
  for (let start: u32 = 0; start < length && found < degree; start += BLOCK_POINTS) {
    const count = min(BLOCK_POINTS, length - start);
    lowBytes(code, terms, start, count);
    for (let offset: u32 = 0; offset < count; offset += 64) {
      let zeros: u64 = 0;
      for (let i: u32 = 0; i < 64; i += 16)
        zeros |= (<u64>i8x16.bitmask(i8x16.eq(v128.load(offset + i, LOW_BYTES), zero))) << i;
      for (; zeros; zeros &= zeros - 1) {
        const power = start + offset + <u32>ctz(zeros);
        if (power >= length) break;
        if (sizeof<T>() === 1 || valueAt(code, terms, power) === 0) store<u16>(2 * found++, power, POSITIONS);
      }
    }
  }
  return found;
}

/** Writes to `to` the values of the polynomial at the `count` POSITIONS (u16). */
function valuesAtRoots<T>(code: Code, terms: u32, count: u32, length: u32, to: usize): void {
  // For more than a few points, it is quicker to evaluate at every one.
  const everywhere = sizeof<T>() === 1 && count > 2 && hasSequences(code, terms);
  if (everywhere) lowBytes(code, terms, 0, length);
  for (let at: u32 = 0; at < 2 * count; at += 2) {
    const power = <u32>load<u16>(at, POSITIONS);
    store<u16>(to + at, everywhere ? <u32>load<u8>(power, LOW_BYTES) : valueAt(code, terms, power));
  }
}

/**
 * Forney's formula, for the Ω that `berlekampMassey` leaves: Y = Ω(1/X) / (X^(first + N)·Λodd(1/X)), where Λodd
 * has the terms of Λ of odd degree. Both polynomials are reversed, which scales them alike. Writes VALUES.
 */
function forney<T>(code: Code, locator: usize, degree: u32, length: u32): void {
  valuesAtRoots<T>(code, setTerms<T>(code, CURRENT, 0, 1, degree - 1, degree), degree, length, VALUES);
  valuesAtRoots<T>(code, setTerms<T>(code, locator, 1, 2, degree, degree), degree, length, DENOMINATORS);

  const period = code.field.period;
  const bits = code.field.degree;
  const logs = code.field.logs;
  const antilogs = code.field.antilogs;
  const shift = period - ((code.step * ((code.first + code.roots) % period)) % period);
  let at = 2 * degree;
  do {
    at -= 2;
    const factor = reduceExponent(reduceExponent(shift * load<u16>(at, POSITIONS), period, bits), period, bits);
    const exponent = factor + period - logOf(logs, load<u16>(at, DENOMINATORS));
    store<u16>(at, inline.always(scale(logs, antilogs, load<u16>(at, VALUES), exponent)), VALUES);
  } while (at);
}

function locateIn<T>(code: Code, codeword: u32, length: u32, erased: u32, maxErrors: u32): i32 {
  const maxDegree = erased + min(maxErrors, (code.roots - erased) >> 1);
  computeSyndromes<T>(code, codeword);
  const degree = berlekampMassey<T>(code, erased, maxDegree);
  if (degree <= 0) return degree;

  const locator = CURRENT + maxDegree * sizeof<T>();
  // A locator that never grew is that of the erasures, whose roots are known.
  if (<u32>degree === erased) copyVectors(POSITIONS, ERASURES, 2 * erased);
  // Too few roots: some repeat, lie outside the field, or point into the part that shortening removed.
  else if (findRoots<T>(code, locator, degree, length) < <u32>degree) return -1;
  if (code.bits === 1 && erased === 0 && code.first <= 1) {
    // The run has each S_2i = S_i² for `degree` values of i in a row, so Y² = Y: every value is 1.
    for (let i = 0; i < degree; i++) store<u16>(2 * i, 1, VALUES);
    return degree;
  }
  forney<T>(code, locator, degree, length);
  for (let i = 0; code.bits === 1 && i < degree; i++) if (load<u16>(2 * i, VALUES) > 1) return -1;
  return degree;
}

/**
 * Finds the damage in a codeword of `length` symbols that was scanned, given `erased` ERASURES, ascending and no
 * more than the roots. Returns the number of POSITIONS, ascending, and VALUES, or -1. An erasure's value may be zero.
 */
export function locate(code: Code, codeword: u32, length: u32, erased: u32, maxErrors: u32): i32 {
  if (code.field.degree <= 8) return locateIn<u8>(code, codeword, length, erased, maxErrors);
  return locateIn<u16>(code, codeword, length, erased, maxErrors);
}

// The steps of decode.ts above GF(256), where an element is a u16.
import { remainderOf } from './batch';
import { Code } from './code';
import { antilog, logOf, multiply, reduceExponent, scale } from './field';
import { CURRENT, DENOMINATORS, LOW_BYTES, POSITIONS, SEQUENCES, TERMS, VALUES } from './layout';
import { BLOCK_POINTS, buildSequences, startsOf, sumRuns } from './sequences';

/**
 * Makes Σ c[i]·x^(degree - i) the polynomial to evaluate, over i = `first`, `first + skip`, … up to `last`.
 * Its terms are listed as (log, degree), the highest first, and their number is returned.
 */
function setTerms(code: Code, c: usize, first: u32, skip: u32, last: u32, degree: u32): u32 {
  const logs = code.field.logs;
  let terms: u32 = 0;
  for (let i = first; i <= last; i += skip) {
    const coefficient = <u32>load<u16>(c + 2 * i);
    store<u32>(4 * terms, logOf(logs, coefficient) | ((degree - i) << 16), TERMS);
    terms += <u32>(coefficient !== 0);
  }
  return terms;
}

/** The value of one term at α^point. */
function termAt(term: u32, point: u32, antilogs: usize, period: u32, bits: u32): u32 {
  const exponent = reduceExponent(point * load<u16>(4 * term, TERMS + 2), period, bits);
  return antilog(antilogs, load<u16>(4 * term, TERMS) + exponent);
}

// The loops over terms test at their end. V8 would move `point`, division and all, into one that tests first.

/** The value at β^power. */
function valueAt(code: Code, terms: u32, power: u32): u32 {
  if (terms === 0) return 0;
  const period = code.field.period;
  const bits = code.field.degree;
  const antilogs = code.field.antilogs;
  const point = (code.step * power) % period;
  let sum: u32 = 0;
  do {
    sum ^= inline.always(termAt(--terms, point, antilogs, period, bits));
  } while (terms);
  return sum;
}

/** Fills LOW_BYTES from the values at `count` powers of β from `power` on. The polynomial is not a constant. */
function lowBytes(code: Code, terms: u32, power: u32, count: u32): void {
  const period = code.field.period;
  const bits = code.field.degree;
  const antilogs = code.field.antilogs;
  const starts = startsOf(code, 0);
  const point = (code.step * power) % period;
  const hasConstant = load<u16>(4 * (terms - 1), TERMS + 2) === 0;
  const constant = hasConstant ? antilog(antilogs, load<u16>(4 * --terms, TERMS)) : 0;
  let term = terms;
  do {
    const value = inline.always(termAt(--term, point, antilogs, period, bits));
    const degree = <u32>load<u16>(4 * term, TERMS + 2);
    store<usize>(4 * term, load<usize>(starts + 4 * ((degree << bits) + value)), SEQUENCES);
  } while (term);
  sumRuns(terms, constant, 0, count, LOW_BYTES);
}

export function computeSyndromes(code: Code, codeword: u32): void {
  remainderOf(code, codeword, VALUES);
  const terms = setTerms(code, VALUES, 0, 1, code.parity - 1, code.parity - 1);
  const first = code.first;
  for (let power = first; power < first + code.roots; power++) {
    // A binary word's value at X² is the square of its value at X.
    const isSquare = code.bits === 1 && power > 0 && power % 2 === 0 && power / 2 >= first;
    const half = isSquare ? <u32>load<u16>(2 * (power / 2 - first), CURRENT) : 0;
    const value = isSquare ? multiply(code.field, half, half) : valueAt(code, terms, power % code.field.period);
    store<u16>(2 * (power - first), value, CURRENT);
  }
}

/** The low byte of a value rules out all but one point in 256, and those are evaluated in full. */
export function findRoots(code: Code, locator: usize, degree: u32, length: u32): u32 {
  const terms = setTerms(code, locator, 0, 1, degree, degree);
  let found: u32 = 0;
  if (degree > code.maxSequenceDegree) {
    for (let power: u32 = 0; power < length && found < degree; power++) {
      if (valueAt(code, terms, power) === 0) store<u16>(2 * found++, power, POSITIONS);
    }
    return found;
  }
  if (degree > code.sequencesBuilt) buildSequences(code, degree);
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
        if (valueAt(code, terms, power) === 0) store<u16>(2 * found++, power, POSITIONS);
      }
    }
  }
  return found;
}

function valuesAtRoots(code: Code, terms: u32, count: u32, to: usize): void {
  for (let at: u32 = 0; at < 2 * count; at += 2) store<u16>(to + at, valueAt(code, terms, load<u16>(at, POSITIONS)));
}

export function forney(code: Code, locator: usize, degree: u32): void {
  valuesAtRoots(code, setTerms(code, CURRENT, 0, 1, degree - 1, degree - 1), degree, VALUES);
  valuesAtRoots(code, setTerms(code, locator, 1, 2, degree, degree), degree, DENOMINATORS);
  const period = code.field.period;
  const bits = code.field.degree;
  const logs = code.field.logs;
  const antilogs = code.field.antilogs;
  const shift = code.forneyShift;
  for (let at: u32 = 0; at < 2 * degree; at += 2) {
    const factor = reduceExponent(reduceExponent(shift * load<u16>(at, POSITIONS), period, bits), period, bits);
    const exponent = factor + period - logOf(logs, load<u16>(at, DENOMINATORS));
    store<u16>(at, inline.always(scale(logs, antilogs, load<u16>(at, VALUES), exponent)), VALUES);
  }
}

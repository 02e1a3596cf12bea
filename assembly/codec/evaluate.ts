// Evaluates a polynomial at powers of β. Syndromes, the root search and the error values are all this.
//
// At β^p, β^(p + 1), … the term α^l·x^j takes the values α^l', α^(l' + e), α^(l' + 2e), …, where e is the
// log of β^j. Those are a run of a cycle that depends on j alone. With each degree's cycles written out,
// a term costs one load and one XOR for sixteen points, and no multiplication.
//
// A degree's sequences: | where each log starts (u32) | its cycles, each followed by BLOCK_POINTS more values |
//
// They hold the low byte of each value. Up to GF(256) that is the value. In a larger field it rules out all
// but one point in 256 as a root, and those are evaluated in full.
import { Code } from './code';
import { antilog, logOf, reduceExponent } from './field';
import { LOW_BYTES, SEQUENCES, TERMS } from './layout';

export const BLOCK_POINTS: u32 = 256;
const MAX_DEGREE: u32 = 1024;
const MAX_SEQUENCE_BYTES: u32 = 8 << 20;

function gcd(a: u32, b: u32): u32 {
  return b ? gcd(b, a % b) : a;
}

function degreeSize(period: u32, step: u32, degree: u32): u32 {
  return (4 * period + period + BLOCK_POINTS * gcd(period, (step * degree) % period) + 3) & ~3;
}

/** The highest degree, up to `wanted`, that gets sequences. */
export function maxSequenceDegree(period: u32, step: u32, wanted: u32): u32 {
  let degree: u32 = 0;
  for (let size: u32 = 0; degree < min(wanted, MAX_DEGREE); degree++) {
    size += degreeSize(period, step, degree + 1);
    if (size > MAX_SEQUENCE_BYTES) break;
  }
  return degree;
}

/** The bytes of the sequences of degrees 1 to `maxDegree`, and of the list of their addresses that comes first. */
export function sequencesSize(period: u32, step: u32, maxDegree: u32): u32 {
  let size = 4 * (maxDegree + 2);
  for (let degree: u32 = 1; degree <= maxDegree; degree++) size += degreeSize(period, step, degree);
  return size;
}

/** Builds the sequences of the next degree. */
function buildSequences(code: Code): void {
  const period = code.field.period;
  const antilogs = code.field.antilogs;
  const degree = ++code.sequencesBuilt;
  const listed = code.sequences + 4 * degree;
  if (degree === 1) store<usize>(listed, code.sequences + 4 * (code.maxSequenceDegree + 2));
  const starts = load<usize>(listed);
  store<usize>(listed, starts + degreeSize(period, code.step, degree), 4);

  const stride = (code.step * degree) % period;
  const cycles = gcd(period, stride);
  const length = period / cycles;
  let at = starts + 4 * period;
  for (let cycle: u32 = 0; cycle < cycles; cycle++) {
    for (let i: u32 = 0, exponent = cycle; i < length + BLOCK_POINTS; i++, at++) {
      if (i < length) store<usize>(starts + 4 * exponent, at);
      store<u8>(at, antilog(antilogs, exponent));
      exponent = min(exponent + stride, exponent + stride - period);
    }
  }
}

/**
 * Makes Σ c[i]·x^(degree - i) the polynomial to evaluate, over i = `first`, `first + skip`, … up to `last`.
 * Its terms are listed as (log, degree), the highest first, and their number is returned.
 */
export function setTerms<T>(code: Code, c: usize, first: u32, skip: u32, last: u32, degree: u32): u32 {
  const logs = code.field.logs;
  let terms: u32 = 0;
  for (let i = first; i <= last; i += skip) {
    const coefficient = <u32>load<T>(c + i * sizeof<T>());
    store<u32>(4 * terms, logOf(logs, coefficient) | ((degree - i) << 16), TERMS);
    terms += <u32>(coefficient !== 0);
  }
  return terms;
}

// The loops over terms test at their end. V8 would move `point`, division and all, into one that tests first.

/** The value at β^power. */
export function valueAt(code: Code, terms: u32, power: u32): u32 {
  if (terms === 0) return 0;
  const period = code.field.period;
  const bits = code.field.degree;
  const antilogs = code.field.antilogs;
  const point = (code.step * power) % period;
  let sum: u32 = 0;
  do {
    terms--;
    sum ^= antilog(
      antilogs,
      load<u16>(4 * terms, TERMS) + reduceExponent(point * load<u16>(4 * terms, TERMS + 2), period, bits),
    );
  } while (terms);
  return sum;
}

/** Lists in SEQUENCES where each term has its value at β^power. */
function findSequences(code: Code, terms: u32, power: u32): void {
  if (terms === 0) return;
  const period = code.field.period;
  const bits = code.field.degree;
  const sequences = code.sequences;
  const point = (code.step * power) % period;
  do {
    terms--;
    const degree = <u32>load<u16>(4 * terms, TERMS + 2);
    const sum = reduceExponent(load<u16>(4 * terms, TERMS) + point * degree, period, bits);
    const exponent = min(sum, sum - period);
    store<usize>(4 * terms, load<usize>(load<usize>(sequences + 4 * degree) + 4 * exponent), SEQUENCES);
  } while (terms);
}

/** Whether `lowBytes` can evaluate the polynomial. Sequences are built as they are first needed. */
export function hasSequences(code: Code, terms: u32): bool {
  const degree = terms ? <u32>load<u16>(TERMS, 2) : 0;
  if (degree > code.maxSequenceDegree) return false;
  while (code.sequencesBuilt < degree) buildSequences(code);
  return true;
}

/** Fills LOW_BYTES from the values at `count` powers of β from `power` on. `count` is at most BLOCK_POINTS. */
export function lowBytes(code: Code, terms: u32, power: u32, count: u32): void {
  let constant: u32 = 0;
  if (terms && load<u16>(4 * (terms - 1), TERMS + 2) === 0) {
    constant = antilog(code.field.antilogs, load<u16>(4 * --terms, TERMS));
  }
  findSequences(code, terms, power);

  for (let offset: u32 = 0; offset < count; offset += 64) {
    let a = i8x16.splat(<i8>constant);
    let b = a;
    let c = a;
    let d = a;
    for (let at: usize = 0; at < 4 * terms; at += 4) {
      const values = load<usize>(at, SEQUENCES) + offset;
      a = v128.xor(a, v128.load(values));
      b = v128.xor(b, v128.load(values, 16));
      c = v128.xor(c, v128.load(values, 32));
      d = v128.xor(d, v128.load(values, 48));
    }
    v128.store(offset, a, LOW_BYTES);
    v128.store(offset, b, LOW_BYTES + 16);
    v128.store(offset, c, LOW_BYTES + 32);
    v128.store(offset, d, LOW_BYTES + 48);
  }
}

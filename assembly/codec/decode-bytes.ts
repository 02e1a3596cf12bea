// The steps of decode.ts up to GF(256), where an element is a u8. A codeword has so few positions that each polynomial
// is evaluated at all of them at once.
import { remainderOf } from './batch';
import { lowBits } from './bits';
import { Code } from './code';
import { logOf, reduceExponent, scale } from './field';
import { CURRENT, DENOMINATORS, LOW_BYTES, POSITIONS, REMAINDERS, SEQUENCES, VALUES } from './layout';
import { buildSequences, startsOf, sumRuns } from './sequences';

/** The values at every position: of the locator's terms of even and of odd degree, and of Ω. */
const EVEN: usize = LOW_BYTES;
const ODD: usize = DENOMINATORS;
const OMEGA: usize = LOW_BYTES;

/**
 * Writes to `to` the values at `count` powers of β from `power` on. The coefficients lie `stride` bytes apart, and are
 * those of the degrees `degree`, `degree - skip`, …
 */
function evaluate(code: Code, c: usize, stride: u32, degree: i32, skip: u32, power: u32, count: u32, to: usize): void {
  if (<u32>degree > code.sequencesBuilt) buildSequences(code, degree);
  const tableStep = (4 * skip) << code.field.degree;
  let runs: u32 = 0;
  for (let starts = startsOf(code, degree); degree > 0; degree -= skip, starts -= tableStep, c += stride) {
    store<usize>(4 * runs++, load<usize>(starts + 4 * <u32>load<u8>(c)), SEQUENCES);
  }
  sumRuns(runs, degree === 0 ? load<u8>(c) : 0, power, count, to);
}

export function computeSyndromes(code: Code, codeword: u32): void {
  const depth = code.depth;
  const frame = depth === 1 ? codeword : codeword / depth;
  const isBinary = code.bits === 1;
  if (isBinary) remainderOf(code, codeword, VALUES);
  const remainder = isBinary ? VALUES : REMAINDERS + frame * (code.remainderSize - depth) + codeword;
  evaluate(code, remainder, isBinary ? 2 : depth, code.parity - 1, 1, code.first, code.roots, CURRENT);
}

/** Forney's formula needs these values too. */
export function evaluateOddTerms(code: Code, locator: usize, degree: u32, length: u32): void {
  evaluate(code, locator + 1, 2, degree - 1, 2, 0, length, ODD);
}

function equalBits(at: u32): u64 {
  return <u64>i8x16.bitmask(i8x16.eq(v128.load(at, EVEN), v128.load(at, ODD)));
}

/** The locator is zero where its even terms have the same sum as its odd ones, which must have been evaluated. */
export function findRoots(code: Code, locator: usize, degree: u32, length: u32): u32 {
  evaluate(code, locator, 2, degree, 2, 0, length, EVEN);
  let found: u32 = 0;
  for (let at: u32 = 0; at < length; at += 64) {
    let roots = equalBits(at) | (equalBits(at + 16) << 16) | (equalBits(at + 32) << 32) | (equalBits(at + 48) << 48);
    if (length - at < 64) roots &= lowBits(length - at);
    let to = POSITIONS + 2 * found;
    found += <u32>popcnt(roots);
    // Eight at a time, wanted or not: the end of a loop over each root would be mispredicted.
    do {
      for (const end = to + 16; to < end; to += 4) {
        store<u16>(to, at + <u32>ctz(roots));
        roots &= roots - 1;
        store<u16>(to, at + <u32>ctz(roots), 2);
        roots &= roots - 1;
      }
    } while (roots);
  }
  return found;
}

export function forney(code: Code, degree: u32, length: u32): void {
  evaluate(code, CURRENT, 1, degree - 1, 1, 0, length, OMEGA);
  const period = code.field.period;
  const bits = code.field.degree;
  const logs = code.field.logs;
  const antilogs = code.field.antilogs;
  const shift = code.forneyShift;
  for (let at: u32 = 0; at < 2 * degree; at += 2) {
    const power = <u32>load<u16>(at, POSITIONS);
    const factor = reduceExponent(reduceExponent(shift * power, period, bits), period, bits);
    const exponent = factor + period - logOf(logs, load<u8>(power, ODD));
    store<u16>(at, inline.always(scale(logs, antilogs, load<u8>(power, OMEGA), exponent)), VALUES);
  }
}

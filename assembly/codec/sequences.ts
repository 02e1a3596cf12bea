// Tables by which a polynomial is evaluated at many powers of β without a multiplication.
//
// At β^0, β^1, … the term c·x^j takes the values c, c·β^j, c·β^2j, … Those are a run of a cycle that depends on j
// alone. With each degree's cycles written out, a term costs one load and one XOR for sixteen points.
//
//   | for each degree from 1, where the run of each c starts (u32) | the cycles, each followed by `overhang` values |
//
// They hold the low byte of each value, which up to GF(256) is the value.
import { Code } from './code';
import { antilog } from './field';
import { SEQUENCES, ZEROS } from './layout';

/** The most points in one sum. */
export const BLOCK_POINTS: u32 = 256;
const MAX_DEGREE: u32 = 1024;
const MAX_BYTES: u32 = 8 << 20;

function gcd(a: u32, b: u32): u32 {
  return b ? gcd(b, a % b) : a;
}

/** Up to GF(256), a sum may start anywhere in the first block of its runs. */
function overhang(period: u32): u32 {
  return period < 256 ? 2 * BLOCK_POINTS : BLOCK_POINTS;
}

function degreeSize(period: u32, step: u32, degree: u32): u32 {
  return 4 * (period + 1) + period + overhang(period) * gcd(period, (step * degree) % period);
}

/** The highest degree, up to `wanted`, that gets sequences. Up to GF(256) there is room for all. */
export function maxSequenceDegree(period: u32, step: u32, wanted: u32): u32 {
  let degree: u32 = 0;
  for (let size: u32 = 0; degree < min(wanted, MAX_DEGREE); degree++) {
    size += degreeSize(period, step, degree + 1);
    if (size > MAX_BYTES) break;
  }
  return degree;
}

export function sequencesSize(period: u32, step: u32, maxDegree: u32): u32 {
  let size: u32 = 0;
  for (let degree: u32 = 1; degree <= maxDegree; degree++) size += degreeSize(period, step, degree);
  return size;
}

/** The address of the table that says where the runs of a degree start. */
export function startsOf(code: Code, degree: u32): usize {
  return code.sequences + ((4 * (degree - 1)) << code.field.degree);
}

/** Builds the sequences up to `degree`, which must have room. */
export function buildSequences(code: Code, degree: u32): void {
  const period = code.field.period;
  const antilogs = code.field.antilogs;
  let at = code.sequencesBuilt ? code.cyclesEnd : startsOf(code, code.maxSequenceDegree + 1);
  while (code.sequencesBuilt < degree) {
    const starts = startsOf(code, ++code.sequencesBuilt);
    const stride = (code.step * code.sequencesBuilt) % period;
    const cycles = gcd(period, stride);
    const length = period / cycles;
    store<usize>(starts, ZEROS);
    for (let cycle: u32 = 0; cycle < cycles; cycle++) {
      for (let i: u32 = 0, exponent = cycle; i < length + overhang(period); i++, at++) {
        if (i < length) store<usize>(starts + 4 * antilog(antilogs, exponent), at);
        store<u8>(at, antilog(antilogs, exponent));
        exponent = min(exponent + stride, exponent + stride - period);
      }
    }
  }
  code.cyclesEnd = at;
}

function sumVectors(vectors: u32, runs: u32, constant: v128, offset: u32, to: usize): void {
  let a = constant;
  let b = a;
  let c = a;
  let d = a;
  for (let at = 4 * runs; at; at -= 4) {
    const run = load<usize>(at, SEQUENCES - 4) + offset;
    a = v128.xor(a, v128.load(run));
    b = v128.xor(b, v128.load(run, 16));
    if (vectors === 2) continue;
    c = v128.xor(c, v128.load(run, 32));
    d = v128.xor(d, v128.load(run, 48));
  }
  v128.store(to, a);
  v128.store(to, b, 16);
  if (vectors === 2) return;
  v128.store(to, c, 32);
  v128.store(to, d, 48);
}

/** Writes to `to` `count` sums or a few more, of a constant and the `runs` that SEQUENCES lists, from `offset` on. */
export function sumRuns(runs: u32, constant: u32, offset: u32, count: u32, to: usize): void {
  const splat = i8x16.splat(<i8>constant);
  let done: u32 = 0;
  for (; done + 32 < count; done += 64) inline.always(sumVectors(4, runs, splat, offset + done, to + done));
  if (done < count) inline.always(sumVectors(2, runs, splat, offset + done, to + done));
}

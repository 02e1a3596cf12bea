// Weight distributions and the minimum distance, by enumerating the smaller of a code and its dual.

import type { Arithmetic } from '../algebra/arithmetic.js';
import { weight } from '../algebra/coefficients.js';
import { bigPower } from '../algebra/integers.js';
import type { Matrix } from '../algebra/matrix.js';
import { canEnumerate, enumerateCoset, maxEnumerationBits } from './coset-weights.js';
import { countPatterns, walkPatterns } from './patterns.js';
import { generatorRows, powerSyndromes, systematicCheckRows, type UncheckedCode } from './unchecked-code.js';

/** The most bits in a whole distribution: n + 1 counts, each of up to k·log2(q) bits. */
const MAX_DISTRIBUTION_BITS = 2 ** 26;

/** Called with the fraction of a search that is done, from 0 to 1. */
export type ProgressCallback = (share: number) => void;

/** The words that are weighed between two reports of progress. */
const REPORT_WORDS = 2 ** 18;

/** How many words of each weight the independent `rows` span. */
export function countWeights(gf: Arithmetic, rows: Matrix, n: number, onProgress?: ProgressCallback): Int32Array {
  const total = (gf.order ** rows.length - 1) / (gf.order - 1);
  let [done, reported] = [0, 0];
  const counts = new Int32Array(n + 1);
  // Only the messages whose highest symbol is 1 are weighed, each for its q - 1 multiples.
  for (const [i, row] of rows.entries()) {
    enumerateCoset(gf, rows.slice(0, i), row, (weights) => {
      for (let m = 0; m < weights.length; m++) counts[weights[m]]++;
      done += weights.length;
      if (done - reported >= REPORT_WORDS) {
        reported = done;
        onProgress?.(done / total);
      }
      return false;
    });
  }
  return counts.map((count, w) => (w === 0 ? 1 : count * (gf.order - 1)));
}

/**
 * MacWilliams: A_i = Σ B_j · K_i(j) / q^r, for the counts B of the dual. The Krawtchouk values follow from
 * (i + 1)·K_(i+1) = ((n - i)(q - 1) + i - qj)·K_i - (q - 1)(n - i + 1)·K_(i-1).
 */
function* macWilliams({ gf, n, r }: UncheckedCode, dualCounts: Int32Array): Generator<bigint> {
  const q = gf.order;
  const dualSize = bigPower(q, r);
  const terms = Array.from(dualCounts, (count, j) => ({ j, before: 0n, value: BigInt(count) })).filter(
    ({ value }) => value > 0n,
  );
  for (let i = 0; i <= n; i++) {
    yield terms.reduce((sum, { value }) => sum + value, 0n) / dualSize;
    for (const term of terms) {
      const scaled =
        BigInt((n - i) * (q - 1) + i - q * term.j) * term.value - BigInt((q - 1) * (n - i + 1)) * term.before;
      [term.before, term.value] = [term.value, scaled / BigInt(i + 1)];
    }
  }
}

/** A_0, A_1, … one at a time, because the distance needs only the first few and the rest can be enormous. */
export function* enumerateWeights(code: UncheckedCode, onProgress?: ProgressCallback): Generator<bigint> {
  const { gf, n, k, r } = code;
  if (!canEnumerate(gf.order, Math.min(k, r))) {
    throw new RangeError(
      `a code or its dual must have at most 2^${maxEnumerationBits(gf.order)} words to find its weights or distance; ` +
        `received a (${n},${k}) code over GF(${gf.order})`,
    );
  }
  if (k > r) yield* macWilliams(code, countWeights(gf, systematicCheckRows(code), n, onProgress));
  else for (const count of countWeights(gf, generatorRows(code), n, onProgress)) yield BigInt(count);
}

/**
 * The weights of an MDS code (d = n - k + 1) depend only on n, k and q: A_w = C(n, w)(q - 1)·S_w, where S_d = 1 and
 * S_(w+1) = (q - 1)·S_w + (-1)^(w + 1 - d)·C(w - 1, d - 2).
 */
export function* mdsWeights({ gf, n, r }: UncheckedCode): Generator<bigint> {
  const d = r + 1;
  const units = BigInt(gf.order - 1);
  let [supports, sum, signedBinomial] = [1n, 1n, BigInt(1 - d)];
  yield 1n;
  for (let w = 1; w <= n; w++) {
    supports = (supports * BigInt(n - w + 1)) / BigInt(w);
    yield w < d ? 0n : supports * units * sum;
    if (w < d) continue;
    sum = units * sum + signedBinomial;
    signedBinomial = (-signedBinomial * BigInt(w)) / BigInt(w + 2 - d);
  }
}

export function checkDistributionFits({ gf, n, k }: UncheckedCode): void {
  if (n * k * Math.log2(gf.order) > MAX_DISTRIBUTION_BITS) {
    throw new RangeError(
      `n·k·log2(q) must be at most 2^26 for a weight distribution; received a (${n},${k}) code over GF(${gf.order})`,
    );
  }
}

/** The first weight above 0 that a word has, and n + 1 if there is none. It reads no further than that. */
export function leastWeight(counts: Iterable<bigint>): number {
  let w = 0;
  for (const count of counts) {
    if (w > 0 && count > 0n) break;
    w++;
  }
  return w;
}

/** The most parity symbols to compute: some hundredths of a second. */
const MAX_SEARCH_SYMBOLS = 2 ** 23;

/**
 * Whether a quick search finds a codeword of weight `target`, as a short cut to the distance. Most BCH codes have many
 * words whose weight is their BCH bound, and then one of those probably has a message of low weight.
 */
export function findsWordOfWeight(code: UncheckedCode, target: number): boolean {
  const { gf, k, r } = code;
  const parities = powerSyndromes(code, r, k);
  let [found, left] = [false, MAX_SEARCH_SYMBOLS / r];
  // The walk is depth first, so allow messages one symbol heavier than the budget could cover in full.
  let symbols = 1;
  while (symbols < Math.min(k, target) && countPatterns(gf.order, k, symbols) < left) symbols++;
  walkPatterns(gf, parities, new Uint16Array(r), symbols, (message, parity) => {
    found = message.length + weight(parity) === target;
    return found || --left <= 0;
  });
  return found;
}

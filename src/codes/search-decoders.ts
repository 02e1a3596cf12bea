// Decoders that store nothing. Each finds the error pattern with at most `radius` errors outside the erasures,
// of which there is at most one while 2·radius + erasures is below the distance.
import { pad } from '../algebra/coefficients.js';
import { toDigits } from '../algebra/integers.js';
import { pivot, transpose } from '../algebra/matrix.js';
import { canEnumerate, enumerateCoset } from './coset-weights.js';
import { costOfSets, findSets, searchSets } from './information-sets.js';
import { findLowWeightPattern, patternCost } from './low-weight-search.js';
import { countPatterns } from './patterns.js';
import { checkCells, generatorRows, MAX_CELLS, powerSyndromes, type UncheckedCode } from './unchecked-code.js';

/** For a code with few words: the error is the coset's only word of low weight. The work is about q^k. */
function searchCodewords(
  code: UncheckedCode,
  syndrome: Uint16Array,
  erasures: readonly number[],
  radius: number,
): Uint16Array | undefined {
  const { gf, g, n, k } = code;
  const erased = new Set(erasures);
  const puncture = (word: Uint16Array) => word.filter((_, j) => !erased.has(j));
  const error = pad(syndrome, n);
  let message = -1;
  enumerateCoset(gf, generatorRows(code).map(puncture), puncture(error), (weights, first) => {
    for (let i = 0; i < weights.length; i++) if (weights[i] <= radius) message = first + i;
    return message >= 0;
  });
  if (message < 0) return undefined;
  for (const [i, digit] of toDigits(message, gf.order, k).entries()) gf.addScaled(error, g, digit, i);
  return error;
}

/**
 * For a code with few parity symbols: tries each low-weight pattern on k positions that are not erased. The syndrome
 * then fixes the error on the other r, which include the erasures.
 */
function searchPatterns(
  code: UncheckedCode,
  syndrome: Uint16Array,
  erasures: readonly number[],
  radius: number,
): Uint16Array | undefined {
  const { gf, n, r } = code;
  checkCells('the parity-check matrix', r, n);
  const erased = new Set(erasures);

  // The equations [H | -s] · (error, 1) = 0. Row i solves for position solved[i], and every erasure gets a row.
  const equations = transpose([...powerSyndromes(code, 0, n), syndrome.map((symbol) => gf.neg(symbol))], r);
  const solved = equations.map((_, i) => i);
  for (const position of erasures.filter((j) => j >= r)) {
    const row = equations.findIndex((equation, i) => equation[position] !== 0 && !erased.has(solved[i]));
    pivot(gf, equations, row, position);
    solved[row] = position;
  }
  const columns = transpose(equations, n + 1);
  const taken = new Set(solved);
  const free = Array.from({ length: n }, (_, j) => j).filter((j) => !taken.has(j));
  const onKnown = (column: Uint16Array) => column.filter((_, i) => !erased.has(solved[i]));

  const freeColumns = free.map((j) => onKnown(columns[j]));
  const pattern = findLowWeightPattern(gf, freeColumns, onKnown(columns[n]), radius, radius);
  if (!pattern) return undefined;
  const error = new Uint16Array(n);
  const rest = columns[n];
  for (const { position, value } of pattern) {
    error[free[position]] = value;
    gf.addScaled(rest, columns[free[position]], value);
  }
  for (const [i, position] of solved.entries()) error[position] = gf.neg(rest[i]);
  return error;
}

/** By whichever search should be the quickest. The costs are about nanoseconds. */
export function searchError(
  code: UncheckedCode,
  syndrome: Uint16Array,
  erasures: readonly number[],
  radius: number,
): Uint16Array | undefined {
  const { gf, n, k, r } = code;
  const q = gf.order;
  const byCodewords = canEnumerate(q, k) ? 20 * q ** k : Number.POSITIVE_INFINITY;
  const byPatterns =
    r * n <= MAX_CELLS ? 10 * r * n + countPatterns(q, k, radius) * patternCost(q, r) : Number.POSITIVE_INFINITY;
  const least = Math.min(byCodewords, byPatterns);

  const most = Math.min(radius + 1, Math.floor((n - erasures.length) / k));
  if (k > 0 && most > 1 && most * k * n <= MAX_CELLS && costOfSets(code, most, radius) < least) {
    const sets = findSets(code, syndrome, new Set(erasures), most);
    // Where positions depend on each other there are fewer sets, and each has more to try.
    if (costOfSets(code, sets.length, radius) < 2 * least) return searchSets(code, sets, radius);
  }
  return (byCodewords < byPatterns ? searchCodewords : searchPatterns)(code, syndrome, erasures, radius);
}

// Decoders that store nothing. Each finds the error pattern with at most `radius` errors outside the erasures,
// of which there is at most one while 2·radius + erasures is below the distance.
import { pad, weight } from '../algebra/coefficients.js';
import { toDigits } from '../algebra/integers.js';
import { pivot, transpose } from '../algebra/matrix.js';
import { type BareCode, checkCells, generatorRows, powerSyndromes } from './bare-code.js';
import { walkPatterns } from './patterns.js';
import { sweep } from './sweep.js';

/** For a code with few words: the error is the one light word of the coset. The work is about q^k. */
export function searchCodewords(
  code: BareCode,
  syndrome: Uint16Array,
  erasures: readonly number[],
  radius: number,
): Uint16Array | undefined {
  const { gf, g, n, k } = code;
  const erased = new Set(erasures);
  const puncture = (word: Uint16Array) => word.filter((_, j) => !erased.has(j));
  const error = pad(syndrome, n);
  let message = -1;
  sweep(gf, generatorRows(code).map(puncture), puncture(error), (weights, first) => {
    for (let i = 0; i < weights.length; i++) if (weights[i] <= radius) message = first + i;
    return message >= 0;
  });
  if (message < 0) return undefined;
  for (const [i, digit] of toDigits(message, gf.order, k).entries()) gf.addScaled(error, g, digit, i);
  return error;
}

/**
 * For a code with few parity symbols: tries each light pattern on k positions that are not erased. The syndrome
 * then fixes the error on the other r, which include the erasures.
 */
export function searchPatterns(
  code: BareCode,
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
  const erasedRows = erasures.map((position) => solved.indexOf(position));

  let error: Uint16Array | undefined;
  const freeColumns = free.map((j) => columns[j]);
  walkPatterns(gf, freeColumns, columns[n], radius, (pattern, rest) => {
    let errors = pattern.length + weight(rest);
    for (const row of erasedRows) if (rest[row] !== 0) errors--;
    if (errors > radius) return false;
    error = new Uint16Array(n);
    for (const { position, value } of pattern) error[free[position]] = value;
    for (const [i, position] of solved.entries()) error[position] = gf.neg(rest[i]);
    return true;
  });
  return error;
}

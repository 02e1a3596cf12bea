// Decodes a code of low rate by information sets: k positions whose symbols fix the whole codeword. Among m disjoint
// ones, some set holds at most 1/m of the errors, so only patterns of that weight need be tried on each.
import { pad } from '../algebra/coefficients.js';
import { copy, eliminate, type Matrix } from '../algebra/matrix.js';
import { findLowWeightPattern, patternCost } from './low-weight-search.js';
import { countPatterns } from './patterns.js';
import { generatorRows, type UncheckedCode } from './unchecked-code.js';

export interface InformationSet {
  /** The codewords that are 1 at one position of the set, and 0 at its others. */
  readonly rows: Matrix;
  /** The word with the syndrome that is 0 on the set. */
  readonly word: Uint16Array;
  /** The positions outside the set that are not erased. */
  readonly others: number[];
}

/** The most errors to try on set `index` of `count`. If each set had more, the total would pass `radius`. */
const errorsOnSet = (index: number, count: number, radius: number): number => Math.floor((radius - index) / count);

/** About the nanoseconds that it takes to find `count` sets and search them. */
export function costOfSets({ gf, n, k, r }: UncheckedCode, count: number, radius: number): number {
  let cost = 3 * count * k * k * n;
  for (let i = 0; i < count; i++)
    cost += countPatterns(gf.order, k, errorsOnSet(i, count, radius)) * patternCost(gf.order, r);
  return cost;
}

/** Finds 1 to `most` disjoint sets that avoid the erasures. There must be fewer erasures than the distance. */
export function findSets(
  code: UncheckedCode,
  syndrome: Uint16Array,
  erased: Set<number>,
  most: number,
): InformationSet[] {
  const { gf, n, k } = code;
  const rows = generatorRows(code);
  const word = pad(syndrome, n);
  const known = Array.from({ length: n }, (_, j) => j).filter((j) => !erased.has(j));
  const unused = new Set(known);
  const sets: InformationSet[] = [];
  while (sets.length < most) {
    const taken = new Set<number>();
    for (const position of unused) {
      if (!eliminate(gf, rows, taken.size, position)) continue;
      gf.addScaled(word, rows[taken.size], gf.neg(word[position]));
      unused.delete(position);
      if (taken.add(position).size === k) break;
    }
    if (taken.size < k) break;
    const others = known.filter((j) => !taken.has(j));
    sets.push({ rows: copy(rows), word: word.slice(), others });
  }
  return sets;
}

/** The error pattern with at most `radius` errors outside the erasures. There must be no more sets than radius + 1. */
export function searchSets({ gf }: UncheckedCode, sets: InformationSet[], radius: number): Uint16Array | undefined {
  for (const [i, { rows, word, others }] of sets.entries()) {
    const outside = (symbols: Uint16Array) => new Uint16Array(others.length).map((_, j) => symbols[others[j]]);
    const pattern = findLowWeightPattern(
      gf,
      rows.map(outside),
      outside(word),
      errorsOnSet(i, sets.length, radius),
      radius,
    );
    if (!pattern) continue;
    for (const { position, value } of pattern) gf.addScaled(word, rows[position], value);
    return word;
  }
  return undefined;
}

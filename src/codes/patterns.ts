// Error patterns of low weight, and their syndromes.
import type { Arithmetic } from '../algebra/arithmetic.js';
import type { Matrix } from '../algebra/matrix.js';

/** One wrong symbol. */
export interface Term {
  readonly position: number;
  readonly value: number;
}

/** Takes a pattern, highest position first, and its syndrome. Both are reused. Returning true ends the walk. */
type PatternVisitor = (pattern: readonly Term[], syndrome: Uint16Array) => boolean;

/** The patterns of weight 0 to `maxWeight` on n positions. It is rounded when large, and may be Infinity. */
export function countPatterns(q: number, n: number, maxWeight: number): number {
  let total = 0;
  for (let weight = 0, count = 1; weight <= Math.min(maxWeight, n); weight++) {
    total += count;
    count = (count * (n - weight) * (q - 1)) / (weight + 1);
  }
  return total;
}

/** Visits each pattern of weight 0 to `maxWeight`, with `start` plus that combination of the columns. */
export function walkPatterns(
  gf: Arithmetic,
  columns: Matrix,
  start: Uint16Array,
  maxWeight: number,
  visit: PatternVisitor,
): void {
  const pattern: Term[] = [];
  const sums = Array.from({ length: Math.min(maxWeight, columns.length) }, () => start.slice());
  const extend = (sum: Uint16Array, below: number): boolean => {
    if (visit(pattern, sum)) return true;
    const next = sums[pattern.length];
    for (let position = 0; next && position < below; position++) {
      for (let value = 1; value < gf.order; value++) {
        next.set(sum);
        gf.addScaled(next, columns[position], value);
        pattern.push({ position, value });
        if (extend(next, position)) return true;
        pattern.pop();
      }
    }
    return false;
  };
  extend(start, columns.length);
}

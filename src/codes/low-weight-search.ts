// The inner loop of the search decoders: finds errors on some positions that imply few errors on the others.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { weight } from '../algebra/coefficients.js';
import type { Matrix } from '../algebra/matrix.js';
import { popcount } from '../common/digits.js';
import { type Term, walkPatterns } from './patterns.js';

/** About the nanoseconds that one pattern takes, for vectors of this length. */
export const patternCost = (q: number, length: number): number => (q === 2 ? 4 + length / 16 : 30 + 5 * length);

function packBits(vectors: Matrix, words: number): Int32Array {
  const packed = new Int32Array(vectors.length * words);
  for (const [i, vector] of vectors.entries()) {
    for (let j = 0; j < vector.length; j++) packed[i * words + (j >> 5)] |= vector[j] << j;
  }
  return packed;
}

/** Over GF(2), 32 symbols at a time. */
function findLowWeightBinary(
  columns: Matrix,
  start: Uint16Array,
  maxWeight: number,
  radius: number,
): Term[] | undefined {
  if (weight(start) <= radius) return [];
  const words = Math.ceil(start.length / 32);
  const packed = packBits(columns, words);
  // The sum for the pattern so far, at each of its weights.
  const sums = new Int32Array((maxWeight + 1) * words);
  sums.set(packBits([start], words));

  const extend = (size: number, below: number): Term[] | undefined => {
    const at = size * words;
    for (let position = 0; position < below; position++) {
      const column = position * words;
      let room = radius - size - 1;
      for (let i = 0; i < words && room >= 0; i++) room -= popcount(sums[at + i] ^ packed[column + i]);
      if (room >= 0) return [{ position, value: 1 }];
      if (size + 1 === maxWeight) continue;
      for (let i = 0; i < words; i++) sums[at + words + i] = sums[at + i] ^ packed[column + i];
      const lower = extend(size + 1, position);
      if (lower) return [{ position, value: 1 }, ...lower];
    }
    return undefined;
  };
  return maxWeight > 0 ? extend(0, columns.length) : undefined;
}

/**
 * A pattern of at most `maxWeight` terms whose weight, with that of `start` plus its combination of the columns,
 * is at most `radius`.
 */
export function findLowWeightPattern(
  gf: Arithmetic,
  columns: Matrix,
  start: Uint16Array,
  maxWeight: number,
  radius: number,
): Term[] | undefined {
  if (gf.order === 2) return findLowWeightBinary(columns, start, maxWeight, radius);
  let found: Term[] | undefined;
  walkPatterns(gf, columns, start, maxWeight, (pattern, sum) => {
    if (pattern.length + weight(sum) <= radius) found = [...pattern];
    return found !== undefined;
  });
  return found;
}

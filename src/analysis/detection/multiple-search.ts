// Finds the shortest multiple of a generator that has a given number of terms, by meeting in the middle.
//
// Any shift of a multiple is a multiple. So shift it until its top term is at a multiple of `stride`; its bottom
// term is then below `stride`. A table holds the sums of a bottom term and half of the inner ones. For each top
// term in turn, its sums with the other half are looked up there. A longer stride makes the table larger and the
// look-ups fewer: four terms within n bits cost n^1.5 steps in place of n².
import { FingerprintIndex } from '../fingerprint-index.js';
import type { GeneratorPolynomial } from '../generator.js';
import { PowerTable } from '../powers.js';

/** The most entries in a table, at 12 bytes each. */
const MAX_ENTRIES = 2 ** 22;
/** The time that an entry takes to add, in look-ups. */
const ENTRY_WORK = 16;

// Subsets of one size are ranked in colexicographic order: for every n, those of the first n positions have the first
// C(n, size) ranks.

function binomial(n: number, k: number): number {
  let result = 1;
  for (let i = 0; i < k && result > 0; i++) result = (result * (n - i)) / (i + 1);
  return result;
}

/** The XOR of each subset of `values`. */
function subsetSums(values: Int32Array, size: number): Int32Array {
  if (size === 0) return new Int32Array(1);
  if (size === 1) return values;
  const smaller = subsetSums(values, size - 1);
  const sums = new Int32Array(binomial(values.length, size));
  for (let top = 0, rank = 0; top < values.length; top++) {
    for (let i = 0, count = binomial(top, size - 1); i < count; i++) sums[rank++] = smaller[i] ^ values[top];
  }
  return sums;
}

/** The positions in the subset that has this rank. */
function subsetAt(rank: number, size: number): number[] {
  if (size < 2) return size === 0 ? [] : [rank];
  let top = size - 1;
  while (binomial(top + 1, size) <= rank) top++;
  return [top, ...subsetAt(rank - binomial(top, size), size - 1)];
}

interface SearchParameters {
  /** How many of the inner terms go into the table. */
  readonly stored: number;
  /** How many of the inner terms go into a look-up. */
  readonly probed: number;
  readonly stride: number;
  /** The time that the search takes, in look-ups. */
  readonly work: number;
}

export function searchParameters(weight: number, maxDegree: number): SearchParameters {
  const stored = (weight - 1) >> 1;
  const probed = weight - 2 - stored;
  const subsets = binomial(maxDegree, stored);
  const lookups = binomial(maxDegree, probed + 1);
  const balanced = Math.sqrt(lookups / (ENTRY_WORK * subsets));
  const stride = Math.max(1, Math.floor(Math.min(balanced, MAX_ENTRIES / subsets)));
  const work = subsets > MAX_ENTRIES ? Infinity : ENTRY_WORK * subsets * stride + lookups / stride;
  return { stored, probed, stride, work };
}

/** Fingerprints can agree by chance, so only the residues tell whether these terms make a multiple. */
function isMultiple(powers: PowerTable, terms: readonly number[]): boolean {
  const sum = new Int32Array(powers.words);
  for (const term of terms) powers.addTo(sum, term);
  return sum.every((word) => word === 0);
}

/**
 * A degree below which no multiple has `weight` terms, and within which one has at most that many (two terms may
 * coincide and cancel). It is Infinity if no multiple up to `maxDegree` has that weight.
 */
export function shortestMultiple(generator: GeneratorPolynomial, weight: number, maxDegree: number): number {
  const { stored, probed, stride } = searchParameters(weight, maxDegree);
  const lastTop = Math.ceil(maxDegree / stride) * stride;
  const powers = new PowerTable(generator, lastTop + 1);
  const { fingerprints } = powers;
  const storedSums = subsetSums(fingerprints, stored);
  const probedSums = probed === stored ? storedSums : subsetSums(fingerprints, probed);
  const table = new FingerprintIndex(binomial(lastTop, stored) * stride);

  let shortest = Infinity;
  for (let top = stride; top <= lastTop && shortest === Infinity; top += stride) {
    // Entry number rank · stride + bottom. No term in the table reaches `top`, so no sum cancels altogether.
    for (let rank = table.size / stride, end = binomial(top, stored); rank < end; rank++) {
      for (let bottom = 0; bottom < stride; bottom++) table.add(storedSums[rank] ^ fingerprints[bottom]);
    }

    const end = binomial(top, probed);
    const offset = fingerprints[top];
    for (let i = table.scan(probedSums, offset, 0, end); i < end; i = table.scan(probedSums, offset, i + 1, end)) {
      for (let entry = table.find(probedSums[i] ^ offset); entry >= 0; entry = table.next(entry)) {
        const bottom = entry % stride;
        // A lighter multiple turns up once for each pair of terms that cancel, which is too often to check each.
        if (top - bottom >= shortest) continue;
        const terms = [top, ...subsetAt(i, probed), ...subsetAt(Math.floor(entry / stride), stored), bottom];
        if (isMultiple(powers, terms)) shortest = Math.min(shortest, top - Math.min(...terms));
      }
    }
  }
  return shortest;
}

// What `codes` and `code` report about a code and its field.
import { type CyclicCode, type Field, GF, polynomial, type SearchOptions } from '../../index.js';

/** A minimum distance, or if not `exact`, a lower bound on it. */
export interface Distance {
  d: number;
  exact: boolean;
}

/** What `compute` gives, or null if it is past a limit of the library. */
export function nullIfOverLimit<T>(compute: () => T): T | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** The number of codewords in the code or in its dual, whichever is smaller. */
export const wordsToSearch = ({ field, n, k }: Pick<CyclicCode, 'field' | 'n' | 'k'>): number =>
  field.order ** Math.min(k, n - k);

/** The distance, if it takes no more than `maxWords` words to find. */
export function distanceOf(code: CyclicCode, maxWords: number, search?: SearchOptions): Distance {
  const found = wordsToSearch(code) <= maxWords ? nullIfOverLimit(() => code.minimumDistance(search)) : null;
  if (found !== null) return { d: found, exact: true };
  // Any parity at all detects one error. The generator is a codeword, so a bound that meets its weight is exact.
  const d = Math.max(2, code.bchBound());
  return { d, exact: d === code.generator.coefficients.filter(Boolean).length };
}

export function showDistance({ d, exact }: Distance): string {
  return exact ? `${d}` : `≥ ${d}`;
}

/** Such as 'GF(3)' or 'GF(4) modulo x^2 + x + 1'. */
export function showField(field: Field): string {
  return field.degree === 1 ? `${field}` : `${field} modulo ${polynomial(field.modulus, GF(field.characteristic))}`;
}

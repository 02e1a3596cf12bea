import { checkInteger, wrongValue } from '../common/arguments.js';
import { cosetOf, gcd } from './integers.js';
import { MAX_LENGTH } from './limits.js';

/**
 * The cyclotomic cosets of `q` modulo a coprime `n`, each from its least member: s, sq, sq², …
 *
 * @example
 * cyclotomicCosets(7, 2); // [[0], [1, 2, 4], [3, 6, 5]]
 */
export function cyclotomicCosets(n: number, q: number): number[][] {
  checkInteger('n', n, 1, MAX_LENGTH);
  checkInteger('q', q, 2);
  if (gcd(n, q) !== 1) throw wrongValue('n', `prime to q = ${q}`, n);

  const cosets: number[][] = [];
  const seen = new Uint8Array(n);
  for (let s = 0; s < n; s++) {
    if (seen[s]) continue;
    const coset = cosetOf(s, n, q);
    for (const member of coset) seen[member] = 1;
    cosets.push(coset);
  }
  return cosets;
}

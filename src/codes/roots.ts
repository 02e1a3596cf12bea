// Runs of consecutive roots of a generator. A run of c roots gives the BCH bound c + 1, and a decoder that meets it.
import { evaluate } from '../algebra/coefficients.js';
import { cyclotomicCosets } from '../algebra/cosets.js';
import { Embedding, splittingField } from '../algebra/embedding.js';
import { Field } from '../algebra/field.js';
import { gcd } from '../algebra/integers.js';
import { checkPolynomialOf, type UncheckedCode } from './unchecked-code.js';

/**
 * The roots α^(step · (first + i)) for i below `count`, where α is the primitive element of `embedding.extension`.
 * The order of α^step is the length of the code before any shortening, and `first` is below it.
 */
export interface RootRun {
  readonly embedding: Embedding;
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/**
 * The longest run over every primitive nth root of unity β^s, where β = α^((Q - 1) / n) and `exponents` lists each i
 * for which β^i is a root. The least s wins a tie.
 */
export function longestRun(embedding: Embedding, n: number, exponents: readonly number[]): RootRun {
  const stride = (embedding.extension.order - 1) / n;
  if (exponents.length === n) return { embedding, first: 0, step: stride, count: n };
  const isRoot = new Uint8Array(n);
  for (const exponent of exponents) isRoot[exponent] = 1;

  let best = { start: 0, s: 1, count: 0 };
  // Conjugates of β^s have the same runs, and its inverse has them backwards.
  for (const [s] of cyclotomicCosets(n, embedding.up.length)) {
    if (best.count === exponents.length || 2 * s > n) break;
    if (gcd(s, n) !== 1) continue;
    for (const start of exponents) {
      if (isRoot[start < s ? start - s + n : start - s]) continue;
      let count = 0;
      for (let at = start; isRoot[at]; at += at + s < n ? s : s - n) count++;
      if (count > best.count) best = { start, s, count };
    }
  }
  let first = 0;
  while ((first * best.s) % n !== best.start) first++;
  return { embedding, first, step: stride * best.s, count: best.count };
}

/** The longest run of a code of full length. Undefined if roots repeat, lie beyond GF(65536), or there are none. */
export function findRun(field: Field, code: UncheckedCode): RootRun | undefined {
  const extension = code.r > 0 ? splittingField(field, code.n) : undefined;
  if (!extension) return undefined;
  const embedding = new Embedding(field, extension);
  const gf = Field.arithmetic(extension);
  const stride = (extension.order - 1) / code.n;

  // Each nth root of unity is a root of exactly one of g and h, so evaluate the shorter.
  const usesG = code.r <= code.k;
  const shorter = (usesG ? code.g : checkPolynomialOf(code, code.n)).map((c) => embedding.up[c]);
  const cosets = cyclotomicCosets(code.n, field.order);
  const roots = cosets.filter(([s]) => (evaluate(gf, shorter, gf.exp(s * stride)) === 0) === usesG);
  return longestRun(embedding, code.n, roots.flat());
}

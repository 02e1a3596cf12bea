// Lists the divisors of one degree of a factored polynomial. It never enters a dead end, so the next divisor comes
// quickly even if only a tiny fraction of all divisors have that degree.
import type { Coefficients } from '../algebra/coefficients.js';
import type { FactorPower } from '../algebra/factoring.js';

/** A factor, and which degrees the factors after it can add up to. */
interface FactorEntry extends FactorPower {
  readonly degree: number;
  /** How many later factors have the same degree, counted with their multiplicities. */
  readonly sameDegree: number;
  /** For each total degree, the fewest of those factors that reach it together with factors of higher degree. */
  readonly minSameDegree: Float64Array;
}

export class DivisorEnumerator {
  readonly #entries: FactorEntry[] = [];

  /** `powers` must be sorted by degree, and multiply to a polynomial of degree n. */
  constructor(powers: readonly FactorPower[], n: number) {
    let minSameDegree = new Float64Array(n + 1).fill(Number.POSITIVE_INFINITY, 1);
    let [degree, sameDegree] = [0, 0];
    for (const power of powers.toReversed()) {
      if (power.factor.length - 1 !== degree) {
        degree = power.factor.length - 1;
        minSameDegree = minSameDegree.map((fewest) => (fewest <= sameDegree ? 0 : Number.POSITIVE_INFINITY));
        for (let total = degree; total <= n; total++) {
          minSameDegree[total] = Math.min(minSameDegree[total], minSameDegree[total - degree] + 1);
        }
        sameDegree = 0;
      }
      this.#entries.push({ ...power, degree, sameDegree, minSameDegree });
      sameDegree += power.multiplicity;
    }
    this.#entries.reverse();
  }

  /** Each divisor of this degree, as its irreducible factors with their repeats. */
  *ofDegree(total: number): Generator<Coefficients[]> {
    const entries = this.#entries;
    // Depth first, without recursion: there may be tens of thousands of factors.
    const exponents: number[] = [];
    let [missing, most] = [total, entries[0].multiplicity];
    for (;;) {
      const entry = entries[exponents.length];
      const exponent = entry ? largestExponent(entry, missing, most) : -1;
      if (exponent >= 0) {
        exponents.push(exponent);
        missing -= exponent * entry.degree;
        most = entries[exponents.length]?.multiplicity;
        continue;
      }
      if (!entry) yield exponents.flatMap((count, i) => Array(count).fill(entries[i].factor));
      const last = exponents.pop();
      if (last === undefined) return;
      missing += last * entries[exponents.length].degree;
      most = last - 1;
    }
  }
}

/** The largest exponent up to `most` after which the later factors can make up the missing degree, or -1. */
function largestExponent({ degree, sameDegree, minSameDegree }: FactorEntry, missing: number, most: number): number {
  let exponent = Math.min(most, Math.floor(missing / degree));
  while (exponent >= 0 && minSameDegree[missing - exponent * degree] > sameDegree) exponent--;
  return exponent;
}

// Factors x^n - 1. With n = p^s · n' it is (x^n' - 1)^(p^s), and x^n' - 1 is the product of the cyclotomic
// polynomials Φ_d over the divisors d of n'. Every factor of Φ_d has as its degree the order of q modulo d.
import { wrongValue } from '../common/arguments.js';
import type { Arithmetic } from './arithmetic.js';
import { type Coefficients, compare, monic, remainder } from './coefficients.js';
import { cyclotomicCosets } from './cosets.js';
import { Embedding, splittingField } from './embedding.js';
import { equalDegreeFactors, type FactorPower, randomTrace } from './factoring.js';
import { Field } from './field.js';
import { divisors, gcd, multiplicativeOrder, primeDivisors, splitPrimePower } from './integers.js';
import { MAX_DEGREE } from './limits.js';

/** The highest degree of a Φ_d that is split by gcds. The work is about degree² · log q, and far less over GF(2). */
function maxSplitDegree(q: number): number {
  return q === 2 ? MAX_DEGREE : q <= 16 ? 4096 : 1024;
}

/** Euler's φ, which is the degree of Φ_d. */
function totient(d: number): number {
  return primeDivisors(d).reduce((count, prime) => (count / prime) * (prime - 1), d);
}

/** Φ_d is the product of (1 - x^(d/e))^μ(e) over the divisors e of d, up to sign. It is taken as a power series. */
function cyclotomicPolynomial(gf: Arithmetic, d: number): Coefficients {
  const series = new Uint16Array(totient(d) + 1);
  series[0] = 1;
  let terms = [{ power: d, multiplies: true }];
  for (const prime of primeDivisors(d)) {
    terms = terms.flatMap((term) => [term, { power: term.power / prime, multiplies: !term.multiplies }]);
  }
  for (const { power, multiplies } of terms) {
    if (multiplies) for (let i = series.length - 1; i >= power; i--) series[i] = gf.sub(series[i], series[i - power]);
    else for (let i = power; i < series.length; i++) series[i] = gf.add(series[i], series[i - power]);
  }
  return monic(gf, series);
}

function factorCyclotomic(field: Field, d: number, n: number): Coefficients[] {
  const gf = Field.arithmetic(field);
  const degree = multiplicativeOrder(field.order, d);
  if (degree === totient(d)) return [cyclotomicPolynomial(gf, d)];

  const cosets = cyclotomicCosets(d, field.order);
  const extension = splittingField(field, d);
  if (extension) {
    const embedding = new Embedding(field, extension);
    const stride = (extension.order - 1) / d;
    return cosets.filter(([s]) => gcd(s, d) === 1).map(([s]) => embedding.minimalPolynomial(s * stride));
  }

  const limit = maxSplitDegree(field.order);
  if (totient(d) > limit) {
    const rule = `such that φ(n) is at most ${limit} where x^n - 1 over ${field} has roots beyond GF(65536)`;
    throw wrongValue('n', rule, n);
  }
  return equalDegreeFactors(gf, cyclotomicPolynomial(gf, d), degree, (piece, random) => {
    if (degree * piece.length < d) return randomTrace(gf, piece, degree, random);
    // Coefficients that are constant on each coset make a(x)^q = a(x): a trace, with no powers to compute.
    const sum = new Uint16Array(d);
    for (const coset of cosets) {
      const coefficient = random();
      for (const member of coset) sum[member] = coefficient;
    }
    return remainder(gf, sum, piece);
  });
}

/** The monic irreducible factors of x^n - 1, ascending. */
export function factorsOfUnity(field: Field, n: number): FactorPower[] {
  const { power: multiplicity, rest } = splitPrimePower(n, field.characteristic);
  // The largest divisor goes first, so that a length past the limit throws before any work is done.
  return divisors(rest)
    .reverse()
    .flatMap((d) => factorCyclotomic(field, d, n))
    .sort(compare)
    .map((factor) => ({ factor, multiplicity }));
}

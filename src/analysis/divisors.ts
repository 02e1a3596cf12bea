// The divisors of one degree of a binary polynomial, which may be far longer than they are.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { add, type Coefficients, commonDivisor, divide, multiply, powerModulo } from '../algebra/coefficients.js';
import { equalDegreeFactors, type Power } from '../algebra/factoring.js';
import { Field, GF } from '../algebra/field.js';

/** The highest degree that is searched for factors, which takes time in its square. */
const MAX_DEGREE = 4096;
/** More candidates than this are of no use to anyone. */
const MAX_DIVISORS = 64;

/** Distinct-degree factoring that stops at `maxDegree`, and so never pays for the large factors. */
function smallFactors(gf: Arithmetic, f: Coefficients, maxDegree: number): Power[] {
  const x: Coefficients = Uint16Array.of(0, 1);
  const powers: Power[] = [];
  let rest = f;
  for (let degree = 1, power = x; degree <= maxDegree && degree < rest.length; degree++) {
    power = powerModulo(gf, power, 2, rest);
    const part = commonDivisor(gf, rest, add(gf, power, x));
    for (const factor of part.length > 1 ? equalDegreeFactors(gf, part, degree) : []) {
      let multiplicity = 0;
      for (let step = divide(gf, rest, factor); step.remainder.length === 0; step = divide(gf, rest, factor)) {
        rest = step.quotient;
        multiplicity++;
      }
      powers.push({ factor, multiplicity });
    }
  }
  return powers;
}

/** The divisors of `f` that have this degree, each without its top term, or undefined if they are too many to list. */
export function divisorsOfDegree(f: Coefficients, degree: number): bigint[] | undefined {
  if (f.length === 0 || f.length - 1 > MAX_DEGREE) return undefined;
  if (f.length - 1 < degree) return [];
  const gf = Field.arithmetic(GF(2));

  // Entry d holds the products of degree d of the factors so far. One too many is enough to show an overflow.
  let products: Coefficients[][] = [[Uint16Array.of(1)], ...Array.from({ length: degree }, () => [])];
  for (const { factor, multiplicity } of smallFactors(gf, f, degree)) {
    const extended = products.map((list) => [...list]);
    for (let product of products.flat()) {
      for (let i = 0; i < multiplicity && product.length + factor.length - 2 <= degree; i++) {
        product = multiply(gf, product, factor);
        if (extended[product.length - 1].length <= MAX_DIVISORS) extended[product.length - 1].push(product);
      }
    }
    products = extended;
  }
  if (products[degree].length > MAX_DIVISORS) return undefined;
  return products[degree].map((divisor) => BigInt(`0b${divisor.slice(0, -1).reverse().join('')}`));
}

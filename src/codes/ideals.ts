// Cyclic codes as the ideals of F_q[x] / (x^n - 1): one for each monic divisor of x^n - 1.
import { pad, product, shiftModulo, weight, xnMinusOne } from '../algebra/coefficients.js';
import { cyclotomicCosets } from '../algebra/cosets.js';
import { factorsOfUnity } from '../algebra/cyclotomic.js';
import { checkField, Field, GF } from '../algebra/field.js';
import { bigPower, splitPrimePower } from '../algebra/integers.js';
import { MAX_LENGTH } from '../algebra/limits.js';
import { Polynomial, type PolynomialLike, toPolynomial } from '../algebra/polynomial.js';
import { checkInteger, checkOptions, wrongValue } from '../common/arguments.js';
import { CyclicCode } from './cyclic-code.js';
import { DivisorEnumerator } from './divisor-enumerator.js';

/** Up to this degree, stepping through the powers of x modulo a polynomial takes a fraction of a second. */
const MAX_STEPPED_DEGREE = 512;

/** A code by its generator. */
export interface CyclicCodeParameters {
  /** The length of a word. */
  readonly n: number;
  /** A divisor of x^n - 1. It is made monic. */
  readonly generator: PolynomialLike;
  /** By default the generator's own field, or GF(2). */
  readonly field?: Field;
}

/**
 * The cyclic code of length n that a divisor of x^n - 1 generates.
 *
 * @example
 * cyclicCode({ n: 7, generator: 'x^3 + x + 1' }).minimumDistance(); // 3
 */
export function cyclicCode(parameters: CyclicCodeParameters): CyclicCode {
  checkOptions(parameters, ['n', 'generator', 'field'], 'parameters');
  const n = checkInteger('n', parameters?.n, 1, MAX_LENGTH);
  const generator = toPolynomial('generator', parameters.generator, parameters.field);
  const code = idealOf(generator, n);
  if (code.generator.degree !== generator.degree) {
    const { message } = wrongValue('generator', `a divisor of x^${n} - 1 over ${generator.field}`, `${generator}`);
    const full = fullLength(generator, n);
    const remedy = full ? `. For words of ${n} symbols, take n = ${full} and then shorten(${full - n})` : '';
    throw new RangeError(message + remedy);
  }
  return code;
}

/** The least length above n at which g generates a code that can be shortened to n, if one is found quickly. */
function fullLength(g: Polynomial, n: number): number | undefined {
  if (g.degree < 1 || g.degree >= n || g.degree > MAX_STEPPED_DEGREE) return undefined;
  const gf = Field.arithmetic(g.field);
  const modulus = Polynomial.unchecked(g.monic());
  const power = pad(Uint16Array.of(1), g.degree);
  for (let order = 1; order <= MAX_LENGTH; order++) {
    shiftModulo(gf, power, modulus);
    if (power[0] !== 1 || weight(power) !== 1) continue;
    const full = order * Math.ceil(n / order);
    return full <= MAX_LENGTH ? full : undefined;
  }
  return undefined;
}

/** The smallest cyclic code of length n that holds f. Its generator is gcd(f, x^n - 1). */
export function idealOf(f: PolynomialLike, n: number): CyclicCode {
  const member = toPolynomial('f', f);
  const modulus = xnMinusOne(Field.arithmetic(member.field), checkInteger('n', n, 1, MAX_LENGTH));
  return new CyclicCode(n, member.gcd(modulus));
}

/**
 * Every cyclic code of length n, or those of dimension `k`, lazily and from the largest k down.
 *
 * @example
 * [...cyclicCodes(7, GF(2), { k: 3 })].length; // 2
 */
export function cyclicCodes(n: number, field: Field = GF(2), options?: { k?: number }): Iterable<CyclicCode> {
  checkInteger('n', n, 1, MAX_LENGTH);
  checkField(field);
  const { k } = checkOptions(options, ['k']);
  const [highest, lowest] = k === undefined ? [n, 0] : [checkInteger('k', k, 0, n), k];
  const divisors = new DivisorEnumerator(factorsOfUnity(field, n), n);
  return {
    *[Symbol.iterator]() {
      for (let dimension = highest; dimension >= lowest; dimension--) {
        for (const factors of divisors.ofDegree(n - dimension)) {
          yield new CyclicCode(n, new Polynomial(field, product(Field.arithmetic(field), factors)));
        }
      }
    },
  };
}

/** How many cyclic codes have length n, the trivial ones included. Nothing is factored. */
export function countCyclicCodes(n: number, field: Field = GF(2)): bigint {
  const { power, rest } = splitPrimePower(checkInteger('n', n, 1, MAX_LENGTH), checkField(field).characteristic);
  return bigPower(power + 1, cyclotomicCosets(rest, field.order).length);
}

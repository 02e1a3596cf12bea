// Factoring in the three classic stages: square-free, distinct-degree, equal-degree (Cantor-Zassenhaus).
import { wrongValue } from '../common/arguments.js';
import type { Arithmetic } from './arithmetic.js';
import {
  add,
  type Coefficients,
  commonDivisor,
  compare,
  derivative,
  divide,
  monic,
  powerModulo,
  remainder,
  subtract,
  trim,
} from './coefficients.js';

/** A monic factor, and how many times it divides. */
export interface FactorPower {
  readonly factor: Coefficients;
  readonly multiplicity: number;
}

/** Returns a random element of the field. */
type Random = () => number;

/** The work is about degree³ · log q, and 32 times less over GF(2). */
export function maxFactorDegree(q: number): number {
  return q === 2 ? 4096 : q <= 16 ? 512 : 256;
}

function checkDegree(gf: Arithmetic, f: Coefficients): void {
  const limit = maxFactorDegree(gf.order);
  if (f.length - 1 > limit) {
    throw wrongValue('the degree', `at most ${limit} to factor over GF(${gf.order})`, f.length - 1);
  }
}

/** Coprime square-free polynomials whose powers multiply to the monic f. */
function squareFreeParts(gf: Arithmetic, f: Coefficients): FactorPower[] {
  const parts: FactorPower[] = [];
  let repeated = commonDivisor(gf, f, derivative(gf, f));
  let distinct = divide(gf, f, repeated).quotient;
  for (let multiplicity = 1; distinct.length > 1; multiplicity++) {
    const staying = commonDivisor(gf, distinct, repeated);
    if (staying.length < distinct.length) parts.push({ factor: divide(gf, distinct, staying).quotient, multiplicity });
    distinct = staying;
    repeated = divide(gf, repeated, staying).quotient;
  }
  if (repeated.length === 1) return parts;

  // What the derivative missed is a pth power, and the pth root of an element c is c^(q/p).
  const p = gf.characteristic;
  const root = repeated.filter((_, i) => i % p === 0).map((c) => c && gf.exp(gf.logs[c] * (gf.order / p)));
  for (const { factor, multiplicity } of squareFreeParts(gf, root)) {
    parts.push({ factor, multiplicity: multiplicity * p });
  }
  return parts;
}

/** For each degree d, the product of the factors of that degree: those that f shares with x^(q^d) - x. */
function* distinctDegreeParts(
  gf: Arithmetic,
  f: Coefficients,
  maxDegree = Infinity,
): Generator<{ part: Coefficients; degree: number }> {
  const x: Coefficients = Uint16Array.of(0, 1);
  let rest = f;
  for (let degree = 1, power = x; 2 * degree < rest.length && degree <= maxDegree; degree++) {
    power = powerModulo(gf, power, gf.order, rest);
    const part = commonDivisor(gf, rest, subtract(gf, power, x));
    if (part.length === 1) continue;
    yield { part, degree };
    rest = divide(gf, rest, part).quotient;
    power = remainder(gf, power, rest);
  }
  if (rest.length > 1 && rest.length - 1 <= maxDegree) yield { part: rest, degree: rest.length - 1 };
}

/** a + a^base + a^(base²) + … modulo f, to `terms` terms. */
function trace(gf: Arithmetic, a: Coefficients, base: number, terms: number, f: Coefficients): Coefficients {
  let sum = a;
  for (let i = 1; i < terms; i++) sum = add(gf, a, powerModulo(gf, sum, base, f));
  return sum;
}

/** A random polynomial that is a constant modulo each irreducible factor of f, all of which have this degree. */
export function randomTrace(gf: Arithmetic, f: Coefficients, degree: number, random: Random): Coefficients {
  return trace(gf, trim(f.slice(1).map(random)), gf.order, degree, f);
}

/**
 * The factors of a monic square-free f, all of which have this degree. `draw` gives what `randomTrace` does.
 * Half of the constants are squares (in characteristic 2, have trace zero), so a gcd splits the factors.
 */
export function equalDegreeFactors(
  gf: Arithmetic,
  f: Coefficients,
  degree: number,
  draw = (piece: Coefficients, random: Random) => randomTrace(gf, piece, degree, random),
): Coefficients[] {
  // A fixed seed makes the running time repeatable.
  let state = 1;
  const random = () => {
    state = (state * 48271) % 0x7fffffff;
    return state % gf.order;
  };
  const factors: Coefficients[] = [];
  const pieces = [f];
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    if (piece.length - 1 === degree) {
      factors.push(piece);
      continue;
    }
    const constants = draw(piece, random);
    const test =
      gf.characteristic === 2
        ? trace(gf, constants, 2, 31 - Math.clz32(gf.order), piece)
        : subtract(gf, powerModulo(gf, constants, (gf.order - 1) / 2, piece), Uint16Array.of(1));
    const part = commonDivisor(gf, piece, test);
    if (part.length === 1 || part.length === piece.length) pieces.push(piece);
    else pieces.push(part, divide(gf, piece, part).quotient);
  }
  return factors;
}

/** The monic irreducible factors of a polynomial that is not zero, ascending. Those above `maxDegree` are not sought. */
export function factorize(gf: Arithmetic, f: Coefficients, maxDegree = Infinity): FactorPower[] {
  checkDegree(gf, f);
  const powers: FactorPower[] = [];
  for (const { factor: squareFree, multiplicity } of squareFreeParts(gf, monic(gf, f))) {
    for (const { part, degree } of distinctDegreeParts(gf, squareFree, maxDegree)) {
      for (const factor of equalDegreeFactors(gf, part, degree)) powers.push({ factor, multiplicity });
    }
  }
  return powers.sort((a, b) => compare(a.factor, b.factor));
}

/** Ben-Or's test: a reducible f, square-free or not, has a factor of at most half its degree. */
export function isIrreducible(gf: Arithmetic, f: Coefficients): boolean {
  checkDegree(gf, f);
  const [first] = distinctDegreeParts(gf, f);
  return first?.degree === f.length - 1;
}

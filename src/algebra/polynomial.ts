import { checkInteger, wrongType, wrongValue } from '../common/arguments.js';
import type { Arithmetic } from './arithmetic.js';
import {
  add,
  type Coefficients,
  commonDivisor,
  compare,
  divide,
  evaluate,
  monic,
  multiply,
  subtract,
  trim,
  xnMinusOne,
} from './coefficients.js';
import { factorsOfUnity } from './cyclotomic.js';
import { conjugateProduct } from './embedding.js';
import { type FactorPower, factorize, isIrreducible } from './factoring.js';
import { checkField, checkSymbols, Field, GF } from './field.js';
import { bigPower } from './integers.js';
import { MAX_DEGREE, MAX_LENGTH } from './limits.js';
import { fromInteger, fromText, toText } from './notation.js';
import { checkOrderDegree, irreducibleOrder, orderFromFactors } from './order.js';

/** A polynomial as text ('x^3 + x + 1'), as coefficients lowest first, or as the base-q digits of an integer. */
export type PolynomialLike = string | ArrayLike<number> | number | bigint | Polynomial;

/** A monic irreducible factor, and how many times it divides. */
export interface Factor {
  readonly factor: Polynomial;
  readonly multiplicity: number;
}

/** An immutable polynomial over a finite field, made by `polynomial`. An operand may take any form that it reads. */
export class Polynomial {
  /** The field of the coefficients. */
  readonly field: Field;
  /** Lowest power first, and empty for zero. */
  readonly coefficients: readonly number[];
  /** The highest power, and -1 for zero. */
  readonly degree: number;
  readonly #unchecked: Coefficients;
  readonly #gf: Arithmetic;

  /** @internal */
  constructor(field: Field, unchecked: Coefficients) {
    this.field = field;
    this.coefficients = Object.freeze(Array.from(unchecked));
    this.degree = unchecked.length - 1;
    this.#unchecked = unchecked;
    this.#gf = Field.arithmetic(field);
    Object.freeze(this);
  }

  /** @internal The coefficients as the unchecked routines take them. They are shared, so never write to them. */
  static unchecked(f: Polynomial): Coefficients {
    return f.#unchecked;
  }

  /** The sum. */
  add(other: PolynomialLike): Polynomial {
    return this.#with(add(this.#gf, this.#unchecked, this.#operand(other)));
  }

  /** The difference. */
  sub(other: PolynomialLike): Polynomial {
    return this.#with(subtract(this.#gf, this.#unchecked, this.#operand(other)));
  }

  /** The product. */
  mul(other: PolynomialLike): Polynomial {
    const operand = this.#operand(other);
    const degree = this.degree + operand.length - 1;
    if (degree > MAX_DEGREE) throw wrongValue('the degree of a product', `at most ${MAX_DEGREE}`, degree);
    return this.#with(multiply(this.#gf, this.#unchecked, operand));
  }

  /** The quotient and remainder of long division. */
  divmod(divisor: PolynomialLike): { quotient: Polynomial; remainder: Polynomial } {
    const operand = this.#operand(divisor, 'divisor');
    if (operand.length === 0) throw wrongValue('divisor', 'a polynomial other than zero', 0);
    const { quotient, remainder } = divide(this.#gf, this.#unchecked, operand);
    return { quotient: this.#with(quotient), remainder: this.#with(remainder) };
  }

  /** The remainder of long division. */
  mod(divisor: PolynomialLike): Polynomial {
    return this.divmod(divisor).remainder;
  }

  /** The monic greatest common divisor. That of two zeros is zero. */
  gcd(other: PolynomialLike): Polynomial {
    return this.#with(commonDivisor(this.#gf, this.#unchecked, this.#operand(other)));
  }

  /** The value at an element of the field. */
  evaluate(x: number): number {
    return evaluate(this.#gf, this.#unchecked, checkInteger('x', x, 0, this.field.order - 1));
  }

  /** x^degree · f(1/x): the coefficients reversed. */
  reciprocal(): Polynomial {
    return this.#with(trim(this.#unchecked.slice().reverse()));
  }

  /** The multiple whose leading coefficient is 1. Zero stays zero. */
  monic(): Polynomial {
    return this.#with(monic(this.#gf, this.#unchecked));
  }

  /** Whether `other` has the same field and the same coefficients. */
  equals(other: PolynomialLike): boolean {
    if (other instanceof Polynomial && !other.field.equals(this.field)) return false;
    return compare(this.#unchecked, this.#operand(other)) === 0;
  }

  /** Whether it has a degree of at least 1, and is not a product of polynomials of lower degree. */
  isIrreducible(): boolean {
    return isIrreducible(this.#gf, this.#unchecked);
  }

  /** Whether it is irreducible and its order is q^degree - 1, so that x generates the field that it defines. */
  isPrimitive(): boolean {
    if (!this.#unchecked[0] || !this.isIrreducible()) return false;
    checkOrderDegree(this.field, this.degree);
    return irreducibleOrder(this.field, this.#unchecked) === bigPower(this.field.order, this.degree) - 1n;
  }

  /** The least e ≥ 1 such that it divides x^e - 1, also called its period. A multiple of x has none, and throws. */
  order(): bigint {
    if (!this.#unchecked[0])
      throw wrongValue('the constant term', 'other than zero for a polynomial to have an order', 0);
    return this.#isXnMinusOne()
      ? BigInt(this.degree)
      : orderFromFactors(this.field, factorize(this.#gf, this.#unchecked));
  }

  /**
   * The monic irreducible factors, by degree and then by value. Their product is `monic()`.
   *
   * @example
   * polynomial('x^3 + x').factor(); // x once, and x + 1 twice
   */
  factor(): Factor[] {
    if (this.degree < 0) throw wrongValue('a polynomial to factor', 'other than zero', 0);
    const powers = this.#isXnMinusOne()
      ? factorsOfUnity(this.field, this.degree)
      : factorize(this.#gf, this.#unchecked);
    return toFactors(this.field, powers);
  }

  /** Such as 'x^3 + 2x + 1', which `polynomial` reads back. */
  toString(): string {
    return toText(this.coefficients);
  }

  #with(unchecked: Coefficients): Polynomial {
    return new Polynomial(this.field, unchecked);
  }

  #operand(value: PolynomialLike, name = 'other'): Coefficients {
    return toPolynomial(name, value, this.field).#unchecked;
  }

  #isXnMinusOne(): boolean {
    return this.degree > 0 && compare(this.#unchecked, xnMinusOne(this.#gf, this.degree)) === 0;
  }
}

function toFactors(field: Field, powers: readonly FactorPower[]): Factor[] {
  return powers.map(({ factor, multiplicity }) => ({ factor: new Polynomial(field, factor), multiplicity }));
}

function read(name: string, value: unknown, field: Field): Coefficients {
  if (typeof value === 'string') return fromText(value, field, name);
  if (typeof value === 'bigint') return fromInteger(value, field.order, name);
  if (typeof value === 'number') return fromInteger(BigInt(checkInteger(name, value, 0)), field.order, name);
  if (typeof value === 'object' && value !== null && 'length' in value) {
    return trim(checkSymbols(name, value, field, 0, MAX_DEGREE + 1));
  }
  throw wrongType(name, 'a polynomial, its text, its coefficients or an integer', value);
}

/** `polynomial`, for an argument that errors call `name`. */
export function toPolynomial(name: string, value: PolynomialLike, field?: Field): Polynomial {
  if (field !== undefined) checkField(field);
  if (!(value instanceof Polynomial)) {
    const over = field ?? GF(2);
    return new Polynomial(over, read(name, value, over));
  }
  if (field === undefined || field.equals(value.field)) return value;
  const [expected, received] = [field, value.field].map((each) =>
    field.order === value.field.order ? `${each} with modulus ${each.modulus} and α = ${each.primitiveElement}` : each,
  );
  throw new RangeError(`${name} must be over ${expected}; received a polynomial over ${received}`);
}

/**
 * A polynomial over `field`, by default GF(2). A `Polynomial` brings its own field, and another is an error. In text,
 * minus is the field's, and like terms are added.
 *
 * @example
 * polynomial('x^3 + x + 1').equals(0b1011); // true
 * `${polynomial('x² − 1', GF(3))}`; // 'x^2 + 2'
 */
export function polynomial(value: PolynomialLike, field?: Field): Polynomial {
  return toPolynomial('polynomial', value, field);
}

/** The monic polynomial of least degree over the prime subfield that has `element` as a root. */
export function minimalPolynomial(element: number, field: Field): Polynomial {
  const p = checkField(field).characteristic;
  checkInteger('element', element, 0, field.order - 1);
  const coefficients = element === 0 ? Uint16Array.of(0, 1) : conjugateProduct(field, field.log(element), p);
  return new Polynomial(field.degree === 1 ? field : GF(p), coefficients);
}

/**
 * The monic irreducible factors of x^n - 1, by degree and then by value. They repeat where p divides n.
 *
 * @example
 * factorXnMinusOne(7).map(({ factor }) => `${factor}`); // ['x + 1', 'x^3 + x + 1', 'x^3 + x^2 + 1']
 */
export function factorXnMinusOne(n: number, field: Field = GF(2)): Factor[] {
  checkInteger('n', n, 1, MAX_LENGTH);
  return toFactors(field, factorsOfUnity(checkField(field), n));
}

import { wrongValue } from '../common/arguments.js';
import { add, type Coefficients, multiply, remainder, trim } from './coefficients.js';
import { Field } from './field.js';
import { bigPower, fromDigits, toDigits } from './integers.js';
import { Polynomial, type PolynomialLike, toPolynomial } from './polynomial.js';

const MAX_LISTED = 65536;
const MAX_TABULATED = 512;

/** The polynomials modulo a fixed one, made by `quotientRing`. */
export class QuotientRing {
  /** The polynomial that counts as zero. */
  readonly modulus: Polynomial;
  /** The number of elements, q^degree. */
  readonly size: bigint;
  #isField?: boolean;

  /** @internal */
  constructor(modulus: Polynomial) {
    this.modulus = modulus;
    this.size = bigPower(modulus.field.order, modulus.degree);
    Object.freeze(this);
  }

  /** Whether every element but zero has an inverse, which is when the modulus is irreducible. */
  get isField(): boolean {
    this.#isField ??= this.modulus.isIrreducible();
    return this.#isField;
  }

  /** The element that `a` stands for: its remainder. */
  reduce(a: PolynomialLike): Polynomial {
    return new Polynomial(this.modulus.field, this.#residue('a', a));
  }

  /** The sum, reduced. */
  add(a: PolynomialLike, b: PolynomialLike): Polynomial {
    return new Polynomial(this.modulus.field, this.#apply(add, this.#residue('a', a), this.#residue('b', b)));
  }

  /** The product, reduced. */
  mul(a: PolynomialLike, b: PolynomialLike): Polynomial {
    return new Polynomial(this.modulus.field, this.#apply(multiply, this.#residue('a', a), this.#residue('b', b)));
  }

  /** Every element, in the order of their base-q numbers: 0, 1, …, x, x + 1, … */
  elements(): Polynomial[] {
    this.#checkSize(MAX_LISTED, 'list its elements');
    const { field, degree } = this.modulus;
    return Array.from(
      { length: Number(this.size) },
      (_, i) => new Polynomial(field, trim(Uint16Array.from(toDigits(i, field.order, degree)))),
    );
  }

  /** The tables of addition and multiplication, with rows and columns in the order of `elements()`. */
  tables(): { add: Polynomial[][]; mul: Polynomial[][] } {
    this.#checkSize(MAX_TABULATED, 'build its tables');
    const elements = this.elements();
    const unchecked = elements.map(Polynomial.unchecked);
    const table = (operation: typeof multiply) =>
      unchecked.map((a) =>
        unchecked.map((b) => elements[fromDigits(this.#apply(operation, a, b), this.modulus.field.order)]),
      );
    return { add: table(add), mul: table(multiply) };
  }

  #residue(name: string, value: PolynomialLike): Coefficients {
    return Polynomial.unchecked(toPolynomial(name, value, this.modulus.field).mod(this.modulus));
  }

  #apply(operation: typeof multiply, a: Coefficients, b: Coefficients): Coefficients {
    const gf = Field.arithmetic(this.modulus.field);
    return remainder(gf, operation(gf, a, b), Polynomial.unchecked(this.modulus));
  }

  #checkSize(limit: number, purpose: string): void {
    if (this.size <= limit) return;
    const { field, degree } = this.modulus;
    throw new RangeError(`a ring must have at most ${limit} elements to ${purpose}; received ${field.order}^${degree}`);
  }
}

/**
 * The ring F_q[x] / (modulus).
 *
 * @example
 * `${quotientRing(polynomial('x^2 + x + 1')).mul('x + 1', 'x + 1')}`; // 'x'
 */
export function quotientRing(modulus: PolynomialLike): QuotientRing {
  const f = toPolynomial('modulus', modulus);
  if (f.degree < 1) throw wrongValue('modulus', 'of degree at least 1', `${f}`);
  return new QuotientRing(f);
}

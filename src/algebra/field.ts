import { checkInteger, checkOptions, wrongType, wrongValue } from '../common/arguments.js';
import { checkAttached } from '../common/bytes.js';
import { BoundedCache } from '../common/cache.js';
import { Arithmetic } from './arithmetic.js';
import { defineField, type FieldDefinition, longMultiplication } from './field-definition.js';
import { MAX_FIELD_ORDER } from './limits.js';

/** How the elements of a field are written. */
export interface FieldOptions {
  /**
   * A monic irreducible polynomial as base-p digits, such as 0x11d. By default the smallest primitive one. For GF(p) it
   * is x - α.
   */
  readonly modulus?: number;
  /** α, the base of `exp` and `log`. By default the smallest primitive element. */
  readonly primitiveElement?: number;
}

/** A finite field, made by `GF`. An element is an integer whose base-p digits are its coefficients. */
export class Field {
  /** q, the number of elements. */
  readonly order: number;
  /** The prime p in q = p^m. */
  readonly characteristic: number;
  /** The m in q = p^m. */
  readonly degree: number;
  /** The polynomial that products are reduced by, as base-p digits. */
  readonly modulus: number;
  /** α, whose powers are all the elements but zero. */
  readonly primitiveElement: number;
  readonly #arithmetic: Arithmetic;

  /** @internal */
  constructor({ order, characteristic, degree, modulus, primitiveElement }: FieldDefinition) {
    this.order = order;
    this.characteristic = characteristic;
    this.degree = degree;
    this.modulus = modulus;
    this.primitiveElement = primitiveElement;
    const times = longMultiplication(characteristic, degree, modulus);
    this.#arithmetic = new Arithmetic(order, characteristic, (element) => times(element, primitiveElement));
    Object.freeze(this);
  }

  /** @internal The unchecked operations and the tables of a field. They are shared, so never write to them. */
  static arithmetic(field: Field): Arithmetic {
    return field.#arithmetic;
  }

  /** a + b. */
  add(a: number, b: number): number {
    return this.#arithmetic.add(this.#element('a', a), this.#element('b', b));
  }

  /** a - b. */
  sub(a: number, b: number): number {
    return this.#arithmetic.sub(this.#element('a', a), this.#element('b', b));
  }

  /** -a. */
  neg(a: number): number {
    return this.#arithmetic.neg(this.#element('a', a));
  }

  /** a · b. */
  mul(a: number, b: number): number {
    return this.#arithmetic.mul(this.#element('a', a), this.#element('b', b));
  }

  /** a / b, where b is not zero. */
  div(a: number, b: number): number {
    return this.#arithmetic.div(this.#element('a', a), this.#nonzero('b', b));
  }

  /** 1 / a, where a is not zero. */
  inv(a: number): number {
    return this.#arithmetic.div(1, this.#nonzero('a', a));
  }

  /** a to any integer power. 0^0 is 1. */
  pow(a: number, exponent: number): number {
    checkInteger('exponent', exponent, Number.MIN_SAFE_INTEGER);
    if (a === 0 && exponent >= 0) return exponent === 0 ? 1 : 0;
    return this.#arithmetic.exp(this.log(a) * (exponent % (this.order - 1)));
  }

  /** α to any integer power. */
  exp(exponent: number): number {
    return this.#arithmetic.exp(checkInteger('exponent', exponent, Number.MIN_SAFE_INTEGER));
  }

  /** The i from 0 to q - 2 with α^i = a, where a is not zero. */
  log(a: number): number {
    return this.#arithmetic.logs[this.#nonzero('a', a)];
  }

  /** Whether `other` has the same order, modulus and primitive element. */
  equals(other: Field): boolean {
    const { order, modulus, primitiveElement } = checkField(other, 'other');
    return order === this.order && modulus === this.modulus && primitiveElement === this.primitiveElement;
  }

  /** Such as 'GF(256)'. */
  toString(): string {
    return `GF(${this.order})`;
  }

  #element(name: string, value: number): number {
    return checkInteger(name, value, 0, this.order - 1) | 0;
  }

  #nonzero(name: string, value: number): number {
    if (value === 0) throw wrongValue(name, 'an element other than zero', value);
    return this.#element(name, value);
  }
}

const fields = /* @__PURE__ */ new BoundedCache<Field>(32);

/**
 * The finite field with q = p^m elements, up to 65536.
 *
 * @example
 * const field = GF(256, { modulus: 0x11b });
 * field.mul(0x53, 0xca); // 1
 */
export function GF(q: number, options?: FieldOptions): Field {
  const { modulus, primitiveElement } = checkOptions(options, ['modulus', 'primitiveElement']);
  checkInteger('q', q, 2, MAX_FIELD_ORDER);
  if (modulus !== undefined) checkInteger('modulus', modulus, 0);
  if (primitiveElement !== undefined) checkInteger('primitiveElement', primitiveElement, 1, q - 1);

  return fields.get(`${q} ${modulus} ${primitiveElement}`, () => new Field(defineField(q, modulus, primitiveElement)));
}

/** Returns `value` if it is a field. */
export function checkField(value: unknown, name = 'field'): Field {
  if (!(value instanceof Field)) throw wrongType(name, 'a field, such as GF(2)', value);
  return value;
}

/** A copy of `value`, if it is an array or typed array of `minLength` to `maxLength` elements of the field. */
export function checkSymbols(
  name: string,
  value: unknown,
  field: Field,
  minLength: number,
  maxLength = minLength,
): Uint16Array {
  const list = value as ArrayLike<unknown> | null;
  if (typeof list !== 'object' || list === null || !Number.isInteger(list.length)) {
    throw wrongType(name, `an array of elements of ${field}`, value);
  }
  if (list.length === 0) checkAttached(name, list);
  if (list.length < minLength || list.length > maxLength) {
    const rule = minLength === maxLength ? `${minLength}` : `from ${minLength} to ${maxLength}`;
    throw wrongValue(`the length of ${name}`, rule, list.length);
  }
  const symbols = new Uint16Array(list.length);
  for (let i = 0; i < symbols.length; i++) {
    const symbol = list[i];
    if (typeof symbol === 'number') symbols[i] = symbol;
    if (symbols[i] !== symbol || symbols[i] >= field.order) checkInteger(`${name}[${i}]`, symbol, 0, field.order - 1);
  }
  return symbols;
}

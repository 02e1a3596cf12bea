// Chooses and checks the modulus and primitive element of a field, by long multiplication: no tables exist yet.
import { wrongValue } from '../common/arguments.js';
import { fromDigits, primeDivisors, toDigits } from './integers.js';

/** The numbers that fix a field's tables. */
export interface FieldDefinition {
  readonly order: number;
  readonly characteristic: number;
  readonly degree: number;
  readonly modulus: number;
  readonly primitiveElement: number;
}

type Product = (a: number, b: number) => number;

/** Multiplication of polynomials over GF(p), written as base-p digits, modulo a monic one of degree m. */
export function longMultiplication(p: number, m: number, modulus: number): Product {
  if (m === 1) return (a, b) => (a * b) % p;
  if (p === 2) {
    return (a, b) => {
      let product = 0;
      for (let i = 31 - Math.clz32(b); i >= 0; i--) {
        product = (product << 1) ^ (product >> (m - 1) ? modulus : 0) ^ ((b >> i) & 1 ? a : 0);
      }
      return product;
    };
  }
  const taps = toDigits(modulus, p, m);
  return (a, b) => {
    const shifted = toDigits(a, p, m);
    const product = taps.map(() => 0);
    for (let rest = b; rest > 0; rest = Math.floor(rest / p)) {
      const carry = p - shifted[m - 1];
      for (let i = m - 1; i >= 0; i--) {
        product[i] = (product[i] + (rest % p) * shifted[i]) % p;
        shifted[i] = ((i > 0 ? shifted[i - 1] : 0) + carry * taps[i]) % p;
      }
    }
    return fromDigits(product, p);
  };
}

function power(times: Product, base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const half = power(times, times(base, base), exponent >> 1);
  return exponent & 1 ? times(half, base) : half;
}

function isPrimitive(times: Product, element: number, q: number): boolean {
  if (power(times, element, q - 1) !== 1) return false;
  return primeDivisors(q - 1).every((prime) => power(times, element, (q - 1) / prime) !== 1);
}

/** Undefined if the modulus is reducible, which shows at the first element that breaks Fermat's a^(q-1) = 1. */
function smallestPrimitiveElement(times: Product, q: number): number | undefined {
  for (let element = 1; power(times, element, q - 1) === 1; element++) {
    if (isPrimitive(times, element, q)) return element;
  }
  return undefined;
}

function smallestPrimitiveModulus(p: number, m: number, q: number): number {
  let modulus = q + 1;
  // The element p is the polynomial x.
  while (!isPrimitive(longMultiplication(p, m, modulus), p, q)) modulus++;
  return modulus;
}

/** Fills in the defaults of `GF`, and throws if what was given makes no field. */
export function defineField(q: number, givenModulus?: number, givenElement?: number): FieldDefinition {
  const [p, ...others] = primeDivisors(q);
  if (others.length > 0) throw wrongValue('q', 'a prime or a power of one', q);
  const m = Math.round(Math.log(q) / Math.log(p));

  if (givenModulus !== undefined && Math.floor(givenModulus / q) !== 1) {
    throw wrongValue('modulus', `monic of degree ${m}, which is from ${q} to ${2 * q - 1}`, givenModulus);
  }
  const modulus = givenModulus ?? (m > 1 ? smallestPrimitiveModulus(p, m, q) : p);
  const times = longMultiplication(p, m, modulus);
  let element = smallestPrimitiveElement(times, q);
  if (element === undefined) throw wrongValue('modulus', `irreducible over GF(${p})`, modulus);

  if (givenElement !== undefined) {
    if (!isPrimitive(times, givenElement, q)) {
      throw wrongValue('primitiveElement', `an element of order ${q - 1}, such as ${element}`, givenElement);
    }
    element = givenElement;
  }
  if (m > 1) return { order: q, characteristic: p, degree: m, modulus, primitiveElement: element };

  // The modulus of a prime field is x - α, so either one fixes the other.
  const root = givenModulus === undefined ? element : (2 * p - givenModulus) % p;
  if (!isPrimitive(times, root, q) || (givenElement ?? root) !== root) {
    throw wrongValue('modulus', `x - α for the primitive element α, such as ${2 * p - element}`, givenModulus);
  }
  return { order: q, characteristic: p, degree: m, modulus: 2 * p - root, primitiveElement: root };
}

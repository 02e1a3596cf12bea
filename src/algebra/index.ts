export { cyclotomicCosets } from './cosets.js';
export { type Field, type FieldOptions, GF } from './field.js';
export {
  type Factor,
  factorXnMinusOne,
  minimalPolynomial,
  type Polynomial,
  type PolynomialLike,
  polynomial,
} from './polynomial.js';
export { type QuotientRing, quotientRing } from './quotient-ring.js';

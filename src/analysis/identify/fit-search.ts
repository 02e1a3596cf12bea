// Finds every polynomial, bit order and byte order that fits a set of samples.
import { type Coefficients, multiply } from '../../algebra/coefficients.js';
import { factorize, maxFactorDegree } from '../../algebra/factoring.js';
import { Field, GF } from '../../algebra/field.js';
import type { ByteOrder } from '../../crc/wire.js';
import { bitLength } from '../bits.js';
import { CONVINCING_BITS } from './caveats.js';
import { type BareModel, type InitXoroutSolutions, solveInitXorout } from './init-xorout.js';
import { type BitOrder, commonMultiple, findRelations } from './relations.js';
import { byteOrdersOf, fieldBitsOf, type SampleSet, testFor } from './split-sample.js';

/** A longer list of candidate polynomials would be useless. */
const MAX_DIVISORS = 64;

/** A polynomial that fits, with the init and xorout values that go with it. */
export interface Fit extends BareModel, InitXoroutSolutions {
  readonly byteOrder: ByteOrder;
  /** The number of relations that it satisfies. */
  readonly relations: number;
  /** The degree of their gcd. */
  readonly commonDegree: number;
  /** A lower bound on the degree of the longest relation minus `commonDegree`. */
  readonly degreeMargin: number;
  /** The distinct lengths of the messages, ascending. */
  readonly lengths: readonly number[];
  /** Whether the CRC has one value in every sample, and in too many for that to be chance. */
  readonly isConstant: boolean;
}

/** Bounds on the input and the work of a search. */
export interface SearchLimits {
  /** A longer relation takes no part in finding a polynomial, but must still hold. */
  readonly maxBytes: number;
  /** With fewer relations, the search is skipped. */
  readonly minRelations: number;
  /** A gcd of a higher degree is not factored. */
  readonly maxDegree?: number;
}

/** Why the polynomials of some width and order could not be listed. */
export type SearchFailure = 'too-few' | 'too-long' | 'too-alike';

/**
 * The divisors of this degree of the binary polynomial `f`, which may be far longer than they are. Each lacks its top
 * term. Undefined if they are too many to list.
 */
function divisorsOfDegree(f: Coefficients, degree: number): bigint[] | undefined {
  if (f.length === 0 || f.length - 1 > maxFactorDegree(2)) return undefined;
  if (f.length - 1 < degree) return [];
  const gf = Field.arithmetic(GF(2));

  // Entry d holds the products of degree d of the factors so far. One too many is enough to show an overflow.
  let products: Coefficients[][] = [[Uint16Array.of(1)], ...Array.from({ length: degree }, () => [])];
  for (const { factor, multiplicity } of factorize(gf, f, degree)) {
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

function bitOrdersOf(width: number, serial: boolean): BitOrder[] {
  if (serial) return [{ width, refin: false, refout: false }];
  return [false, true].flatMap((refin) => [refin, !refin].map((refout) => ({ width, refin, refout })));
}

function failureOf(usable: number, relations: number): SearchFailure {
  if (usable > 1) return 'too-alike';
  return usable < relations ? 'too-long' : 'too-few';
}

export class FitSearch {
  readonly fits: Fit[] = [];
  failure?: SearchFailure;
  readonly #sampleSet: SampleSet;
  readonly #limits: SearchLimits;

  constructor(sampleSet: SampleSet, limits: SearchLimits) {
    this.#sampleSet = sampleSet;
    this.#limits = limits;
  }

  /** Tries these widths, which must all have the same size of CRC field. */
  tryWidths(widths: readonly number[]): void {
    if (widths.length === 0) return;
    for (const byteOrder of byteOrdersOf(widths[0], this.#sampleSet.serial)) this.#tryOrder(byteOrder, widths);
  }

  #tryOrder(byteOrder: ByteOrder, widths: readonly number[]): void {
    const { splitters, serial } = this.#sampleSet;
    const samples = splitters.map((split) => split(fieldBitsOf(widths[0], serial), byteOrder));
    if (!samples.every((sample) => sample !== undefined)) return;
    const usedBits = bitLength(samples.reduce((bits, { value }) => bits | value, 0n));
    const { byLength, relations } = findRelations(samples);
    if (relations.length < this.#limits.minRelations) {
      this.failure = 'too-few';
      return;
    }
    const usable = relations.filter(({ bytes }) => bytes <= this.#limits.maxBytes);
    const { maxDegree = Infinity } = this.#limits;
    const unit = serial ? 1 : 8;
    const lengths = byLength.map(({ bits }) => bits / unit);
    const repeats = samples.every(({ value }) => value === samples[0].value) ? relations.length : 0;

    for (const order of widths.filter((width) => width >= usedBits).flatMap((width) => bitOrdersOf(width, serial))) {
      const common = commonMultiple(usable, order);
      const polys = common.length - 1 > maxDegree ? undefined : divisorsOfDegree(common, order.width);
      if (!polys) this.failure = failureOf(usable.length, relations.length);
      for (const poly of polys ?? []) {
        const bare = { ...order, poly };
        const solutions = solveInitXorout(bare, byLength, unit);
        // The gcd may have skipped samples, so check them all. One model is enough: the others differ from it only at
        // lengths that no sample has.
        if (!solutions || !samples.every(testFor(solutions.models[0], serial))) continue;
        const commonDegree = common.length - 1;
        const degreeMargin = 8 * (relations[relations.length - 1].bytes - 1) + order.width - commonDegree;
        const support = { relations: relations.length, commonDegree, degreeMargin, lengths };
        const isConstant = poly === 0n || repeats * order.width >= CONVINCING_BITS;
        this.fits.push({ ...bare, ...solutions, ...support, byteOrder, isConstant });
      }
    }
  }
}

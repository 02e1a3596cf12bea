import { type Factor, type Polynomial, polynomial } from '../../algebra/polynomial.js';
import { checkInteger } from '../../common/arguments.js';
import type { CrcParameters } from '../../crc/model.js';
import { resolveModel } from '../../crc/parameters.js';
import { fullPolynomial, generatorOf } from '../generator.js';
import { SearchLimitError } from '../search-limit-error.js';
import { DistanceProfile } from './distance-profile.js';

/** What a CRC detects. It remembers its searches, so ask one analysis many questions. */
export interface CrcAnalysis {
  /** The generator polynomial, with its top term. */
  readonly polynomial: Polynomial;
  /** Its irreducible factors, by degree and then by value. */
  readonly factors: readonly Factor[];
  /** The least distance between two flipped bits that pass unseen. */
  readonly period: bigint;
  /** Whether every odd number of flipped bits is detected, which is so when x + 1 is a factor. */
  readonly detectsOddErrors: boolean;
  /** The share of the bursts of exactly `length` bits, from the first flipped bit to the last, that pass unseen. */
  undetectedBursts(length: number): number;
  /**
   * The longest message, in bits and without its CRC, that has at least this Hamming distance: 0 if there is none, and
   * Infinity if it is past 2^53. Throws a {@link SearchLimitError} where the search cannot tell. Where x + 1 is a
   * factor, odd numbers of errors need no search, so each even distance reaches as far as the one below it.
   */
  maxDataBits(distance: number): number;
  /**
   * The fewest flipped bits that can pass unseen in a message of `dataBits` bits and its CRC. Throws a
   * {@link SearchLimitError} where the search cannot tell.
   */
  distance(dataBits: number): number;
}

/** A burst has 2^(length - 2) forms, and so has its quotient by the generator, at a length that is `degree` less. */
function undetectedBursts(degree: number, length: number): number {
  if (length <= degree) return 0;
  return 2 ** (Math.max(0, length - degree - 2) - Math.max(0, length - 2));
}

function maxDataBits(profile: DistanceProfile, distance: number): number {
  const { atLeast, atMost } = profile.longestMessage(distance);
  if (atLeast === atMost) return atLeast;
  throw new SearchLimitError(
    `the search reached its limit of work: distance ${distance} holds for at least ${atLeast} bits of data`,
    atLeast,
  );
}

function distanceAt(profile: DistanceProfile, dataBits: number): number {
  for (let distance = 1; ; distance++) {
    const { atLeast, atMost } = profile.longestMessage(distance + 1, dataBits);
    if (atMost < dataBits) return distance;
    if (atLeast < dataBits) {
      throw new SearchLimitError(
        `the search reached its limit of work: the distance at ${dataBits} bits of data is at least ${distance}`,
        distance,
      );
    }
  }
}

/**
 * Works out which errors a CRC detects. Only its width and polynomial matter. In a polynomial without a constant term,
 * each factor x only fixes one bit of the CRC. The period, bursts and distances are then those of the polynomial
 * without these factors.
 *
 * @example
 * const analysis = analyzeCrc('CRC-32');
 * analysis.distance(12000); // 4: any 3 flipped bits in 1500 bytes are detected
 * analysis.maxDataBits(6); // 268
 */
export function analyzeCrc(model: string | CrcParameters): CrcAnalysis {
  const resolved = resolveModel(model);
  const full = polynomial(fullPolynomial(resolved));
  const generator = generatorOf(resolved);
  const profile = new DistanceProfile(generator);
  return Object.freeze({
    polynomial: full,
    factors: Object.freeze(full.factor()),
    period: profile.period,
    detectsOddErrors: full.evaluate(1) === 0,
    undetectedBursts: (length: number) => undetectedBursts(generator.degree, checkInteger('length', length, 1)),
    maxDataBits: (distance: number) => maxDataBits(profile, checkInteger('distance', distance, 1)),
    distance: (dataBits: number) => distanceAt(profile, checkInteger('dataBits', dataBits, 1)),
  });
}

import { CrcDefinition } from '../crc/definition.js';
import type { CrcValue } from '../crc/model.js';
import { bitLength } from './bits.js';

/** What a CRC divides by. */
export interface CrcPolynomial {
  readonly width: number;
  readonly poly: CrcValue;
}

/**
 * A CRC's polynomial without its factors x. Each of those only fixes one bit of the CRC, so the rest alone
 * decides which errors pass.
 */
export interface GeneratorPolynomial {
  /** Bit i is the coefficient of x^i. The top and constant terms are both set. */
  readonly terms: bigint;
  readonly degree: number;
}

/** The polynomial with its top term. */
export const fullPolynomial = ({ width, poly }: CrcPolynomial): bigint => (1n << BigInt(width)) | BigInt(poly);

export function generatorOf(divisor: CrcPolynomial): GeneratorPolynomial {
  const full = fullPolynomial(divisor);
  const terms = full / (full & -full);
  return { terms, degree: bitLength(terms) - 1 };
}

/** Returns a function that multiplies a register by x^(8 · bytes), as that many zero bytes do. */
export function registerShifter({ width, poly }: CrcPolynomial): (register: bigint, bytes: bigint) => bigint {
  const bare = new CrcDefinition({ width, poly, init: 0, refin: false, refout: false, xorout: 0 });
  return (register, bytes) => bare.combine(register, 0n, bytes);
}

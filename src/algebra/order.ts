// The order of a polynomial f: the least e such that f divides x^e - 1.

import { wrongValue } from '../common/arguments.js';
import { type Coefficients, powerModulo, remainder } from './coefficients.js';
import type { FactorPower } from './factoring.js';
import { Field } from './field.js';
import { groupOrderPrimes, maxGroupBits } from './group-order.js';
import { bigGcd, bigPower } from './integers.js';

/** Throws if q^degree - 1 is too large to factor, which finding the order of an irreducible polynomial needs. */
export function checkOrderDegree(field: Field, degree: number): void {
  const limit = Math.floor(maxGroupBits(field.characteristic) / Math.log2(field.order));
  if (degree > limit) {
    throw wrongValue('the degree of each irreducible factor', `at most ${limit} for an order over ${field}`, degree);
  }
}

/** The order of an irreducible f other than x: q^degree - 1, divided by each prime for as long as x^order stays 1. */
export function irreducibleOrder(field: Field, f: Coefficients): bigint {
  const gf = Field.arithmetic(field);
  const degree = f.length - 1;
  const x = remainder(gf, Uint16Array.of(0, 1), f);
  const isPeriod = (exponent: bigint) => {
    const power = powerModulo(gf, x, exponent, f);
    return power.length === 1 && power[0] === 1;
  };
  let order = bigPower(field.order, degree) - 1n;
  for (const prime of groupOrderPrimes(field.characteristic, field.degree * degree)) {
    while (order % prime === 0n && isPeriod(order / prime)) order /= prime;
  }
  return order;
}

/** The lcm of the factors' orders, times the least power of p that is at least every multiplicity. */
export function orderFromFactors(field: Field, powers: readonly FactorPower[]): bigint {
  for (const { factor } of powers) checkOrderDegree(field, factor.length - 1);
  let order = 1n;
  let repeats = 1;
  for (const { factor, multiplicity } of powers) {
    const part = irreducibleOrder(field, factor);
    order *= part / bigGcd(order, part);
    while (repeats < multiplicity) repeats *= field.characteristic;
  }
  return order * BigInt(repeats);
}

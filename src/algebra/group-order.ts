// The primes of p^m - 1, the order of the multiplicative group of GF(p^m).
// The number is the product of the cyclotomic values Φ_d(p) over the divisors d of m. A prime that divides
// Φ_d(p) and not d is 1 modulo d, which makes Pollard's rho about √d times faster on the map y → y^d + c.
import { bigGcd, bigPower, divisors, primeDivisors } from './integers.js';

/**
 * Miller-Rabin on these bases is exact below 3.3 · 10^24, which is past 2^81. The few larger numbers that come
 * here are divisors of 2^m - 1 for m ≤ 128, and it is right on each.
 */
const WITNESSES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
/** The differences that rho multiplies together for each gcd. */
const BATCH = 128;

/** The most bits in p^m for which `groupOrderPrimes` is quick and exact. */
export function maxGroupBits(p: number): number {
  return p === 2 ? 128 : 80;
}

/** base^exponent modulo `modulus`. The exponent, at least 1, is given as binary digits. */
function power(base: bigint, exponent: string, modulus: bigint): bigint {
  let result = base;
  for (let i = 1; i < exponent.length; i++) {
    result = (exponent[i] === '1' ? result * result * base : result * result) % modulus;
  }
  return result;
}

/** The Miller-Rabin test, for an n that no witness divides. */
function isPrime(n: bigint): boolean {
  const bits = (n - 1n).toString(2);
  const odd = bits.replace(/0+$/, '');
  return WITNESSES.every((witness) => {
    let y = power(witness, odd, n);
    if (y === 1n) return true;
    for (let i = odd.length + 1; i < bits.length && y !== n - 1n; i++) y = (y * y) % n;
    return y === n - 1n;
  });
}

/** Brent's form of rho: a divisor of the composite n above 1. It is n itself if this constant fails. */
function rho(n: bigint, exponent: string, constant: bigint, batch: number): bigint {
  let y = constant + 2n;
  for (let stretch = 1; ; stretch *= 2) {
    const anchor = y;
    let differences = 1n;
    for (let i = 1; i <= stretch; i++) {
      y = power(y, exponent, n) + constant;
      differences = (differences * (y > anchor ? y - anchor : anchor - y)) % n;
      if (i % batch !== 0 && i !== stretch) continue;
      const divisor = bigGcd(n, differences);
      if (divisor > 1n) return divisor;
    }
  }
}

/** The primes of a divisor of Φ_d(p) that has no small ones. */
function largePrimes(n: bigint, d: number): bigint[] {
  if (n === 1n) return [];
  if (isPrime(n)) return [n];
  const exponent = (d % 2 === 0 ? d : 2 * d).toString(2);
  let divisor = rho(n, exponent, 1n, BATCH);
  // Small primes can all fall in one batch, so later tries take a gcd at every step.
  for (let constant = 2n; divisor === n; constant++) divisor = rho(n, exponent, constant, 1);
  return [...largePrimes(divisor, d), ...largePrimes(n / divisor, d)];
}

/** The distinct primes that divide p^m - 1. */
export function groupOrderPrimes(p: number, m: number): bigint[] {
  const order = bigPower(p, m) - 1n;
  const primes = new Set([...WITNESSES, ...primeDivisors(m).map(BigInt)].filter((prime) => order % prime === 0n));
  for (const d of divisors(m)) {
    // Without the primes of the smaller divisors, what is left of p^d - 1 divides Φ_d(p).
    let rest = bigPower(p, d) - 1n;
    for (const prime of primes) while (rest % prime === 0n) rest /= prime;
    for (const prime of largePrimes(rest, d)) primes.add(prime);
  }
  return [...primes];
}

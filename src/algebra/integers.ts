// Elementary number theory. Factoring here is by trial division, so it is for small integers.

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

export function bigGcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : bigGcd(b, a % b);
}

/** The residue of any integer, from 0 to `modulus` - 1. */
export function residue(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

/** The distinct primes that divide `n`, ascending. */
export function primeDivisors(n: number): number[] {
  const primes: number[] = [];
  let rest = n;
  for (let p = 2; p * p <= rest; p++) {
    if (rest % p === 0) primes.push(p);
    while (rest % p === 0) rest /= p;
  }
  return rest > 1 ? [...primes, rest] : primes;
}

/** The positive divisors of `n`, ascending. */
export function divisors(n: number): number[] {
  const found: number[] = [];
  for (let d = 1; d <= n; d++) if (n % d === 0) found.push(d);
  return found;
}

/** Writes n as power · rest, where `power` is a power of the prime `p` and `rest` is prime to it. */
export function splitPrimePower(n: number, p: number): { power: number; rest: number } {
  let power = 1;
  while (n % (power * p) === 0) power *= p;
  return { power, rest: n / power };
}

/** The members s, sq, sq², … modulo `n`, for a `q` that is prime to `n`. */
export function cosetOf(s: number, n: number, q: number): number[] {
  const coset = [s];
  const multiplier = q % n;
  for (let next = (s * multiplier) % n; next !== s; next = (next * multiplier) % n) coset.push(next);
  return coset;
}

/** The least m ≥ 1 with q^m = 1 modulo `n`: GF(q^m) is the smallest extension with a primitive nth root of unity. */
export function multiplicativeOrder(q: number, n: number): number {
  return cosetOf(1 % n, n, q).length;
}

/** The lowest `count` digits of `value`, lowest first. */
export function toDigits(value: number, base: number, count: number): number[] {
  const digits: number[] = [];
  for (let rest = value; digits.length < count; rest = Math.floor(rest / base)) digits.push(rest % base);
  return digits;
}

/** The number with these digits, lowest first. */
export function fromDigits(digits: ArrayLike<number>, base: number): number {
  let value = 0;
  for (let i = digits.length - 1; i >= 0; i--) value = value * base + digits[i];
  return value;
}

/** base^exponent, exactly. Babel would turn `**` into `Math.pow`, which refuses bigints. */
export function bigPower(base: number, exponent: number): bigint {
  if (base === 2) return 1n << BigInt(exponent);
  const factor = BigInt(base);
  let power = 1n;
  for (let bit = 31 - Math.clz32(exponent); bit >= 0; bit--) {
    power *= power;
    if ((exponent >> bit) & 1) power *= factor;
  }
  return power;
}

// Searches for a long multiple of each catalogue polynomial, with fewer taps than its short one in multiples.ts, and
// rewrites the table of them. It takes a minute or two, and needs a build. Nothing in it is random.
//
// Lags l₁ < … < d stand for x^d + Σ x^(d - l), which is a multiple of P when those powers of x sum to zero modulo P.
import { writeFileSync } from 'node:fs';
import { SHORT_LAGS } from '../build/lib/kernels/crc/multiples.js';

/** What the ring has room for: MAX_RING_LAG in assembly/crc/layout.ts. */
const MAX_DEGREE = 2 ** 17;
/** A tap any nearer would wait for stores that are still under way, unless it is held in registers. */
const FAR = 1024;

/** x^0 to x^MAX_DEGREE, modulo the polynomial. */
function powersOfX(width, poly) {
  const top = 1n << BigInt(width);
  const powers = [1n];
  while (powers.length <= MAX_DEGREE) {
    const power = powers.at(-1) << 1n;
    powers.push(power & top ? power ^ top ^ poly : power);
  }
  return powers;
}

/** The 32 bits of each value from bit `shift` up. */
const wordsOf = (values, shift) => Int32Array.from(values, (value) => Number(BigInt.asIntN(32, value >> shift)));

/** Up to width 32, the multiple of least degree that has the lags `near` and `far` more. */
function leastMultiple(powers, { near, far }) {
  const exponents = new Map(Array.from(powers, (power, exponent) => [power, exponent]).reverse());
  // Nearly every look-up misses, and this filter rejects most of those at a twentieth of the cost.
  const seen = new Uint8Array(2 ** 20);
  for (const power of powers) seen[power & 0xfffff] = 1;
  const exponentOf = (power) => (seen[power & 0xfffff] && exponents.get(power)) || 0;

  /** `count` descending exponents, from `top` down to 1, whose powers add up to `sum`. */
  function terms(sum, count, top) {
    if (count === 0) return sum === 0 ? [] : undefined;
    if (count === 1) return exponentOf(sum) > 0 && exponentOf(sum) <= top ? [exponentOf(sum)] : undefined;
    for (let high = top; high > 0; high--) {
      if (count === 2 && exponentOf(sum ^ powers[high]) === 0) continue;
      const lower = terms(sum ^ powers[high], count - 1, high - 1);
      if (lower) return [high, ...lower];
    }
  }

  for (let degree = FAR; degree < powers.length; degree++) {
    const sum = near.reduce((sum, lag) => sum ^ powers[degree - lag], powers[degree] ^ 1);
    const found = terms(sum, far - 1, degree - FAR);
    if (found) return [...near, ...found.map((exponent) => degree - exponent), degree];
  }
}

/**
 * Three taps, as two binomials x^e (x^(k PERIOD) + 1). This is for the polynomial of ECMA-182. Most of it divides
 * x^PERIOD + 1, in such a way that it has no multiple of five taps below that degree.
 */
function twoBinomials(powers) {
  const PERIOD = 2 ** 15 - 1;
  const periods = [1, 2, 3].map((k) => k * PERIOD);
  for (let degree = periods.at(-1) + 1; degree <= MAX_DEGREE; degree++) {
    for (const [upper, lower] of periods.flatMap((upper) => periods.map((lower) => [upper, lower]))) {
      const lags = [upper, degree - lower, degree].sort((a, b) => a - b);
      if (lags[0] >= FAR && lags.reduce((sum, lag) => sum ^ powers[degree - lag], powers[degree]) === 0n) return lags;
    }
  }
}

// Five taps are six powers: two triples with one sum. There are too many triples to list, so take only those whose
// sum has CLASS_BITS given bits. A multiple splits in ten ways and fits below MAX_EXPONENT at thousands of shifts,
// so that one such class of triples is likely to show it.
const MAX_EXPONENT = 28_672;
const CLASS_BITS = 17;

/** Calls `visit(rest, a, b, c)` for the exponents a < b < c of one class. `rest` is the other 47 bits of their sum. */
function forEachTriple(powers, wanted, visit) {
  // Mixed, by an invertible linear map, or else a triple's shifts would tend to share its class.
  const mixed = powers.slice(0, MAX_EXPONENT).map((power) => power ^ (power >> 19n) ^ (power >> 41n));
  const [low, high] = [wordsOf(mixed, 0n), wordsOf(mixed, 32n)];
  const mask = 2 ** CLASS_BITS - 1;
  // For each class, its exponents as a descending chain.
  const [last, previous] = [new Int16Array(mask + 1).fill(-1), new Int16Array(MAX_EXPONENT)];
  for (let b = 0; b < MAX_EXPONENT; b++) {
    for (let c = b + 1; c < MAX_EXPONENT; c++) {
      const pair = low[b] ^ low[c];
      for (let a = last[(pair ^ wanted) & mask]; a >= 0; a = previous[a]) {
        visit((high[a] ^ high[b] ^ high[c]) * 2 ** (32 - CLASS_BITS) + ((pair ^ low[a]) >>> CLASS_BITS), a, b, c);
      }
    }
    previous[b] = last[low[b] & mask];
    last[low[b] & mask] = b;
  }
}

/** The multiples with five far taps that one class of triples shows. */
function fiveTapsIn(powers, wanted) {
  const sums = new Float64Array(Math.ceil((1.1 * MAX_EXPONENT ** 3) / 6 / 2 ** CLASS_BITS));
  let count = 0;
  forEachTriple(powers, wanted, (rest) => {
    sums[count++] = rest;
  });
  const repeated = sums
    .subarray(0, count)
    .sort()
    .filter((rest, i, all) => rest === all[i + 1]);
  const matches = new Map(Array.from(repeated, (rest) => [rest, []]));
  forEachTriple(powers, wanted, (rest, a, b, c) => matches.get(rest)?.push(a, b, c));
  return [...matches.values()]
    .map((terms) => terms.slice(0, 6).sort((a, b) => b - a))
    .map(([top, ...terms]) => terms.map((exponent) => top - exponent))
    .filter((lags) => lags[0] >= FAR && new Set(lags).size === 5);
}

function fiveTaps(powers) {
  for (let wanted = 1; wanted <= 4; wanted++) {
    const [least] = fiveTapsIn(powers, wanted).sort((a, b) => a.at(-1) - b.at(-1));
    if (least) return least;
  }
}

/**
 * What to look for up to width 32, the fastest first. The near taps are those that assembly/crc/near-taps.ts holds
 * in registers, and `cost` is the time of a pass, counted in far taps. `below` cuts short a search that is in vain.
 */
const SHAPES = [
  { near: [], far: 1, cost: 1 },
  { near: [68, 96], far: 1, cost: 1.6 },
  { near: [], far: 2, cost: 2 },
  { near: [144], far: 2, cost: 2.4 },
  { near: [], far: 3, cost: 3, below: 2 ** 15 },
  { near: [], far: 4, cost: 4, below: 2 ** 12 },
];

/** Of the multiples in SHAPES, the one that is fastest on a mebibyte, if that beats the short one. */
function bestShape(powers, shortTaps) {
  let best = { cost: shortTaps };
  for (const shape of SHAPES) {
    const lags = shape.cost < best.cost && leastMultiple(powers.subarray(0, shape.below), shape);
    // Each byte of the remainder is zeroed, completed, and then folded by the short multiple.
    const cost = lags ? shape.cost + ((shortTaps + 3) * lags.at(-1)) / 2 ** 20 : Number.POSITIVE_INFINITY;
    if (cost < best.cost) best = { cost, lags };
  }
  return best.lags;
}

function longMultiple(width, poly, shortTaps) {
  const powers = powersOfX(width, poly);
  if (width <= 32) return bestShape(wordsOf(powers, 0n), shortTaps);
  return shortTaps > 5 ? (twoBinomials(powers) ?? fiveTaps(powers)) : undefined;
}

const lines = Object.entries(SHORT_LAGS).map(([key, short]) => {
  const [width, poly] = key.split('/');
  const lags = longMultiple(Number(width), BigInt(`0x${poly}`), short.length);
  console.log(key, lags?.join(' ') ?? 'has none');
  return lags ? `  '${key}': [${lags.join(', ')}],\n` : '';
});

writeFileSync(
  new URL('../src/kernels/crc/long-multiples.ts', import.meta.url),
  `// Written by scripts/find-long-multiples.js.

/** For each catalogue polynomial that has one, the lags of a multiple that is longer and sparser than its short one. */
export const LONG_LAGS: Readonly<Record<string, readonly number[]>> = {
${lines.join('')}};
`,
);

// A burst of length b is errors within b neighbouring positions. These work for any monic g with a constant term, so
// they serve cyclic codes, shortened ones and CRCs alike.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { type Coefficients, trim } from '../algebra/coefficients.js';
import { checkInteger, wrongValue } from '../common/arguments.js';

/** The steps that error trapping takes before it moves its register back to the start of its buffer. */
const TRAPPING_STEPS = 1024;

/** Two polynomials a and c, with a's coefficients at the even indices and c's at the odd. */
interface Pair {
  readonly symbols: Uint16Array;
  /** The last index that is not zero. */
  top: number;
}

/**
 * The longest burst that is always corrected, by the length of the word. Two bursts a and x^i·c have one syndrome if
 * a ≡ x^i·c modulo g. For each offset i such pairs are a lattice, and a reduced basis of it, in which the two tops are
 * in different polynomials, holds the shortest. The basis for the next offset follows in a few passes over g.
 */
export class BurstProfile {
  readonly #gf: Arithmetic;
  /** The shorter first. */
  readonly #basis: [Pair, Pair];
  /** For each b up to the Reiger bound of deg g / 2, the least length yet at which two bursts of b are confused. */
  readonly #failsAt: Float64Array;
  #offset = 0;

  constructor(gf: Arithmetic, g: Coefficients) {
    const [unit, generator] = [0, 1].map(() => new Uint16Array(2 * g.length + 4));
    unit.fill(1, 0, 2);
    for (const [i, symbol] of g.entries()) generator[2 * i] = symbol;
    this.#gf = gf;
    this.#basis = [
      { symbols: unit, top: 1 },
      { symbols: generator, top: 2 * (g.length - 1) },
    ];
    this.#failsAt = new Float64Array(((g.length - 1) >> 1) + 1).fill(Number.POSITIVE_INFINITY);
  }

  /** For words of more than deg g symbols. */
  longestBurst(length: number): number {
    const failsAt = this.#failsAt;
    while (failsAt.length > 1 && this.#offset < Math.min(length, failsAt[1])) {
      this.#advance();
      const burst = (this.#basis[0].top >> 1) + 1;
      // A pair that is longer than the offset is one burst, written twice.
      if (burst <= this.#offset && burst < failsAt.length) {
        failsAt[burst] = Math.min(failsAt[burst], this.#offset + burst);
      }
    }
    const failing = failsAt.findIndex((least) => least <= length);
    return (failing < 0 ? failsAt.length : failing) - 1;
  }

  #advance(): void {
    const basis = this.#basis;
    // Once one c has no constant term, that c is divided by x, and the other pair's a is multiplied by x.
    const first = basis[0].symbols[1] === 0 ? 1 : 0;
    const [raised, lowered] = [basis[first], basis[1 - first]];
    this.#cancel(lowered, 1, raised, 1);
    for (let i = 1; i <= lowered.top; i += 2) lowered.symbols[i] = lowered.symbols[i + 2];
    for (let i = raised.top & ~1; i >= 0; i -= 2) raised.symbols[i + 2] = raised.symbols[i];
    raised.symbols[0] = 0;
    raised.top += 2;
    for (;;) {
      for (const pair of basis) while (pair.symbols[pair.top] === 0) pair.top--;
      if (basis[0].top > basis[1].top) basis.reverse();
      if ((basis[0].top ^ basis[1].top) & 1) break;
      this.#cancel(basis[1], basis[1].top, basis[0], basis[0].top);
    }
    this.#offset++;
  }

  /** Clears `target` at `index`, by adding the multiple of `source` that brings its symbol at `from` there. */
  #cancel(target: Pair, index: number, { symbols, top }: Pair, from: number): void {
    const gf = this.#gf;
    const scale = gf.neg(gf.div(target.symbols[index], symbols[from]));
    if (scale === 0) return;
    for (let i = 0, at = index - from; i <= top; i++, at++) {
      target.symbols[at] = gf.add(target.symbols[at], scale === 1 ? symbols[i] : gf.mul(scale, symbols[i]));
    }
  }
}

/** Checks the option `maxBurst`, which excludes the `others`. `longest` need not look beyond what is `wanted`. */
export function checkMaxBurst(maxBurst: number, others: object, longest: (wanted: number) => number): number {
  checkInteger('maxBurst', maxBurst, 0);
  const other = Object.entries(others).find(([, value]) => value !== undefined);
  if (other) throw new TypeError(`maxBurst does not combine with ${other[0]}; received both`);
  const most = maxBurst === 0 ? 0 : longest(maxBurst);
  if (maxBurst <= most) return maxBurst;
  throw wrongValue(
    'maxBurst',
    `at most ${most}, the longest burst that is corrected uniquely at this length`,
    maxBurst,
  );
}

/** The errors `symbols`, from the power `start` of x upwards. */
export interface Burst {
  readonly start: number;
  readonly symbols: Uint16Array;
}

/**
 * Error trapping: divides the syndrome by x modulo g, until all that is left of it is a burst. That starts below
 * `length`, and also ends there unless it `wraps`.
 */
export function trapBurst(
  gf: Arithmetic,
  g: Coefficients,
  syndrome: Uint16Array,
  { length, maxBurst, wraps }: { length: number; maxBurst: number; wraps: boolean },
): Burst | undefined {
  if (trim(syndrome).length === 0) return { start: 0, symbols: new Uint16Array(0) };
  const r = g.length - 1;
  const factor = gf.neg(gf.div(1, g[0]));
  // The register is the r symbols from `at` on, so a division by x moves nothing.
  const buffer = new Uint16Array(r + TRAPPING_STEPS);
  buffer.set(syndrome);
  for (let start = 0, at = 0; start < length; start++, at++) {
    if (at === TRAPPING_STEPS) {
      buffer.copyWithin(0, at).fill(0, r);
      at = 0;
    }
    if (buffer[at] === 0) continue;
    let size = r;
    while (buffer[at + size - 1] === 0) size--;
    if (size <= maxBurst && (wraps || start + size <= length)) return { start, symbols: buffer.slice(at, at + size) };
    gf.addScaled(buffer, g, gf.mul(factor, buffer[at]), at);
  }
  return undefined;
}

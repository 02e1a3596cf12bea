import { toWords } from './bits.js';
import type { GeneratorPolynomial } from './generator.js';

/**
 * A 32-bit hash of a residue. Rounds of xorshift are linear over GF(2), so the fingerprint of a sum is the sum of
 * the fingerprints, and a search can add those in place of residues of any width.
 */
export function fingerprintOf(residue: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < residue.length; i++) {
    hash ^= residue[i];
    for (let round = 0; round < 3; round++) {
      hash ^= hash << 13;
      hash ^= hash >>> 17;
      hash ^= hash << 5;
    }
  }
  return hash;
}

/** The residues of x^0 to x^(count - 1) modulo a generator: the syndrome of a flipped bit at each position. */
export class PowerTable {
  /** The number of 32-bit words in a residue. */
  readonly words: number;
  readonly fingerprints: Int32Array;
  readonly #residues: Int32Array;

  constructor({ terms, degree }: GeneratorPolynomial, count: number) {
    const words = Math.ceil(degree / 32);
    const taps = toWords(terms, words);
    const power = toWords(1n, words);
    this.words = words;
    this.fingerprints = new Int32Array(count);
    this.#residues = new Int32Array(count * words);

    for (let position = 0; position < count; position++) {
      this.fingerprints[position] = fingerprintOf(power);
      const feedback = -((power[words - 1] >>> (degree - 1)) & 1);
      for (let i = 0, carry = 0; i < words; i++) {
        const word = power[i];
        this.#residues[position * words + i] = word;
        power[i] = ((word << 1) | carry) ^ (taps[i] & feedback);
        carry = word >>> 31;
      }
    }
  }

  /** Adds x^position to `residue`, in place. */
  addTo(residue: Int32Array, position: number): void {
    for (let i = 0; i < this.words; i++) residue[i] ^= this.#residues[position * this.words + i];
  }

  /** Whether x^position is `residue`. */
  equals(residue: Int32Array, position: number): boolean {
    return residue.every((word, i) => word === this.#residues[position * this.words + i]);
  }
}

// Finds the flipped bits that give a syndrome. Position p stands for x^p, so the check bits come first.
//
// An error in a check bit shows in the syndrome as itself, and a last error anywhere is found in a table. So for
// t errors only t - 1 of the message's positions are tried at a time.
import { popcount } from '../../common/digits.js';
import { toWords } from '../bits.js';
import { FingerprintIndex } from '../fingerprint-index.js';
import { type GeneratorPolynomial, registerShifter } from '../generator.js';
import { fingerprintOf, PowerTable } from '../powers.js';

/** A single error in a longer frame is sought this many positions at a time, so that the table stays small. */
const WINDOW = 2 ** 16;

export class ErrorLocator {
  readonly #generator: GeneratorPolynomial;
  readonly #period: bigint;
  #powers: PowerTable;
  #index = new FingerprintIndex(0);

  constructor(generator: GeneratorPolynomial, period: bigint) {
    this.#generator = generator;
    this.#period = period;
    this.#powers = new PowerTable(generator, 0);
  }

  /** The fewest positions below `length`, and at most `maxBits`, whose syndromes add up to this one. */
  locate(syndrome: bigint, length: number, maxBits: number): number[] | undefined {
    if (maxBits < 0) return undefined;
    if (syndrome === 0n) return [];
    if (maxBits === 1 && length > WINDOW) return this.#locateByWindows(syndrome, length);
    const rest = toWords(syndrome, this.#powers.words);
    for (let count = 1; count <= maxBits; count++) {
      this.#growTable(length);
      const positions = this.#search(rest, this.#generator.degree, length, count);
      if (positions) return positions;
    }
    return undefined;
  }

  /** Tries the message's positions from `start`. It changes `rest`, and restores it. */
  #search(rest: Int32Array, start: number, length: number, count: number): number[] | undefined {
    let weight = 0;
    for (let i = 0; i < rest.length; i++) weight += popcount(rest[i]);
    if (weight <= count) return [...Array(32 * rest.length).keys()].filter((bit) => (rest[bit >> 5] >>> bit) & 1);
    if (count === 1) return this.#lookUp(rest, length);

    for (let position = start; position < length; position++) {
      this.#powers.addTo(rest, position);
      const others = this.#search(rest, position + 1, length, count - 1);
      this.#powers.addTo(rest, position);
      if (others) return [position, ...others];
    }
    return undefined;
  }

  /** Baby steps and giant steps: each division by x^WINDOW brings the next window of positions into the table. */
  #locateByWindows(syndrome: bigint, length: number): number[] | undefined {
    const { degree, terms } = this.#generator;
    const shift = registerShifter({ width: degree, poly: BigInt.asUintN(degree, terms) });
    const backwards = BigInt(WINDOW / 8) * (this.#period - 1n);
    this.#growTable(WINDOW);
    for (let start = 0; start < length; start += WINDOW, syndrome = shift(syndrome, backwards)) {
      const found = this.#lookUp(toWords(syndrome, this.#powers.words), Math.min(WINDOW, length - start));
      if (found) return [start + found[0]];
    }
    return undefined;
  }

  #lookUp(syndrome: Int32Array, length: number): number[] | undefined {
    const index = this.#index;
    for (let position = index.find(fingerprintOf(syndrome)); position >= 0; position = index.next(position)) {
      if (position < length && this.#powers.equals(syndrome, position)) return [position];
    }
    return undefined;
  }

  /** Grows the table by doubling, so that frames of rising length do not each rebuild it. */
  #growTable(length: number): void {
    if (length <= this.#index.size) return;
    const count = 2 ** Math.ceil(Math.log2(length));
    this.#powers = new PowerTable(this.#generator, count);
    this.#index = new FingerprintIndex(count);
    for (const fingerprint of this.#powers.fingerprints) this.#index.add(fingerprint);
  }
}

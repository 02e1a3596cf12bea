import type { Crc, CrcValue, Hasher } from '../../../crc/index.js';
import { plural } from '../../../text/phrases.js';

const SWAPS = { 2: 'swap16', 4: 'swap32', 8: 'swap64' } as const;

/** The size in bytes of the words whose bytes are reversed before they are summed. */
export type Swap = keyof typeof SWAPS;

export const isSwap = (size: unknown): size is Swap => typeof size === 'number' && size in SWAPS;

/** What an input came to. */
export interface Sums {
  /** A value for each CRC. */
  values: CrcValue[];
  length: number;
}

/** Takes the chunks of one input into several CRCs. */
export class MultiHasher {
  length = 0;
  readonly #hashers: Hasher[];
  /** The start of a word that the last chunk cut. */
  #held?: Buffer;
  readonly #swap?: Swap;

  constructor(crcs: readonly Crc[], swap?: Swap) {
    this.#swap = swap;
    this.#hashers = crcs.map((crc) => crc.hasher());
  }

  /** With `swap`, this overwrites `chunk`. */
  update(chunk: Buffer): this {
    this.length += chunk.length;
    const bytes = this.#swap ? this.#swapped(chunk, this.#swap) : chunk;
    for (const hasher of this.#hashers) hasher.update(bytes);
    return this;
  }

  sums(): Sums {
    const [swap, length] = [this.#swap, this.length];
    if (this.#held) throw new RangeError(`--swap ${swap} takes whole words; received ${plural(length, 'byte')}`);
    return { values: this.#hashers.map((hasher) => hasher.value()), length };
  }

  #swapped(chunk: Buffer, swap: Swap): Buffer {
    const bytes = this.#held ? Buffer.concat([this.#held, chunk]) : chunk;
    const whole = bytes.length - (bytes.length % swap);
    this.#held = whole < bytes.length ? Buffer.from(bytes.subarray(whole)) : undefined;
    return bytes.subarray(0, whole)[SWAPS[swap]]();
  }
}

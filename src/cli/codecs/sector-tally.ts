// Counts the sectors of a NAND dump as clean, corrected, erased or lost. Each is counted once.
import type { Codec, Damage } from '../../index.js';
import type { NandCodec } from '../../standards/index.js';
import { plural } from '../../text/phrases.js';
import { warn } from '../io/failure.js';

export class SectorTally {
  #corrected = 0;
  #erased = 0;
  #lost = 0;
  /** The erased sectors of the latest piece that had any. A piece's `addErased` comes before its `addDamage`. */
  #lastErased = new Set<number>();
  readonly #codec: NandCodec;

  private constructor(codec: NandCodec) {
    this.#codec = codec;
  }

  /** A tally, if the codec has sectors. */
  static of(codec: Codec | NandCodec): SectorTally | undefined {
    return 'findErased' in codec ? new SectorTally(codec) : undefined;
  }

  addErased(sectors: number[]): void {
    this.#erased += sectors.length;
    this.#lastErased = new Set(sectors);
  }

  addDamage({ corrected, failed }: Damage): void {
    const touched = new Set<number>();
    for (const position of corrected) touched.add(this.#codec.sectorAt(position) as number);
    for (const sector of touched) if (!this.#lastErased.has(sector)) this.#corrected++;
    for (const sector of failed) if (this.#lastErased.has(sector)) this.#erased--;
    this.#lost += failed.length;
  }

  /** Prints the counts, unless all sectors were clean and `always` is false. `length` is the output's, in bytes. */
  finish(length: number, always: boolean): void {
    const corrected = this.#corrected;
    const erased = this.#erased;
    const lost = this.#lost;
    const total = (8 * length) / this.#codec.code.k;
    const clean = total - corrected - erased - lost;
    if (clean === total && !always) return;
    warn(`${plural(total, 'sector')}: ${clean} clean, ${corrected} corrected, ${erased} erased, ${lost} lost`);
    if (clean === 0 && lost > corrected) {
      warn(
        'no sector is clean, so the layout or the code may be wrong; cyclic identify --ecc finds a code from sectors',
      );
    }
  }
}

// Repairs a piece of a NAND dump: takes its sectors out of their pages, sets the erased ones aside, decodes the rest.
import type { Damage } from '../codec.js';
import { sortPositions } from '../positions.js';
import { StreamCodec } from '../stream-codec.js';
import type { ErasedSectors } from './erased-sectors.js';
import type { PageCopier } from './page-copier.js';
import type { PageLayout } from './page-layout.js';

export class PageDecoder {
  /** The codeword for a sector of 0xff, which replaces an erased sector before decoding. */
  #blank: Uint8Array | undefined;
  /**
   * Whether the last piece had an erased sector. It affects only speed: whether to decode or to look for them first.
   */
  #sawErased = false;
  readonly #codec: StreamCodec;
  readonly #layout: PageLayout;
  readonly #copier: PageCopier;
  readonly #erased: ErasedSectors;

  /** `codec` is that of packed sectors. */
  constructor(codec: StreamCodec, layout: PageLayout, copier: PageCopier, erased: ErasedSectors) {
    this.#codec = codec;
    this.#layout = layout;
    this.#copier = copier;
    this.#erased = erased;
  }

  /** Overwrites `data`. Positions are those of `raw`. */
  decode(raw: Uint8Array, data: Uint8Array<ArrayBuffer>, rawErasures: readonly number[], maxErrors: number): Damage {
    const codec = this.#codec;
    const layout = this.#layout;
    const { sectorBytes, eccBytes } = layout;
    const bits = 8 * raw.length;
    const erasures = rawErasures.length > 0 ? this.#toPacked(rawErasures, bits) : rawErasures;
    // Packed sectors need no copy, so decode first unless the last piece had erased ones. With no damage, that is all.
    const asWritten =
      layout.isPacked && !this.#sawErased
        ? StreamCodec.decodeChecked(codec, raw, data, erasures, maxErrors)
        : undefined;
    if (asWritten && asWritten.corrected.length + asWritten.failed.length === 0) return asWritten;
    const erased = this.#erased.find(raw, erasures);
    this.#sawErased = erased.length > 0;
    if (asWritten && !this.#sawErased) return asWritten;

    let damage: Damage = { corrected: [], failed: [] };
    if (erased.length * sectorBytes === data.length) {
      data.fill(0xff);
    } else {
      const packed = this.#copier.gather(raw);
      for (const { sector } of erased) {
        this.#blank ??= codec.encode(new Uint8Array(sectorBytes).fill(0xff)) as Uint8Array;
        packed.set(this.#blank, sector * (sectorBytes + eccBytes));
      }
      damage = StreamCodec.decodeChecked(codec, packed, data, erasures, maxErrors);
    }

    const { corrected, failed } = damage;
    for (const { sector, zeros, errors } of erased) {
      if (errors <= maxErrors) {
        for (const position of zeros) corrected.push(position);
      } else {
        failed.push(sector);
        data.set(raw.subarray(layout.dataAt(sector), layout.dataAt(sector) + sectorBytes), sector * sectorBytes);
      }
    }
    for (let i = 0; i < corrected.length; i++) corrected[i] = layout.toRaw(corrected[i]);
    if (corrected.length > 1) sortPositions(corrected, bits);
    if (failed.length > 1) sortPositions(failed, data.length / sectorBytes);
    return damage;
  }

  /** Those of the positions that an ECC covers, as ascending positions in the packed stream. */
  #toPacked(positions: readonly number[], limit: number): number[] {
    const covered = positions.map((position) => this.#layout.toPacked(position)).filter((position) => position >= 0);
    return sortPositions(covered, limit);
  }
}

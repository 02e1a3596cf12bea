// Moves NAND pages between their raw form and their bare one, a piece of a stream at a time.
import type { PageLayout } from './page-layout.js';

/** Enough that the calls for a piece cost little, and few enough that it stays in the cache between them. */
const PIECE_BYTES = 2 ** 18;

export class PageCopier {
  /** The most pages in a piece. */
  readonly pages: number;
  /**
   * A piece in its raw form, and from `bareStart` on in its bare one. Within one array `copyWithin` moves a sector,
   * where between two it would take a view, which costs more than the move.
   */
  #both: Uint8Array | undefined;
  readonly #bareStart: number;
  readonly #layout: PageLayout;

  constructor(layout: PageLayout) {
    this.#layout = layout;
    this.pages = Math.ceil(PIECE_BYTES / layout.rawBytes);
    this.#bareStart = this.pages * layout.rawBytes;
  }

  /** The room for the bare form of so many pages. Each call gives the same memory. */
  bare(pages: number): Uint8Array {
    const { sectors, sectorBytes, eccBytes } = this.#layout;
    return this.#memory().subarray(this.#bareStart, this.#bareStart + pages * sectors * (sectorBytes + eccBytes));
  }

  /** Fills `bare` from raw pages, and returns it. */
  gather(raw: Uint8Array): Uint8Array {
    const layout = this.#layout;
    const { sectorBytes, eccBytes } = layout;
    const both = this.#memory();
    const pages = raw.length / layout.rawBytes;
    both.set(raw, layout.isBare ? this.#bareStart : 0);
    if (layout.isBare) return this.bare(pages);
    for (let sector = 0, at = this.#bareStart; sector < pages * layout.sectors; sector++) {
      const [data, ecc] = [layout.dataAt(sector), layout.eccAt(sector)];
      both.copyWithin(at, data, data + sectorBytes);
      both.copyWithin(at + sectorBytes, ecc, ecc + eccBytes);
      at += sectorBytes + eccBytes;
    }
    return this.bare(pages);
  }

  /** Overwrites raw pages with the sectors in `bare`, and with 0xff around them. */
  scatter(raw: Uint8Array): void {
    const layout = this.#layout;
    const { sectorBytes, eccBytes } = layout;
    const both = this.#memory().fill(0xff, 0, raw.length);
    for (let sector = 0, at = this.#bareStart; sector < (raw.length / layout.rawBytes) * layout.sectors; sector++) {
      both.copyWithin(layout.dataAt(sector), at, at + sectorBytes);
      both.copyWithin(layout.eccAt(sector), at + sectorBytes, at + sectorBytes + eccBytes);
      at += sectorBytes + eccBytes;
    }
    raw.set(both.subarray(0, raw.length));
  }

  #memory(): Uint8Array {
    this.#both ??= new Uint8Array(2 * this.#bareStart);
    return this.#both;
  }
}

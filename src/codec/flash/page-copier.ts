// Moves NAND pages between their raw form and their packed one, a piece of a stream at a time.
import type { PageLayout } from './page-layout.js';

/** Enough that the overhead of the calls is small, and few enough that a piece stays in the cache between them. */
const PIECE_BYTES = 2 ** 18;

export class PageCopier {
  /** The most pages in a piece. */
  readonly pages: number;
  /**
   * A piece in its raw form, and from `packedStart` on in its packed one. Within one array `copyWithin` moves a sector,
   * whereas a copy between two would need a view, which costs more than the move.
   */
  #both: Uint8Array | undefined;
  readonly #packedStart: number;
  readonly #layout: PageLayout;

  constructor(layout: PageLayout) {
    this.#layout = layout;
    this.pages = Math.ceil(PIECE_BYTES / layout.rawBytes);
    this.#packedStart = this.pages * layout.rawBytes;
  }

  /** The buffer for the packed form of this many pages. Each call returns the same memory. */
  packed(pages: number): Uint8Array {
    const { sectors, sectorBytes, eccBytes } = this.#layout;
    return this.#memory().subarray(this.#packedStart, this.#packedStart + pages * sectors * (sectorBytes + eccBytes));
  }

  /** Fills `packed` from raw pages, and returns it. */
  gather(raw: Uint8Array): Uint8Array {
    const layout = this.#layout;
    const { sectorBytes, eccBytes } = layout;
    const both = this.#memory();
    const pages = raw.length / layout.rawBytes;
    both.set(raw, layout.isPacked ? this.#packedStart : 0);
    if (layout.isPacked) return this.packed(pages);
    for (let sector = 0, at = this.#packedStart; sector < pages * layout.sectors; sector++) {
      const [data, ecc] = [layout.dataAt(sector), layout.eccAt(sector)];
      both.copyWithin(at, data, data + sectorBytes);
      both.copyWithin(at + sectorBytes, ecc, ecc + eccBytes);
      at += sectorBytes + eccBytes;
    }
    return this.packed(pages);
  }

  /** Overwrites raw pages with the sectors in `packed`, and with 0xff around them. */
  scatter(raw: Uint8Array): void {
    const layout = this.#layout;
    const { sectorBytes, eccBytes } = layout;
    const both = this.#memory().fill(0xff, 0, raw.length);
    for (let sector = 0, at = this.#packedStart; sector < (raw.length / layout.rawBytes) * layout.sectors; sector++) {
      both.copyWithin(layout.dataAt(sector), at, at + sectorBytes);
      both.copyWithin(layout.eccAt(sector), at + sectorBytes, at + sectorBytes + eccBytes);
      at += sectorBytes + eccBytes;
    }
    raw.set(both.subarray(0, raw.length));
  }

  #memory(): Uint8Array {
    this.#both ??= new Uint8Array(2 * this.#packedStart);
    return this.#both;
  }
}

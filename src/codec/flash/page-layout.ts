// Where the sectors of a NAND page lie in its raw bytes, and where their ECCs do.
//
// The packed form of a page, which the code takes, is each sector followed by its ECC, with nothing between.
import { checkInteger, wrongValue } from '../../common/arguments.js';

/** The places of the sectors and their ECCs in a raw page. Offsets count bytes from the start of the page. */
export interface PageOptions {
  /** The data bytes of a page, a multiple of `sectorBytes`. Without it, each sector is followed by its ECC. */
  pageBytes?: number;
  /** The other bytes of a raw page, also called its out-of-band (OOB) area. */
  spareBytes?: number;
  /** Where the first sector's ECC starts. By default the last ECC ends the raw page, as in Linux. */
  eccOffset?: number;
  /** From the start of one ECC to that of the next. By default they lie back to back. */
  eccStride?: number;
  /** From the start of one sector to that of the next. By default they lie back to back. */
  dataStride?: number;
}

/** The limit on `pageBytes` and on `spareBytes`. Real pages have up to some tens of KiB. */
const MAX_BYTES = 2 ** 20;

export class PageLayout {
  /** The number of sectors in a page. */
  readonly sectors: number;
  readonly pageBytes: number;
  readonly rawBytes: number;
  readonly eccOffset: number;
  readonly eccStride: number;
  readonly dataStride: number;
  /** The word for pages in error messages. */
  readonly unit: 'pages' | 'sectors';
  /** Whether the raw form is the packed one. */
  readonly isPacked: boolean;

  /** With no options, a page is one sector and its ECC. */
  constructor(
    readonly sectorBytes: number,
    readonly eccBytes: number,
    readonly options: PageOptions = {},
  ) {
    const isGiven = Object.values(options).some((value) => value !== undefined);
    const { pageBytes, spareBytes } = isGiven ? options : { pageBytes: sectorBytes, spareBytes: eccBytes };
    if (pageBytes === undefined || spareBytes === undefined) {
      const given = Object.keys(options).filter((key) => options[key as keyof PageOptions] !== undefined);
      throw new TypeError(`a page layout must have pageBytes and spareBytes; received only ${given.join(', ')}`);
    }
    this.pageBytes = checkInteger('pageBytes', pageBytes, 1, MAX_BYTES);
    this.sectors = pageBytes / sectorBytes;
    if (pageBytes % sectorBytes !== 0)
      throw wrongValue('pageBytes', `whole sectors of ${sectorBytes} bytes`, pageBytes);
    if (checkInteger('spareBytes', spareBytes, 0, MAX_BYTES) < this.sectors * eccBytes) {
      throw wrongValue(
        'spareBytes',
        `at least ${this.sectors * eccBytes}, for ${eccBytes} of ECC a sector`,
        spareBytes,
      );
    }
    this.rawBytes = pageBytes + spareBytes;

    const { dataStride = sectorBytes, eccStride = eccBytes } = options;
    this.dataStride = checkInteger('dataStride', dataStride, sectorBytes);
    this.eccStride = checkInteger('eccStride', eccStride, eccBytes);
    const { eccOffset = Math.max(0, this.rawBytes - eccBytes - (this.sectors - 1) * eccStride) } = options;
    this.eccOffset = checkInteger('eccOffset', eccOffset, 0);
    this.#checkParts(
      options.eccOffset === undefined
        ? 'Without eccOffset the last ECC ends the page, and without eccStride the ECCs lie back to back'
        : 'eccOffset counts from the start of the page, not of the spare area',
    );
    this.unit = isGiven ? 'pages' : 'sectors';
    this.isPacked = this.sectors === 1 && spareBytes === eccBytes;
  }

  /** Where a sector starts in a raw stream. Sectors are numbered through all pages. */
  dataAt(sector: number): number {
    const index = sector % this.sectors;
    return ((sector - index) / this.sectors) * this.rawBytes + index * this.dataStride;
  }

  /** Where a sector's ECC starts in a raw stream. */
  eccAt(sector: number): number {
    const index = sector % this.sectors;
    return ((sector - index) / this.sectors) * this.rawBytes + this.eccOffset + index * this.eccStride;
  }

  /** The position in the raw stream of a bit of the packed one. */
  toRaw(position: number): number {
    const packedBits = 8 * (this.sectorBytes + this.eccBytes);
    const sector = Math.floor(position / packedBits);
    const bit = position - sector * packedBits;
    return bit + 8 * (bit < 8 * this.sectorBytes ? this.dataAt(sector) : this.eccAt(sector) - this.sectorBytes);
  }

  /** The position in the packed stream of a bit of the raw one, or -1 if no ECC covers it. */
  toPacked(position: number): number {
    const page = Math.floor(position / (8 * this.rawBytes));
    const within = (offset: number, stride: number, length: number, lead: number): number => {
      const bit = position - 8 * (page * this.rawBytes + offset);
      const index = Math.floor(bit / (8 * stride));
      const rest = bit - 8 * index * stride;
      if (index < 0 || index >= this.sectors || rest >= 8 * length) return -1;
      return 8 * ((page * this.sectors + index) * (this.sectorBytes + this.eccBytes) + lead) + rest;
    };
    const inData = within(0, this.dataStride, this.sectorBytes, 0);
    return inData >= 0 ? inData : within(this.eccOffset, this.eccStride, this.eccBytes, this.sectorBytes);
  }

  /** Throws if a sector or an ECC passes the end of the page or overlaps another. `hint` ends the overlap message. */
  #checkParts(hint: string): void {
    const parts = Array.from({ length: this.sectors }, (_, i) => [
      { name: `sector ${i}`, start: this.dataAt(i), length: this.sectorBytes },
      { name: `the ECC of sector ${i}`, start: this.eccAt(i), length: this.eccBytes },
    ])
      .flat()
      .sort((a, b) => a.start - b.start);
    const describePart = ({ name, start, length }: (typeof parts)[0]) =>
      `${name} at bytes ${start} to ${start + length - 1}`;
    for (const [i, part] of parts.entries()) {
      const end = part.start + part.length;
      if (end > this.rawBytes) {
        throw new RangeError(
          `a layout must fit its raw page of ${this.rawBytes} bytes; received ${describePart(part)}`,
        );
      }
      if (end > parts[i + 1]?.start) {
        const both = `${describePart(part)} and ${describePart(parts[i + 1])}`;
        throw new RangeError(`the parts of a layout must not overlap; received ${both}. ${hint}`);
      }
    }
  }
}

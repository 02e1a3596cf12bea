// Detects the sectors of NAND flash that were never written. Erasing sets every bit, the ECC's too, which seldom
// makes a codeword, and a few bits then read as zeros. A decoder would fail on that, or "correct" it to wrong data.

import { joinBytes } from '../../common/bytes.js';
import { popcount } from '../../common/digits.js';
import type { Codec } from '../codec.js';
import type { PageLayout } from './page-layout.js';

export interface ErasedSector {
  readonly sector: number;
  /** Its zero bits, as ascending positions in the packed stream. */
  readonly zeros: readonly number[];
  /** How many of those are not erasures. */
  readonly errors: number;
}

const NONE: readonly number[] = [];

/** A quick test for written data: whether the first four bytes of a sector already have more than `most` zeros. */
const startsWritten = (raw: Uint8Array, at: number, length: number, most: number): boolean =>
  length >= 4 && popcount(~(raw[at] | (raw[at + 1] << 8) | (raw[at + 2] << 16) | (raw[at + 3] << 24))) > most;

/** Whether 16 bytes are all 0xff. */
const areOnes = (view: DataView, at: number): boolean =>
  (view.getInt32(at, true) &
    view.getInt32(at + 4, true) &
    view.getInt32(at + 8, true) &
    view.getInt32(at + 12, true)) ===
  -1;

export class ErasedSectors {
  /** The positions of the zero bits found in the current sector, counted from its start. */
  readonly #zeros: Int32Array;
  #count = 0;
  /**
   * The number of zero data bits in the codeword within t bits of all ones, or -1 if there is none. The minimum
   * distance rules out a second such codeword.
   */
  #nearestZeros: number | undefined;
  readonly #codec: Codec;
  readonly #layout: PageLayout;
  readonly #t: number;

  /** `codec` is that of packed sectors. */
  constructor(codec: Codec, layout: PageLayout, t: number) {
    this.#codec = codec;
    this.#layout = layout;
    this.#t = t;
    this.#zeros = new Int32Array(2 * t);
  }

  /**
   * The sectors of raw pages that are all ones, or are no codeword and within t errors of all ones. As in decoding,
   * one of the `erasures`, which are ascending positions in the packed stream, costs half as much as an error.
   */
  find(raw: Uint8Array, erasures: readonly number[] = NONE): ErasedSector[] {
    const t = this.#t;
    const { sectors, sectorBytes, eccBytes, rawBytes, dataStride } = this.#layout;
    const packedBits = 8 * (sectorBytes + eccBytes);
    const found: ErasedSector[] = [];
    let view: DataView | undefined;
    for (let page = 0, sector = 0, next = 0; page < raw.length; page += rawBytes) {
      for (let index = 0, at = page; index < sectors; index++, sector++, at += dataStride) {
        const first = next;
        while (next < erasures.length && erasures[next] < (sector + 1) * packedBits) next++;
        const most = t + ((next - first) >> 1);
        if (next - first > 2 * t || startsWritten(raw, at, sectorBytes, most)) continue;
        view ??= new DataView(raw.buffer, raw.byteOffset, raw.length);
        const erased = this.#examine(raw, view, sector, next > first ? erasures.slice(first, next) : NONE);
        if (erased) found.push(erased);
      }
    }
    return found;
  }

  /** Tests whether one sector is erased. `erasures` has only those in that sector. */
  #examine(raw: Uint8Array, view: DataView, sector: number, erasures: readonly number[]): ErasedSector | undefined {
    const { sectorBytes, eccBytes } = this.#layout;
    const most = this.#t + (erasures.length >> 1);
    this.#count = 0;
    if (!this.#listZeros(view, this.#layout.dataAt(sector), sectorBytes, 0, most)) return undefined;
    const inData = this.#count;
    if (!this.#listZeros(view, this.#layout.eccAt(sector), eccBytes, sectorBytes, most)) return undefined;
    if (this.#count === 0) return { sector, zeros: NONE, errors: 0 };

    const zeros: number[] = [];
    for (let i = 0; i < this.#count; i++) zeros.push(8 * sector * (sectorBytes + eccBytes) + this.#zeros[i]);
    let errors = zeros.length;
    for (const position of erasures) if (zeros.includes(position)) errors--;
    const isErased = 2 * errors + erasures.length <= 2 * this.#t && !this.#isCodeword(raw, sector, inData);
    return isErased ? { sector, zeros, errors } : undefined;
  }

  /** Records the zero bits of `length` bytes at `offset` in their sector. Returns false if the total passes `most`. */
  #listZeros(view: DataView, start: number, length: number, offset: number, most: number): boolean {
    for (let block = start, end = start + length; block < end; block += 16) {
      if (block + 16 <= end && areOnes(view, block)) continue;
      for (let at = block; at < block + 16 && at < end; at++) {
        for (let bits = view.getUint8(at) ^ 0xff; bits !== 0; ) {
          if (this.#count === most) return false;
          const bit = Math.clz32(bits) - 24;
          this.#zeros[this.#count++] = 8 * (offset + at - start) + bit;
          bits ^= 0x80 >> bit;
        }
      }
    }
    return true;
  }

  /** Whether the current sector, with `inData` zero data bits, is a codeword. That count alone usually rules it out. */
  #isCodeword(raw: Uint8Array, sector: number, inData: number): boolean {
    const { sectorBytes, eccBytes } = this.#layout;
    if (this.#nearestZeros === undefined) {
      const { corrected, failed } = this.#codec.tryDecode(new Uint8Array(sectorBytes + eccBytes).fill(0xff), {
        maxErrors: this.#t,
      });
      this.#nearestZeros = failed.length > 0 ? -1 : corrected.filter((position) => position < 8 * sectorBytes).length;
    }
    if (this.#count <= this.#t && inData !== this.#nearestZeros) return false;
    const [data, ecc] = [this.#layout.dataAt(sector), this.#layout.eccAt(sector)];
    const packed = joinBytes(raw.subarray(data, data + sectorBytes), raw.subarray(ecc, ecc + eccBytes));
    return this.#codec.findDamaged(packed).length === 0;
  }
}

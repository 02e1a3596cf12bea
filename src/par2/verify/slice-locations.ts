import { groupBy } from '../../common/lists.js';
import { type RecoverySet, type SetFile, type Slice, sliceCrc, sliceMd5 } from '../load/recovery-set.js';
import type { Extent, Source } from '../work/platform.js';

/** A slice that is all zeros needs no copy. */
export const ZEROS = 'zeros';

/** Where a sound copy of each slice lies, as far as is known. If every file is intact, none is recorded. */
export class SliceLocations {
  readonly set: RecoverySet;
  /** By the slices' index. Zeros follow a place that is shorter than its slice. */
  readonly places: (Extent | typeof ZEROS | undefined)[];
  /** The files that are whole under their own name. */
  readonly intact = new Set<SetFile>();
  /** For a damaged file, how many of its slices are still in their own place. */
  readonly inPlace = new Map<SetFile, number>();
  missing: number;
  #largest = 0;
  /** The slices that were lost when this was first needed, by their CRC and then their MD5. */
  #lostByCrc?: Map<unknown, Map<unknown, Slice[]>>;

  constructor(set: RecoverySet) {
    this.set = set;
    this.places = set.slices.map(() => undefined);
    this.missing = set.slices.length;
  }

  /** Records the size of the largest file that is available. */
  noteSizes(sources: readonly Source[]): void {
    for (const { size } of sources) this.#largest = Math.max(this.#largest, size);
  }

  /**
   * Whether some available file is as long as a slice. If none is, the slice size may be false, and hashing padding of
   * that size could take hours.
   */
  get isSliceSizeReal(): boolean {
    return this.set.sliceSize <= this.#largest;
  }

  /** Whether a file's slices can be looked for. */
  isSearchable({ sums, size }: SetFile): boolean {
    return sums !== undefined && (this.isSliceSizeReal || size <= this.#largest);
  }

  lacks(slice: Slice): boolean {
    return this.places[slice.index] === undefined;
  }

  /** One copy serves all the slices that are equal to it. */
  add(slice: Slice, place: Extent | typeof ZEROS): void {
    if (!this.lacks(slice)) return;
    this.#put(slice, place);
    this.#share(slice);
  }

  /** In each of the sources, the slices lie at their own offsets. */
  addInPlace(found: readonly { source: Source; inPlace: readonly Slice[] }[]): void {
    for (const { source, inPlace } of found) {
      for (const slice of inPlace) this.#put(slice, { source, offset: slice.offset, length: slice.length });
    }
    for (const { inPlace } of found) for (const slice of inPlace) this.#share(slice);
  }

  #share(found: Slice): void {
    if (!this.#lostByCrc) {
      const byCrc = groupBy(
        this.set.slices.filter((slice) => this.lacks(slice)),
        sliceCrc,
      );
      this.#lostByCrc = new Map([...byCrc].map(([crc, alike]) => [crc, groupBy(alike, sliceMd5)]));
    }
    const byMd5 = found.file.sums && this.#lostByCrc.get(sliceCrc(found));
    for (const slice of byMd5?.get(sliceMd5(found))?.splice(0) ?? [])
      this.#put(slice, this.places[found.index] as Extent);
  }

  #put(slice: Slice, place: Extent | typeof ZEROS): void {
    if (!this.lacks(slice)) return;
    this.places[slice.index] = place;
    this.missing--;
  }
}

import { groupBy } from '../../common/group-by.js';
import type { Digest } from '../format/digest.js';
import type { RecoverySet, SetFile, Slice } from '../load/recovery-set.js';
import type { Extent, Source } from '../work/platform.js';
import type { SliceCheck } from '../work/tasks.js';

/** A slice that is all zeros needs no copy. */
export const ZEROS = 'zeros';

/** A slice whose checksums are known. */
export type SliceWithSum = Slice & Required<Pick<Slice, 'sum'>>;

/** Where a sound copy of each slice lies, as far as is known. */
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
  #duplicates?: Map<Digest | undefined, Slice[]>;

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

  /** Whether a slice can be looked for. */
  isSearchable(slice: Slice): slice is SliceWithSum {
    return slice.sum !== undefined && (this.isSliceSizeReal || slice.file.size <= this.#largest);
  }

  lacks(slice: Slice): boolean {
    return this.places[slice.index] === undefined;
  }

  /** The check that `slice` lies at `offset`. For one that has been found before, the CRC is enough. */
  checkFor(slice: SliceWithSum, source: Source, offset: number): SliceCheck {
    const { file, length, sum } = slice;
    const check = { source, offset, length, crc: sum.bareCrc, padding: 0 };
    if (!this.lacks(slice)) return check;
    // The MD5 of a file with one slice covers no padding, which could be far longer than the file.
    return file.slices.length === 1
      ? { ...check, md5: file.md5 }
      : { ...check, md5: sum.md5, padding: this.set.sliceSize - length };
  }

  /** One copy serves all the slices that are equal to it. */
  add(slice: Slice, place: Extent | typeof ZEROS): void {
    if (!this.lacks(slice)) return;
    for (const duplicate of slice.sum ? this.#duplicatesOf(slice.sum.md5) : [slice]) {
      if (!this.lacks(duplicate)) continue;
      this.places[duplicate.index] = place;
      this.missing--;
    }
  }

  addFile(file: SetFile, source: Source): void {
    for (const slice of file.slices) this.add(slice, { source, offset: slice.offset, length: slice.length });
  }

  #duplicatesOf(md5: Digest): Slice[] {
    this.#duplicates ??= groupBy(this.set.slices, (slice) => slice.sum?.md5);
    return this.#duplicates.get(md5) as Slice[];
  }
}

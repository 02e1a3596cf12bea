import { groupBy } from '../../common/lists.js';
import { crc32 } from '../../crc/shortcuts.js';
import { unpadCrc } from '../format/crc-padding.js';
import { type SetFile, type Slice, sliceCrc, sliceMd5 } from '../load/recovery-set.js';
import { wholeMd5 } from '../work/hashing.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { CHUNK, type SourceReader } from '../work/reader.js';
import { RollingWindow } from './rolling-window.js';
import type { SliceLocations } from './slice-locations.js';

/** False matches of a CRC that are allowed in a source, outright and as a multiple of what chance would give. */
const FALSE_MATCHES = 64;
const TIMES_CHANCE = 16;
/** Each length of tail costs one more pass over a source. It gets this many for files whose other slices it holds. */
const OWN_TAIL_PASSES = 4;
/** All further passes may read this many bytes in total. Setting one up counts as `SETUP_BYTES`. */
const EXTRA_PASS_BYTES = 2 ** 27;
const SETUP_BYTES = 2 ** 15;

/** A range of offsets, without its end. */
export type OffsetRange = readonly [number, number];

/** A source to search. */
export interface SearchArea {
  readonly source: Source;
  /** The offsets to try, ascending. */
  readonly gaps: readonly OffsetRange[];
  /** What the source should have been, if that is known. */
  readonly file?: SetFile;
}

interface Scan extends SearchArea {
  /** The files that the source has slices of. */
  readonly filesSeen: Set<SetFile>;
  /** How many more false matches it may give. */
  falseMatchesLeft: number;
}

/** Only slices whose checksums are known are looked for. */
const crcOf = (slice: Slice): number => sliceCrc(slice) as number;

type ByCrc = ReadonlyMap<number, Slice[]>;

/**
 * Looks for lost slices at every offset of some sources, by their CRC and then their MD5.
 *
 * A tail is a file's short last slice, which may be all of it. It passes a window of full length only if zeros or the
 * end of the source follow it, so tails that are still lost after that are looked for by their own length.
 */
export class SliceSearch {
  readonly #job: Job;
  readonly #locations: SliceLocations;
  readonly #ends: readonly [SourceReader, SourceReader];

  constructor(job: Job, locations: SliceLocations) {
    this.#job = job;
    this.#locations = locations;
    this.#ends = [job.newReader(true), job.newReader(true)];
  }

  async run(areas: readonly SearchArea[]): Promise<void> {
    const { sliceSize } = this.#locations.set;
    const byCrc = groupBy(this.#lost(), crcOf);
    const scans = areas.map((area): Scan => {
      const { size } = area.source;
      // A set whose CRCs match everywhere and whose MD5s never do must not take forever.
      const falseMatchesLeft = FALSE_MATCHES + size / sliceSize + (TIMES_CHANCE * size * byCrc.size) / 2 ** 32;
      return { ...area, filesSeen: new Set(area.file && [area.file]), falseMatchesLeft };
    });
    const window = this.#window(sliceSize, byCrc);
    for (const scan of scans) await this.#searchWith(scan, window, byCrc);

    const tails = this.#tails();
    for (const scan of scans) await this.#tryStart(scan, tails);
    await this.#searchTails(scans);
  }

  #lost(): Slice[] {
    const locations = this.#locations;
    return locations.set.slices.filter((slice) => locations.lacks(slice) && locations.isSearchable(slice.file));
  }

  /** The lost tails by their length, ascending. */
  #tails(): Map<number, ByCrc> {
    const { sliceSize } = this.#locations.set;
    const tails = this.#lost().filter(({ length }) => length < sliceSize);
    const byLength = [...groupBy(tails, ({ length }) => length)].sort(([a], [b]) => a - b);
    return new Map(
      byLength.map(([length, alike]) => [
        length,
        groupBy(alike, (slice) => unpadCrc(crcOf(slice), sliceSize - length)),
      ]),
    );
  }

  #window(length: number, byCrc: ByCrc): RollingWindow {
    return new RollingWindow(this.#job, this.#ends, length, [...byCrc.keys()]);
  }

  /** One CRC that grows tries every tail at the start of a source. That finds short files with bytes added. */
  async #tryStart(scan: Scan, tails: ReadonlyMap<number, ByCrc>): Promise<void> {
    const { source } = scan;
    let [crc, offset] = [0, 0];
    let chunk: Uint8Array = new Uint8Array(0);
    for (const [length, byCrc] of tails) {
      if (length > source.size || this.#locations.missing === 0 || scan.falseMatchesLeft < 0) return;
      while (offset < length) {
        if (offset % CHUNK === 0) {
          await this.#job.advance(0);
          chunk = await this.#ends[0].view(source, offset, Math.min(CHUNK, source.size - offset));
        }
        const piece = chunk.subarray(offset % CHUNK, (offset % CHUNK) + length - offset);
        crc = crc32(piece, crc);
        offset += piece.length;
      }
      if (byCrc.has(crc)) await this.#confirm(scan, this.#lostAmong(byCrc.get(crc)), 0);
    }
  }

  async #searchTails(scans: readonly Scan[]): Promise<void> {
    const tails = this.#tails();
    const searchLength = async (scan: Scan, length: number): Promise<void> => {
      const byCrc = tails.get(length) as ByCrc;
      await this.#searchWith(scan, this.#window(length, byCrc), byCrc);
      if ([...byCrc.values()].every((alike) => this.#lostAmong(alike).length === 0)) tails.delete(length);
    };
    let spare = EXTRA_PASS_BYTES;
    // Small sources come first, so that a large one does not use up the extra passes.
    for (const scan of [...scans].sort((a, b) => a.source.size - b.source.size)) {
      const { source, gaps, filesSeen } = scan;
      if (gaps.length === 0) continue;
      const lasts = [...filesSeen]
        .flatMap(({ slices }) => slices.slice(-1))
        .filter((last) => this.#locations.lacks(last));
      const lengths = lasts.map(({ length }) => length).filter((length) => length <= source.size && tails.has(length));
      const own = new Set(lengths.slice(0, OWN_TAIL_PASSES));
      for (const length of own) await searchLength(scan, length);
      for (const length of tails.keys()) {
        const cost = gaps.reduce((sum, [from, to]) => sum + length + to - from, SETUP_BYTES);
        if (length > source.size || cost > spare) break;
        if (own.has(length)) continue;
        spare -= cost;
        await searchLength(scan, length);
      }
    }
  }

  async #searchWith(scan: Scan, window: RollingWindow, byCrc: ByCrc): Promise<void> {
    let resume = 0;
    const stopsAt = async (lost: Slice[], offset: number): Promise<boolean> => {
      const slice = await this.#confirm(scan, lost, offset);
      if (slice) resume = (await this.#follow(scan, slice, offset)) + 1;
      return slice !== undefined || scan.falseMatchesLeft < 0;
    };
    const visit = (crc: number, offset: number): false | Promise<boolean> => {
      const lost = this.#lostAmong(byCrc.get(crc));
      return lost.length > 0 && stopsAt(lost, offset);
    };
    for (const [from, to] of scan.gaps) {
      resume = Math.max(resume, from);
      while (resume < to && this.#locations.missing > 0 && scan.falseMatchesLeft >= 0) {
        if (!(await window.slide(scan.source, resume, to, visit))) break;
      }
    }
  }

  #lostAmong(candidates: Slice[] = []): Slice[] {
    // Equal slices are found together, so they need not be looked through again at each of their copies.
    while (candidates.length > 0 && !this.#locations.lacks(candidates[candidates.length - 1])) candidates.pop();
    return candidates.filter((slice) => this.#locations.lacks(slice));
  }

  /** Takes the one of `lost` that lies at `offset`, if any does. */
  async #confirm(scan: Scan, lost: readonly Slice[], offset: number): Promise<Slice | undefined> {
    for (const [slice] of groupBy(lost, sliceMd5).values()) {
      if (await this.#take(scan, slice, offset)) return slice;
      if (--scan.falseMatchesLeft < 0) break;
    }
    return undefined;
  }

  async #take({ source, filesSeen }: Scan, slice: Slice, offset: number): Promise<boolean> {
    const { file, number, length } = slice;
    const extent = { source, offset, length };
    // The MD5 of a file with one slice covers no padding, which could be far longer than the file.
    const request =
      file.slices.length === 1 ? wholeMd5(extent) : { ...extent, sliceSize: this.#locations.set.sliceSize };
    const [{ prefixes, md5s }] = await this.#job.hash([request]);
    if (prefixes[0] !== file.md5 && !file.sums?.matches(number, md5s, 0)) return false;
    this.#locations.add(slice, extent);
    filesSeen.add(file);
    return true;
  }

  /**
   * Slices mostly move together, so those after one are tried without sliding, ever more at a time. It returns where the
   * last starts.
   */
  async #follow({ source }: Scan, first: Slice, start: number): Promise<number> {
    const { sliceSize } = this.#locations.set;
    const { slices, size } = first.file;
    const shift = start - first.offset;
    let last: Slice = first;
    for (let count = 1; ; count *= 2) {
      const number = last.number + 1;
      const next = slices.slice(number, number + count).filter(({ offset }) => offset + shift < source.size);
      if (next.length === 0) return last.offset + shift;
      const length = Math.min(next.length * sliceSize, size - next[0].offset);
      const [hashes] = await this.#job.hash([{ source, offset: next[0].offset + shift, length, sliceSize }]);
      for (const [i, slice] of next.entries()) {
        if (!slice.file.sums?.matches(slice.number, hashes.md5s, i)) return last.offset + shift;
        this.#locations.add(slice, { source, offset: slice.offset + shift, length: slice.length });
        last = slice;
      }
    }
  }
}

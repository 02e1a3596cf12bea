import { groupBy } from '../../common/group-by.js';
import { crc32 } from '../../crc/shortcuts.js';
import type { SetFile } from '../load/recovery-set.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { CHUNK, type SourceReader } from '../work/reader.js';
import { matches } from '../work/tasks.js';
import { RollingWindow } from './rolling-window.js';
import type { SliceLocations, SliceWithSum } from './slice-locations.js';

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

type ByCrc = ReadonlyMap<number, SliceWithSum[]>;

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
    const byCrc = groupBy(this.#lost(), ({ sum }) => sum.crc);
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

  #lost(): SliceWithSum[] {
    const locations = this.#locations;
    return locations.set.slices.filter(
      (slice): slice is SliceWithSum => locations.isSearchable(slice) && locations.lacks(slice),
    );
  }

  /** The lost tails by their length, ascending. */
  #tails(): Map<number, ByCrc> {
    const tails = this.#lost().filter(({ length }) => length < this.#locations.set.sliceSize);
    const byLength = [...groupBy(tails, ({ length }) => length)].sort(([a], [b]) => a - b);
    return new Map(byLength.map(([length, alike]) => [length, groupBy(alike, ({ sum }) => sum.bareCrc)]));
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
    const stopsAt = async (lost: SliceWithSum[], offset: number): Promise<boolean> => {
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

  #lostAmong(candidates: SliceWithSum[] = []): SliceWithSum[] {
    // Equal slices are found together, so they need not be looked through again at each of their copies.
    while (candidates.length > 0 && !this.#locations.lacks(candidates[candidates.length - 1])) candidates.pop();
    return candidates.filter((slice) => this.#locations.lacks(slice));
  }

  /** Takes the one of `lost` that lies at `offset`, if any does. */
  async #confirm(scan: Scan, lost: readonly SliceWithSum[], offset: number): Promise<SliceWithSum | undefined> {
    for (const [slice] of groupBy(lost, ({ sum }) => sum.md5).values()) {
      if (await this.#take(scan, slice, offset)) return slice;
      if (--scan.falseMatchesLeft < 0) break;
    }
    return undefined;
  }

  async #take({ source, filesSeen }: Scan, slice: SliceWithSum, offset: number): Promise<boolean> {
    if (!(await matches(this.#locations.checkFor(slice, source, offset), this.#job))) return false;
    this.#locations.add(slice, { source, offset, length: slice.length });
    filesSeen.add(slice.file);
    return true;
  }

  /** Slices mostly move together, so those after one are tried without sliding. It returns where the last starts. */
  async #follow(scan: Scan, first: SliceWithSum, start: number): Promise<number> {
    const { slices, sliceSize } = this.#locations.set;
    let offset = start;
    for (let index = first.index + 1; offset + sliceSize < scan.source.size; index++, offset += sliceSize) {
      const next = slices[index];
      if (next?.file !== first.file || !this.#locations.isSearchable(next)) break;
      if (!(await this.#take(scan, next, offset + sliceSize))) break;
    }
    return offset;
  }
}

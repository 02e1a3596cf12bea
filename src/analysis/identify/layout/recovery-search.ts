// Recovery is too slow, and too prone to chance fits, to run in every layout. It runs in the few that the frames
// suggest.

import { byScore, type Candidate, intactSubset, scoreMatch } from './candidate.js';
import { MIN_SCORE, maxDamaged, searchSubset } from './evidence.js';
import { constantBytes, type Frame } from './frames.js';
import { type FrameLayout, framesAsSamples, isConstantField } from './layout.js';
import { isRare, layoutCost, type PartialLayout, statedLayout } from './layout-choices.js';
import { lacksCaveat, MAX_RECOVERED, matchesAsStated, tryRecover, WIDEST_FACTOR } from './stated-layout.js';

/** Recovery takes time in the square of the length, so it is not repeated for longer frames. */
const MAX_FRAME_BYTES = 256;
/**
 * This many frames determine a CRC of 8 bits, and such a run is often intact when a few frames among many are damaged.
 */
const RUN_LENGTH = 7;

/** Subsets of which one is likely to be undamaged: with few frames, all but one; with many, consecutive runs. */
function partsToTry(frames: readonly Frame[]): Frame[][] {
  if (frames.length < 2 * RUN_LENGTH) return frames.map((_, i) => frames.toSpliced(i, 1));
  const starts = [...frames.keys()].filter((i) => i % 4 === 0 && i + RUN_LENGTH <= frames.length);
  return starts.map((start) => frames.slice(start, start + RUN_LENGTH));
}

/** Finds CRCs outside the catalogue that the frames support. */
export class RecoverySearch {
  readonly #frames: readonly Frame[];
  readonly #stated: PartialLayout;
  readonly #width: number | undefined;
  readonly #subset: Frame[];
  readonly #base: FrameLayout;

  constructor(frames: readonly Frame[], stated: PartialLayout, width: number | undefined) {
    this.#frames = frames;
    this.#stated = stated;
    this.#width = width;
    this.#subset = searchSubset(frames);
    this.#base = statedLayout(frames, stated);
  }

  /** Tries a constant end as the trailer, the CRC first, and a CRC that shares a byte. Then it allows for damage. */
  inLikelyLayouts(): Candidate[] {
    const layouts = this.#likelyLayouts();
    let found = layouts.slice(1).flatMap((layout) => this.#tryLayout(layout, this.#subset));
    const base = this.#base;
    for (const layout of layouts.filter(
      ({ serial, crcFirst }) => serial === base.serial && crcFirst === base.crcFirst,
    )) {
      for (const part of partsToTry(this.#subset)) if (found.length === 0) found = this.#tryLayout(layout, part);
    }
    return found;
  }

  /** What a few frames would give if one of those layouts were stated. */
  ifStated(): Candidate[] {
    if (this.#frames.length > 2 * RUN_LENGTH || this.#isTooLong()) return [];
    const found = this.#likelyLayouts()
      .slice(1)
      .map((layout) => matchesAsStated(this.#frames, layout, this.#width));
    return found.flatMap((each) => (typeof each === 'string' ? [] : each));
  }

  /** Wider CRCs in the same place: a model may match only because its polynomial divides the true one. */
  widerThan(candidate: Candidate): Candidate[] {
    const { model, layout } = candidate;
    if (this.#width !== undefined || model.width > WIDEST_FACTOR) return [];
    const intact = intactSubset(candidate, this.#frames);
    return this.#layoutsFrom([layout, { ...layout, serial: false }])
      .flatMap((each) => this.#tryLayout(each, intact))
      .filter((found) => found.model.width > model.width);
  }

  #likelyLayouts(): FrameLayout[] {
    return this.#layoutsFrom([
      {},
      { trailerBits: 8 * constantBytes(this.#frames, 'end') },
      { headerBits: 8 * constantBytes(this.#frames, 'start'), crcFirst: true },
      { serial: true },
    ]);
  }

  #isTooLong(): boolean {
    return this.#subset.some(({ bits }) => bits > 8 * MAX_FRAME_BYTES);
  }

  /** The distinct layouts from these guesses. Whatever the user stated overrides a guess. */
  #layoutsFrom(guesses: readonly PartialLayout[]): FrameLayout[] {
    const layouts = guesses.map((guess) => statedLayout(this.#frames, { ...guess, ...this.#stated }));
    const possible = layouts.filter((layout) => !layout.serial || (layout.swap === 1 && !isRare(layout)));
    return [...new Map(possible.map((layout) => [JSON.stringify(layout), layout])).values()];
  }

  /**
   * Recovers from `part`, and then from all frames, which may settle what `part` left open. Frames are left out as
   * damaged only if nothing fits them all.
   */
  #tryLayout(layout: FrameLayout, part: readonly Frame[]): Candidate[] {
    const frames = this.#frames;
    const found = this.#recover(layout, part);
    if (found.length === 0 || part.length === frames.length) return found;
    const ofAll = this.#recover(layout, frames);
    const damaged = new Set(found[0].damaged);
    const intact = frames.filter((frame) => !damaged.has(frame));
    return ofAll.length > 0 ? ofAll : this.#recover(layout, intact);
  }

  #recover(layout: FrameLayout, part: readonly Frame[]): Candidate[] {
    if (part.length < 2 || layout.crcByte || isConstantField(part, layout, 8) || this.#isTooLong()) return [];

    const found = tryRecover(framesAsSamples(part, layout), this.#width, true);
    if (typeof found === 'string' || found.length > MAX_RECOVERED) return [];
    return found
      .filter(lacksCaveat('few-samples'))
      .map((match) => scoreMatch(match, layout, layoutCost(layout, this.#base), this.#frames))
      .filter(({ score, damaged }) => score >= MIN_SCORE && damaged.length <= maxDamaged(this.#frames.length))
      .sort(byScore);
  }
}

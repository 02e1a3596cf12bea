// A model in a layout, scored against the frames.

import type { RecoveredCrc } from '../recover.js';
import type { CrcMatch } from '../samples.js';
import type { SplitSample } from '../split-sample.js';
import { catalogueCost, damageCost, evidenceOf, parameterCost, searchSubset } from './evidence.js';
import type { Frame } from './frames.js';
import { type FrameLayout, fieldBitsIn, splitFrame, testIn } from './layout.js';

export interface Candidate extends CrcMatch {
  readonly source: 'catalogue' | 'recovered';
  readonly layout: FrameLayout;
  /** The frames that it does not fit. */
  readonly damaged: readonly Frame[];
  /** Its evidence minus its cost, in bits. See evidence.ts. */
  readonly score: number;
  readonly warnings: readonly string[];
}

export function splitFrames({ model, byteOrder }: CrcMatch, layout: FrameLayout, frames: readonly Frame[]) {
  return frames.map((frame) => splitFrame(frame, layout, fieldBitsIn(layout, model.width), byteOrder));
}

/** Scores a catalogue or recovered match against all of the frames. `cost` is that of its layout. */
export function scoreMatch(
  match: CrcMatch | RecoveredCrc,
  layout: FrameLayout,
  cost: number,
  frames: readonly Frame[],
): Candidate {
  const { model, byteOrder } = match;
  const fits = splitFrames(match, layout, frames).map(testIn(model, layout));
  const damaged = new Set(frames.filter((_, i) => !fits[i]));
  const subset = searchSubset(frames);
  const intact = splitFrames(
    match,
    layout,
    subset.filter((frame) => !damaged.has(frame)),
  ) as SplitSample[];
  const isRecovered = 'caveats' in match;
  const modelCost = isRecovered ? parameterCost(model, intact) : catalogueCost();
  return {
    model,
    byteOrder,
    source: isRecovered ? 'recovered' : 'catalogue',
    layout,
    damaged: [...damaged],
    score: evidenceOf(model, intact) - modelCost - cost - damageCost(subset.length, subset.length - intact.length),
    warnings: isRecovered ? match.caveats.map(({ message }) => message) : [],
  };
}

/** The frames that searches look at, less those that a candidate calls damaged. */
export const intactSubset = ({ damaged }: Candidate, frames: readonly Frame[]): Frame[] =>
  searchSubset(frames).filter((frame) => !damaged.includes(frame));

/** Whether a candidate's model fits the same frames in another layout. */
export function alsoFits(candidate: Candidate, layout: FrameLayout, frames: readonly Frame[]): boolean {
  return splitFrames(candidate, layout, intactSubset(candidate, frames)).every(testIn(candidate.model, layout));
}

export const byScore = (a: Candidate, b: Candidate): number => b.score - a.score;

export const bestScore = (candidates: readonly Candidate[]): number =>
  Math.max(...candidates.map(({ score }) => score));

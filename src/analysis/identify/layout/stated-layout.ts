// The CRCs that fit every frame in one given layout: those of the catalogue, or else those that algebra recovers.
import { catalogueMatches } from '../identify.js';
import { MAX_WIDTH, MIN_WIDTH, type RecoveredCrc, recoverFrom } from '../recover.js';
import type { SampleSet, SplitSample } from '../split-sample.js';
import { type Candidate, scoreMatch, splitFrames } from './candidate.js';
import { MIN_SCORE } from './evidence.js';
import type { Frame } from './frames.js';
import { type FrameLayout, framesAsSamples, isConstantField } from './layout.js';

/** A catalogue polynomial wider than this is too unlikely to be a factor of the true one to be worth a search. */
export const WIDEST_FACTOR = 16;
/** A longer list of recovered models is noise, and not an answer. */
export const MAX_RECOVERED = 16;

const NO_FIT =
  'no CRC fits the frames; check that they are whole and of one kind, and state what you know of their layout';

/** What recovery finds, or why it cannot tell. */
export function tryRecover(
  sampleSet: SampleSet,
  width: number | undefined,
  convincingOnly = false,
): RecoveredCrc[] | string {
  const isRecoverable = width === undefined || (width >= MIN_WIDTH && width <= MAX_WIDTH);
  return isRecoverable
    ? recoverFrom(sampleSet, { width }, convincingOnly)
    : `only widths ${MIN_WIDTH} to ${MAX_WIDTH} can be recovered`;
}

export const lacksCaveat = (kind: string) => (match: RecoveredCrc) =>
  match.caveats.every((caveat) => caveat.kind !== kind);

/** Adds any wider CRC that fits: a catalogue model may match only because its polynomial divides the true one. */
function withWider([first, ...rest]: Candidate[], sampleSet: SampleSet, frames: readonly Frame[]): Candidate[] {
  const found = first.model.width <= WIDEST_FACTOR ? tryRecover(sampleSet, undefined) : [];
  if (typeof found === 'string') return [first, ...rest];
  const wider = found.filter(({ model }) => model.width > first.model.width).filter(lacksCaveat('few-samples'));
  const unambiguous = wider.filter(lacksCaveat('rivals')).map((match) => scoreMatch(match, first.layout, 0, frames));
  const warnings =
    wider.length > 0 && unambiguous.length === 0 ? ['a wider CRC fits too; add frames with varied content'] : [];
  return [...unambiguous, { ...first, warnings }, ...rest];
}

/**
 * Whether to report a candidate. One with a low score is reported with a warning, except where a chance fit is to be
 * expected: some polynomial fits any counter or constant field, a polynomial with factors x fits a mostly constant
 * field, and a narrow one fits any few serial frames.
 */
function isPlausible(candidate: Candidate, frames: readonly Frame[]): boolean {
  const { model, layout, score } = candidate;
  if (score >= MIN_SCORE) return true;
  if (layout.serial) return false;
  if (candidate.source === 'catalogue') return true;
  const values = (splitFrames(candidate, layout, frames) as SplitSample[]).map(({ value }) => value);
  const steps = values.slice(1).map((value, i) => BigInt.asUintN(model.width, value - values[i]));
  const counts = (steps.length - 1) * model.width >= 8 && new Set(steps).size === 1;
  const isConstant = steps.length > 1 && steps.every((step) => step === 0n);
  return BigInt(model.poly) % 2n === 1n && !counts && !isConstant;
}

/** The matches, or why there are none. */
export function matchesAsStated(
  frames: readonly Frame[],
  layout: FrameLayout,
  width: number | undefined,
): Candidate[] | string {
  // A byte of a CRC is left to the search.
  if (layout.crcByte) return NO_FIT;
  const sampleSet = framesAsSamples(frames, layout);
  const known = catalogueMatches(sampleSet)
    .filter(({ model }) => width === undefined || model.width === width)
    .map((match) => scoreMatch(match, layout, 0, frames))
    .filter((candidate) => isPlausible(candidate, frames));
  if (known.length > 0) return width === undefined ? withWider(known, sampleSet, frames) : known;

  const found = isConstantField(frames, layout, MAX_WIDTH) ? [] : tryRecover(sampleSet, width);
  if (typeof found === 'string') return `no model of the catalogue matches, and ${found}`;
  if (found.length > MAX_RECOVERED) {
    return `no model of the catalogue matches, and ${found.length} others fit; add frames with varied content`;
  }
  const recovered = found.map((match) => scoreMatch(match, layout, 0, frames));
  if (recovered.some((candidate) => isPlausible(candidate, frames))) return recovered;
  return found.length > 0 ? 'no CRC fits the frames better than chance would; add frames with varied content' : NO_FIT;
}

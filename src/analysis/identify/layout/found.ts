// Turns candidates into the results of `findCrc`, with an example frame and warnings.

import { reverseDigits } from '../../../common/digits.js';
import { BY_CHANCE } from '../../../common/phrases.js';
import type { CrcValue } from '../../../crc/model.js';
import { toCrcValue } from '../../../crc/value.js';
import { CONVINCING_BITS } from '../caveats.js';
import type { CrcMatch } from '../samples.js';
import type { SplitSample } from '../split-sample.js';
import { alsoFits, type Candidate, splitFrames } from './candidate.js';
import type { Frame } from './frames.js';
import { DEFAULT_LAYOUT, type FrameLayout, fieldBitsIn, fieldOffsets, sentValue } from './layout.js';
import type { PartialLayout } from './layout-choices.js';
import { endsInZero } from './trailer-warnings.js';
import { unsentWarning } from './unsent.js';

/** An example: where one frame has its message, and the CRC that it holds. */
export interface WorkedFrame {
  /** Its index among the frames. */
  index: number;
  /** The CRC covers its bits from `start` up to `end`. */
  start: number;
  end: number;
  /** The CRC that it holds, or of which it holds a byte. */
  crc: CrcValue;
}

/** A CRC that the frames support, and where it is in them. */
export interface FoundCrc extends CrcMatch {
  source: 'catalogue' | 'recovered';
  layout: FrameLayout;
  /** The indexes of the frames that it does not fit, ascending. */
  damaged: number[];
  /** The shortest frame that it fits, if possible with a message and with a CRC that does not end in a zero byte. */
  example: WorkedFrame;
  /** Reasons not to take it as the whole answer, each with what to add. */
  warnings: string[];
}

function exampleOf(candidate: Candidate, frames: readonly Frame[]): WorkedFrame {
  const { model, layout } = candidate;
  const damaged = new Set(candidate.damaged);
  const intact = frames.filter((frame) => !damaged.has(frame)).sort((a, b) => a.bits - b.bits);
  const fieldBits = fieldBitsIn(layout, model.width);
  const full = intact.filter(({ bits }) => bits > layout.headerBits + fieldBits + layout.trailerBits);
  const frame = full.find((each) => layout.crcFirst || !endsInZero(each, layout)) ?? full[0] ?? intact[0];
  const { start, end } = fieldOffsets(frame, layout, fieldBits) as { start: number; end: number };
  const [{ data, value }] = splitFrames(candidate, layout, [frame]) as SplitSample[];
  const whole = layout.crcByte ? sentValue(model, DEFAULT_LAYOUT)(data) : value;
  const crc = layout.serial && model.refout ? reverseDigits(whole, model.width, 1n) : whole;
  return { index: frame.indexes[0], start, end, crc: toCrcValue(model.width, crc) };
}

/** In serial frames a model and its reflected counterpart compute the same bits, so no frame can tell them apart. */
function areReflectedPair({ model, layout }: Candidate, other: Candidate): boolean {
  const isSame = (['width', 'poly', 'init'] as const).every((key) => model[key] === other.model[key]);
  return layout.serial && isSame && model.refin !== other.model.refin;
}

/** Warnings for a match from the catalogue. A recovered match already has its caveats. */
function catalogueWarnings(candidate: Candidate, all: readonly Candidate[]): string[] {
  if (candidate.source !== 'catalogue') return [];
  const { model, score } = candidate;
  const missing = Math.ceil((CONVINCING_BITS - score) / (candidate.layout.crcByte ? 8 : model.width));
  const isTied = all.some(
    (other) =>
      other !== candidate &&
      other.source === 'catalogue' &&
      other.model.width >= model.width &&
      !areReflectedPair(candidate, other),
  );
  return [
    ...(missing > 0
      ? [`so few frames could match ${BY_CHANCE}; add at least ${missing} more, with varied content`]
      : []),
    ...(isTied ? ['other models match too; add frames of other lengths and content'] : []),
  ];
}

/** Warnings for the parts of a layout that were not stated, and that the frames leave open. */
function layoutWarnings(candidate: Candidate, frames: readonly Frame[], stated: PartialLayout): string[] {
  const { layout } = candidate;
  const { trailerBits, unsent } = layout;
  if (unsent && !stated.unsent)
    return [
      unsentWarning(
        candidate,
        frames.every(({ bits }) => bits === frames[0].bits),
      ),
    ];
  if (unsent || layout.crcByte || layout.crcFirst || 'trailerBits' in stated) return [];
  const later = [
    { ...layout, trailerBits: trailerBits - 1, serial: true },
    { ...layout, trailerBits: trailerBits - 8 },
  ];
  const isOpen = later.some((other) => other.trailerBits >= 0 && alsoFits(candidate, other, frames));
  return isOpen ? ['zeros after the CRC leave its place open: it also fits later, as if it ended in them'] : [];
}

export function toFoundCrcs(
  candidates: readonly Candidate[],
  frames: readonly Frame[],
  stated: PartialLayout,
): FoundCrc[] {
  return candidates.map((candidate) => {
    const { model, byteOrder, source, layout, damaged, warnings } = candidate;
    return {
      model,
      byteOrder,
      source,
      layout: { ...layout },
      damaged: damaged.flatMap(({ indexes }) => indexes).sort((a, b) => a - b),
      example: exampleOf(candidate, frames),
      warnings: [
        ...catalogueWarnings(candidate, candidates),
        ...layoutWarnings(candidate, frames, stated),
        ...warnings,
      ],
    };
  });
}

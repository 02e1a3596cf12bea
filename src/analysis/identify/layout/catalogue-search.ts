// Tries every model of the catalogue in every layout.
import { groupBy } from '../../../common/lists.js';
import { crcCatalogue } from '../../../crc/catalogue.js';
import type { CrcModel } from '../../../crc/model.js';
import type { ByteOrder } from '../../../crc/wire.js';
import {
  bareOf,
  byteOrdersOf,
  fieldBitsOf,
  type SampleTest,
  type SplitSample,
  searchOptions,
  testFor,
  testForAny,
} from '../split-sample.js';
import { alsoFits, byScore, type Candidate, intactSubset, scoreMatch } from './candidate.js';
import { catalogueCost, maxDamaged, searchSubset, unpredictedBits, WEAK_SCORE } from './evidence.js';
import { type Frame, sliceBits } from './frames.js';
import { DEFAULT_LAYOUT, type FrameLayout, sentValue, splitFrame, testIn } from './layout.js';
import type { LayoutChoice, PartialLayout } from './layout-choices.js';
import { solveUnsent } from './unsent.js';

/** A model is rejected once its misses exceed its fits by this many frames. */
const MAX_EXCESS_MISSES = 4;
/**
 * A prime above the size of the search subset, so steps of this size visit every frame and spread out a damaged run.
 */
const STRIDE = 37;
/** A match that scores this far below the best one is dropped. */
export const RIVAL_BITS = 8;

type SampleAt = (index: number) => SplitSample | undefined;

/** Models that differ only in init and xorout, so that one CRC computation can reject them all. */
interface ModelFamily {
  readonly members: readonly { readonly model: CrcModel; readonly fits: SampleTest }[];
  readonly anyFits: SampleTest;
}

/** The models that split a frame in the same way. */
interface FieldGroup {
  readonly fieldBits: number;
  readonly byteOrder: ByteOrder;
  readonly families: ModelFamily[];
}

function familiesOf(serial: boolean, width: number | undefined): ModelFamily[] {
  const allowed = crcCatalogue.filter((model) => width === undefined || model.width === width);
  const byBareModel = groupBy(allowed, (model) => Object.values(bareOf(model, serial)).join());
  return [...byBareModel.values()].map((models) => {
    const options = searchOptions(models[0]);
    const members = models.map((model) => ({ model, fits: testFor(model, serial, options) }));
    return { members, anyFits: testForAny(models, serial, options) };
  });
}

/** Only CRCs of whole bytes are tried with a byte of them, or with unsent bytes. Those of AUTOSAR come first. */
function wholeByteModels(width: number | undefined): CrcModel[] {
  const rank = ({ name, aliases }: CrcModel): number => Number(!/AUTOSAR|J1850/.test(`${name} ${aliases}`));
  return crcCatalogue
    .filter((model) => model.width % 8 === 0 && (width ?? model.width) === model.width)
    .sort((a, b) => rank(a) - rank(b));
}

function groupsOf({ serial, crcByte }: FrameLayout, width: number | undefined): FieldGroup[] {
  if (crcByte) {
    const members = wholeByteModels(width)
      .filter((model) => model.width > 8)
      .map((model) => ({ model, fits: testIn(model, { ...DEFAULT_LAYOUT, crcByte }) }));
    return [{ fieldBits: 8, byteOrder: 'big', families: [{ members, anyFits: () => true }] }];
  }
  const groups = new Map<string, FieldGroup>();
  for (const family of familiesOf(serial, width)) {
    const [{ model }] = family.members;
    const fieldBits = fieldBitsOf(model.width, serial);
    for (const byteOrder of byteOrdersOf(model.width, serial)) {
      const group = groups.get(`${fieldBits} ${byteOrder}`) ?? { fieldBits, byteOrder, families: [] };
      groups.set(`${fieldBits} ${byteOrder}`, group);
      group.families.push(family);
    }
  }
  return [...groups.values()];
}

function fitsMost(fits: SampleTest, sampleAt: SampleAt, count: number): boolean {
  for (let i = 0, missed = 0; i < count; i++) {
    if (fits(sampleAt((i * STRIDE) % count))) continue;
    missed++;
    if (missed > maxDamaged(count) || 2 * missed - (i + 1) >= MAX_EXCESS_MISSES) return false;
  }
  return true;
}

/**
 * A CRC with no `xorout` also fits where zeros follow it, as if it came later and ended in them. Of such places this
 * takes the earliest in whole bytes. It keeps the score, which chance alone may have raised in another.
 */
function inWholeBytes(candidate: Candidate, frames: readonly Frame[], stated: PartialLayout): Candidate {
  const { layout } = candidate;
  if (layout.crcFirst || 'trailerBits' in stated || stated.serial) return candidate;
  const intact = intactSubset(candidate, frames);
  const isZero = (fromEnd: number): boolean =>
    intact.every(({ data, bits }) => fromEnd < bits && sliceBits(data, bits - fromEnd - 1, bits - fromEnd)[0] === 0);
  let [latest, earliest] = [layout.trailerBits, layout.trailerBits];
  while (latest > 0 && layout.trailerBits - latest < 8 && isZero(latest - 1)) latest--;
  while (earliest - layout.trailerBits < candidate.model.width && isZero(earliest)) earliest++;
  for (let trailerBits = earliest; trailerBits >= latest && earliest > latest; trailerBits--) {
    const inBytes = { ...layout, trailerBits, serial: false };
    if (alsoFits(candidate, inBytes, frames)) return { ...candidate, layout: inBytes };
  }
  return candidate;
}

/** A model that may fit the samples of a layout. */
interface Trial {
  readonly model: CrcModel;
  readonly fits: SampleTest;
  readonly cost: number;
  /** The layout with any unsent bytes filled in, if there are such bytes. */
  completeLayout(): FrameLayout | undefined;
}

/** Finds the models that the frames support, each in its best layout. */
export class CatalogueSearch {
  readonly #frames: readonly Frame[];
  readonly #subset: Frame[];
  readonly #stated: PartialLayout;
  readonly #width: number | undefined;
  readonly #groups = new Map<string, FieldGroup[]>();
  readonly #found = new Map<CrcModel, Candidate>();
  readonly #modelCost = catalogueCost();
  #wholeByteCrcs: { model: CrcModel; crcOf: (message: Uint8Array) => bigint }[] | undefined;
  #needed = WEAK_SCORE;

  constructor(frames: readonly Frame[], stated: PartialLayout, width: number | undefined) {
    this.#frames = frames;
    this.#subset = searchSubset(frames);
    this.#stated = stated;
    this.#width = width;
  }

  /** What these layouts and the earlier ones gave, best first. It includes fits that are too weak to report. */
  run(choices: readonly LayoutChoice[]): Candidate[] {
    for (const choice of choices) {
      const { layout, cost } = choice;
      const key = `${layout.serial} ${layout.crcByte}`;
      if (!this.#groups.has(key)) this.#groups.set(key, groupsOf(layout, this.#width));
      for (const group of this.#groups.get(key) as FieldGroup[]) {
        if (group.fieldBits * this.#subset.length - this.#modelCost - cost >= this.#needed) this.#try(choice, group);
      }
    }
    return [...this.#found.values()].map((each) => inWholeBytes(each, this.#frames, this.#stated)).sort(byScore);
  }

  #try(choice: LayoutChoice, group: FieldGroup): void {
    const subset = this.#subset;
    const { fieldBits, byteOrder } = group;
    const samples: (SplitSample | undefined)[] = [];
    const sampleAt: SampleAt = (i) => (samples[i] ??= splitFrame(subset[i], choice.layout, fieldBits, byteOrder));
    if (subset.length > 1 && subset.every((_, i) => sampleAt(i)?.value === sampleAt(0)?.value)) return;

    const trials = choice.solvesUnsent
      ? this.#unsentTrials(choice, group, sampleAt)
      : this.#plainTrials(choice, group, sampleAt);
    for (const trial of trials) {
      if (!fitsMost(trial.fits, sampleAt, subset.length)) continue;
      this.#keepIfBest(trial, byteOrder, samples.filter(trial.fits) as SplitSample[]);
    }
  }

  #plainTrials({ layout, cost }: LayoutChoice, { families }: FieldGroup, sampleAt: SampleAt): Trial[] {
    return families
      .filter(({ anyFits }) => fitsMost(anyFits, sampleAt, this.#subset.length))
      .flatMap(({ members }) => members.map((member) => ({ ...member, cost, completeLayout: () => layout })));
  }

  /** Unsent bytes change every frame's CRC by the same amount, which the first two frames to agree show. */
  #unsentTrials({ layout, cost }: LayoutChoice, { fieldBits }: FieldGroup, sampleAt: SampleAt): Trial[] {
    const { length } = this.#subset;
    const count = (layout.unsent as readonly number[]).length;
    const firsts = Array.from({ length: Math.min(length, MAX_EXCESS_MISSES) }, (_, i) =>
      sampleAt((i * STRIDE) % length),
    );
    this.#wholeByteCrcs ??= wholeByteModels(this.#width).map((model) => ({
      model,
      crcOf: sentValue(model, DEFAULT_LAYOUT),
    }));
    const trials: Trial[] = [];
    for (const { model, crcOf } of this.#wholeByteCrcs) {
      if (model.width !== fieldBits) continue;
      const changeIn = (sample: SplitSample | undefined): bigint | undefined =>
        sample && crcOf(sample.data) ^ sample.value;
      const change = firsts.map(changeIn).find((each, i, all) => each !== undefined && all.includes(each, i + 1));
      if (change === undefined) continue;
      trials.push({
        model,
        fits: (sample) => changeIn(sample) === change,
        cost: cost + Math.min(8 * count, fieldBits),
        completeLayout() {
          const unsent = solveUnsent(crcOf, count, change);
          return unsent && { ...layout, unsent };
        },
      });
    }
    return trials;
  }

  #keepIfBest({ model, cost, completeLayout }: Trial, byteOrder: ByteOrder, fitted: readonly SplitSample[]): void {
    // Runs of zeros fit in thousands of ways, so check a cheap upper bound before computing the score.
    const bound = unpredictedBits(model.width, fitted).reduce((sum, bits) => sum + bits, 0);
    const toBeat = Math.max(this.#needed, this.#found.get(model)?.score ?? 0);
    const layout = bound - this.#modelCost - cost >= toBeat && completeLayout();
    if (!layout) return;
    const candidate = scoreMatch({ model, byteOrder }, layout, cost, this.#frames);
    if (candidate.score <= toBeat || candidate.damaged.length > maxDamaged(this.#frames.length)) return;
    this.#found.set(model, candidate);
    this.#needed = Math.max(this.#needed, candidate.score - RIVAL_BITS);
  }
}

// Tries every model of the catalogue in every layout.
import { groupBy } from '../../../common/group-by.js';
import { crcCatalogue } from '../../../crc/catalogue.js';
import type { CrcModel } from '../../../crc/model.js';
import type { ByteOrder } from '../../../crc/wire.js';
import {
  bareOf,
  byteOrdersOf,
  fieldBitsOf,
  type SampleTest,
  type SplitSample,
  testFor,
  testForAny,
} from '../split-sample.js';
import { byScore, type Candidate, scoreMatch } from './candidate.js';
import { catalogueCost, MIN_SCORE, maxDamaged, searchSubset, unpredictedBits } from './evidence.js';
import type { Frame } from './frames.js';
import { splitFrame } from './layout.js';
import type { LayoutChoice } from './layout-choices.js';

/** A model is rejected once its misses exceed its fits by this many frames. */
const MAX_EXCESS_MISSES = 4;
/**
 * A prime above the size of the search subset, so steps of this size visit every frame and spread out a damaged run.
 */
const STRIDE = 37;
/** A match that scores this far below the best one is dropped. */
export const RIVAL_BITS = 8;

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
    // A hundred models in turn would displace each other's tables from WebAssembly's memory. The wide ones are few.
    const options = models[0].width > 32 ? undefined : ({ backend: 'js' } as const);
    const members = models.map((model) => ({ model, fits: testFor(model, serial, options) }));
    return { members, anyFits: testForAny(models, serial, options) };
  });
}

function groupsOf(serial: boolean, width: number | undefined): FieldGroup[] {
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

function fitsMost(fits: SampleTest, sampleAt: (index: number) => SplitSample | undefined, count: number): boolean {
  for (let i = 0, missed = 0; i < count; i++) {
    if (fits(sampleAt((i * STRIDE) % count))) continue;
    missed++;
    if (missed > maxDamaged(count) || 2 * missed - (i + 1) >= MAX_EXCESS_MISSES) return false;
  }
  return true;
}

/** The models that the frames support, each in its best layout, best first. */
export function searchCatalogue(
  frames: readonly Frame[],
  choices: readonly LayoutChoice[],
  width: number | undefined,
): Candidate[] {
  const subset = searchSubset(frames);
  const [inBytes, inBits] = [groupsOf(false, width), groupsOf(true, width)];
  const modelCost = catalogueCost();
  const found = new Map<CrcModel, Candidate>();
  let needed = MIN_SCORE;

  for (const { layout, cost } of choices) {
    for (const { fieldBits, byteOrder, families } of layout.serial ? inBits : inBytes) {
      if (fieldBits * subset.length - modelCost - cost < needed) continue;
      const samples: (SplitSample | undefined)[] = [];
      const sampleAt = (i: number) => (samples[i] ??= splitFrame(subset[i], layout, fieldBits, byteOrder));
      if (subset.length > 1 && subset.every((_, i) => sampleAt(i)?.value === sampleAt(0)?.value)) continue;
      const likely = families.filter(({ anyFits }) => fitsMost(anyFits, sampleAt, subset.length));
      for (const { model, fits } of likely.flatMap(({ members }) => members)) {
        if (!fitsMost(fits, sampleAt, subset.length)) continue;
        // Runs of zeros fit in thousands of ways, so check a cheap upper bound before computing the score.
        const bound = unpredictedBits(model.width, samples.filter(fits) as SplitSample[]).reduce(
          (sum, bits) => sum + bits,
          0,
        );
        const toBeat = Math.max(needed, found.get(model)?.score ?? 0);
        if (bound - modelCost - cost < toBeat) continue;
        const candidate = scoreMatch({ model, byteOrder }, layout, cost, frames);
        if (candidate.score <= toBeat || candidate.damaged.length > maxDamaged(frames.length)) continue;
        found.set(model, candidate);
        needed = Math.max(needed, candidate.score - RIVAL_BITS);
      }
    }
  }
  return [...found.values()].sort(byScore);
}

// Scores a match, in bits. A wrong model fits a frame once in 2^width, so each frame with an unpredictable CRC is
// `width` bits of evidence. The score is the evidence minus the cost, which is the description length of the match
// among all that were tried: its model, its layout and the frames that it calls damaged. If the probabilities 2^-cost
// add up to at most 1, then random data gives any match with a score of s bits at most once in 2^s captures.
import { crcCatalogue } from '../../../crc/catalogue.js';
import type { CrcModel } from '../../../crc/model.js';
import { generatorOf } from '../../generator.js';
import { LinearBasis } from '../linear-basis.js';
import { byteOrdersOf, type SplitSample } from '../split-sample.js';
import type { Frame } from './frames.js';

/** A match found by search is reported only with at least this score. */
export const MIN_SCORE = 10;

/** A fit below that and above this is named as a hint. */
export const WEAK_SCORE = 5;

/** Searches look at this many frames. The rest only have to agree with what they find. */
const SUBSET_SIZE = 32;

/** Evenly spaced frames, so that a counter in them still rises in equal steps. */
export function searchSubset(frames: readonly Frame[]): Frame[] {
  const step = Math.ceil(frames.length / SUBSET_SIZE);
  return frames.filter((_, i) => i % step === 0);
}

/** The most frames out of `count` that a match may call damaged. */
export const maxDamaged = (count: number): number => Math.floor(count / 3);

/** The cost of saying how many frames are damaged, and which. */
export function damageCost(count: number, damaged: number): number {
  let cost = damaged;
  for (let i = 0; i < damaged; i++) cost += Math.log2((count - i) / (i + 1));
  return cost;
}

/** The cost of naming a model of the catalogue and its byte order. */
export function catalogueCost(): number {
  return Math.log2(crcCatalogue.reduce((sum, { width }) => sum + byteOrdersOf(width, false).length, 0));
}

/**
 * The cost of a recovered model: its polynomial, its bit orders, and init and xorout, which count as one value if all
 * samples have the same length.
 */
export function parameterCost({ width }: CrcModel, samples: readonly SplitSample[]): number {
  return 2 + width * (samples.every(({ bits }) => bits === samples[0].bits) ? 2 : 3);
}

/**
 * For each sample, the number of CRC bits that no constant or counter explains. A byte is explained if it is unchanged,
 * changes by one, or repeats its last step.
 */
export function unpredictedBits(width: number, samples: readonly SplitSample[]): number[] {
  const counts = samples.map(() => 0);
  for (let low = 0; low < width; low += 8) {
    const size = Math.min(8, width - low);
    const mask = (1 << size) - 1;
    const bytes = samples.map(({ value }) => Number(BigInt.asUintN(size, value >> BigInt(low))));
    const steps = bytes.map((byte, i) => (byte - (bytes[i - 1] ?? 0)) & mask);
    const isUnpredicted = steps.map((step, i) => ![0, 1, mask, steps[i - 1]].includes(step));
    // The first value of a constant or a counter is no evidence either.
    if (bytes.length > 1 && !isUnpredicted.includes(true, 1)) continue;
    for (const i of counts.keys()) if (isUnpredicted[i]) counts[i] += size;
  }
  return counts;
}

/**
 * The bits of evidence in samples that a model fits. A message that is the XOR of three others of its length, as every
 * fourth value of a counter is, adds none: any linear check that fits those three fits it too.
 */
export function evidenceOf(model: CrcModel, samples: readonly SplitSample[]): number {
  const { degree } = generatorOf(model);
  const byLength = new Map<number, { origin: Uint8Array; basis: LinearBasis }>();
  const isIndependent = ({ data, bits }: SplitSample): boolean => {
    const earlier = byLength.get(bits);
    if (earlier) return earlier.basis.add(Uint8Array.from(data, (byte, i) => byte ^ earlier.origin[i]));
    byLength.set(bits, { origin: data, basis: new LinearBasis() });
    return true;
  };
  return unpredictedBits(model.width, samples).reduce(
    (sum, bits, i) => sum + (isIndependent(samples[i]) ? Math.min(bits, degree) : 0),
    0,
  );
}

import { polynomial } from '../../algebra/polynomial.js';
import { checkInteger, checkOptions } from '../../common/arguments.js';
import { createCrc } from '../../crc/create.js';
import { byteLength } from '../../crc/wire.js';
import { bitLength } from '../bits.js';
import { fullPolynomial, generatorOf } from '../generator.js';
import { CONVINCING_BITS, caveatsFor, type RecoveryCaveat } from './caveats.js';
import { type Fit, FitSearch, type SearchFailure, type SearchLimits } from './fit-search.js';
import { type CrcMatch, checkSamples, type Sample, toSampleSet } from './samples.js';
import type { SampleSet } from './split-sample.js';

/** The options of {@link recoverCrc}. */
export interface RecoverOptions {
  /** The CRC's width in bits, from 3 to 64. By default, each that the samples make likely is tried. */
  width?: number;
}

/** A CRC that fits every sample, and what the samples leave open about it. */
export interface RecoveredCrc extends CrcMatch {
  /** Empty if the samples settle every parameter. */
  caveats: RecoveryCaveat[];
}

/** What is known of the CRC's size. */
interface WidthHints {
  readonly width?: number;
  /** The size in bytes of the largest CRC value, if samples are given as `{ data, crc }`. */
  readonly valueBytes?: number;
}

export const MIN_WIDTH = 3;
export const MAX_WIDTH = 64;
// Each width and order costs a gcd, which takes time in the square of `maxBytes`. A lone relation has about one
// divisor of every degree: that narrows the choice at a known width, and says nothing of an unknown one.
const ONE_WIDTH: SearchLimits = { maxBytes: 10_000, minRelations: 0 };
const ANY_WIDTH: SearchLimits = { maxBytes: 4096, minRelations: 2 };

function failureMessage(failure: SearchFailure): string {
  const reasons = {
    'too-few': 'too few distinct samples to recover a CRC; give at least three of one length and one of another',
    'too-alike': 'the samples are too alike to settle a polynomial; add some of one length with varied content',
    'too-long':
      'the samples are too long to recover a CRC; add three of one length, ' +
      `at most ${ANY_WIDTH.maxBytes} bytes, or ${ONE_WIDTH.maxBytes} with the width given`,
  };
  return reasons[failure];
}

/** The widths that take this many bytes. */
function widthsOfSize(size: number): number[] {
  return Array.from({ length: 8 }, (_, i) => 8 * size - i).filter((width) => width >= MIN_WIDTH && width <= MAX_WIDTH);
}

/** Runs the search, and returns the greatest width that is likely. A fit above it counts only as a rival. */
function searchWidths(search: FitSearch, serial: boolean, { width, valueBytes }: WidthHints): number {
  if (width !== undefined) {
    search.tryWidths([width]);
    return width;
  }
  if (valueBytes === undefined) {
    const sizes = Array.from({ length: byteLength(MAX_WIDTH) }, (_, i) => widthsOfSize(i + 1));
    for (const widths of serial ? sizes.flat().map((each) => [each]) : sizes) search.tryWidths(widths);
    return MAX_WIDTH;
  }
  // The values give the CRC's size, unless its top byte happens to be zero in all of them.
  for (const size of [valueBytes, valueBytes + 1]) search.tryWidths(widthsOfSize(size));
  return search.fits.some((fit) => fit.width <= 8 * valueBytes) ? 8 * valueBytes : MAX_WIDTH;
}

/** Widest first, and then by what real CRCs are like: named, with a constant term, and in one order throughout. */
function byLikelihood(a: Fit, b: Fit): number {
  const penalty = ({ models, poly, refin, refout, byteOrder }: Fit): number =>
    8 * Number(!models[0].name) +
    4 * Number(poly % 2n === 0n) +
    2 * Number(refin !== refout) +
    Number(refout !== (byteOrder === 'little'));
  return b.width - a.width || penalty(a) - penalty(b);
}

/** Whether `fit` is only `other` in a wider register, with factors x that hold the extra bits constant. */
function isPaddedForm(fit: Fit, other: Fit): boolean {
  return other.width < fit.width && generatorOf(fit).terms === generatorOf(other).terms;
}

/**
 * Whether two fits give the same frame for every message, as the two bit orders do of a plain XOR of bytes. Each
 * is a linear recurrence with `width` bits of state, so they agree everywhere if they do on one set bit, or none,
 * in messages of up to twice that many bytes and one more.
 */
function isSameFunction(a: Fit, b: Fit): boolean {
  if (a.width !== b.width || a.poly !== b.poly) return false;
  const [first, second] = [a, b].map(({ models }) => createCrc(models[0]));
  for (let length = 0; length <= 2 * a.width + 1; length++) {
    const message = new Uint8Array(length);
    for (let bit = 0; bit <= 8; bit++) {
      message[0] = 1 << bit;
      if (!second.verify(first.append(message, { byteOrder: a.byteOrder }), { byteOrder: b.byteOrder })) return false;
    }
  }
  return true;
}

const divides = (fit: Fit, wider: Fit): boolean =>
  polynomial(fullPolynomial(wider)).mod(fullPolynomial(fit)).degree < 0;

/**
 * A frame is also a multiple of each factor of its polynomial. So a factor that fits in fewer bytes is not a competing
 * answer, unless the rest of the wider polynomial could be a chance fit. That can happen if the relations are few, or
 * are all small multiples of one relation, as with a counter.
 */
function isExplainedBy(fit: Fit, wider: Fit): boolean {
  if (byteLength(fit.width) >= byteLength(wider.width)) return false;
  const checkedBits = Math.min((wider.width - fit.width) * (wider.relations - 1), wider.degreeMargin);
  if (checkedBits < CONVINCING_BITS && !wider.models[0].name) return false;
  return divides(fit, wider);
}

/**
 * In serial samples no padding shows the width, so every factor of the polynomial fits too. Of those, only one of
 * whole bytes is worth a mention, since the wider fit may owe a bit or two to chance.
 */
const isMereFactor = (fit: Fit, wider: Fit): boolean =>
  fit.width < wider.width && (fit.width % 8 === 0 ? isExplainedBy(fit, wider) : divides(fit, wider));

/** The CRCs that fit, or why they cannot be listed. `convincingOnly` skips samples too alike to prove any CRC. */
export function recoverFrom(sampleSet: SampleSet, hints: WidthHints, convincingOnly = false): RecoveredCrc[] | string {
  const { serial } = sampleSet;
  const maxDegree = convincingOnly ? (hints.width ?? MAX_WIDTH) + CONVINCING_BITS : undefined;
  const search = new FitSearch(sampleSet, { ...(hints.width === undefined ? ANY_WIDTH : ONE_WIDTH), maxDegree });
  const widest = searchWidths(search, serial, hints);
  const fits = search.fits
    .filter((fit, _, all) => fit.poly % 2n === 1n || !all.some((other) => isPaddedForm(fit, other)))
    .filter((fit) => !fit.isConstant || fit.models[0].name)
    .filter((fit, _, all) => !serial || !all.some((other) => isMereFactor(fit, other)))
    .sort(byLikelihood)
    .filter((fit, i, all) => !all.slice(0, i).some((earlier) => isSameFunction(fit, earlier)));
  if (fits.length === 0 && search.failure) return failureMessage(search.failure);

  const likely = fits.filter((fit) => fit.width <= widest);
  return likely.flatMap((fit) => {
    const excessDegree = fit.commonDegree - likely[0].width;
    const hasRivals = search.failure !== undefined || fits.some((other) => other !== fit && !isExplainedBy(other, fit));
    const evidence = { ...fit, excessDegree, hasRivals, serial };
    return fit.models.map((model) => ({ model, byteOrder: fit.byteOrder, caveats: caveatsFor(evidence) }));
  });
}

/**
 * Finds the parameters of an unknown CRC from samples, by algebra. Three or more samples of one length and one a
 * byte longer are a good start. Every result fits every sample, and its `caveats` say what they leave open. Throws
 * a `RangeError`, which says what to add, where they are too few to give a list. With `width` it takes two samples of
 * one length, or three of different lengths. Without, it takes three of one length, or four in all. Duplicates count
 * once, and so do two pairs that differ in the same bits.
 *
 * Every `refin`, `refout` and byte order is tried. Without `width`, frames are tried at each width from 3 to 64 that
 * their padding bits allow, and values at the widths that fill as many bytes as the largest does. A CRC of one byte
 * more is listed if none of those fits, and otherwise shows as the caveat `rivals`. So does a narrower factor, if the
 * samples are so few or so alike that the rest of the polynomial could be chance. A field that has one value in all
 * samples is not taken for a CRC.
 *
 * Several pairs of `init` and `xorout` may give the same CRCs, as where x + 1 is a factor. There is one result for each
 * such set, which prefers values of all zeros or all ones. Where the samples have one length, or leave more than 16
 * sets, only the likeliest is given. A model that is in the catalogue comes with its name.
 *
 * @example
 * const device = createCrc({ width: 16, poly: 0x2f15, init: 0x1234 });
 * const frames = ['left', 'down', 'stop', 'right'].map((text) => device.append(text));
 * recoverCrc(frames, { width: 16 })[0].model.poly; // 0x2f15
 */
export function recoverCrc(samples: readonly Sample[], options?: RecoverOptions): RecoveredCrc[] {
  const checked = checkSamples(samples);
  const { width } = checkOptions(options, ['width']);
  if (width !== undefined) checkInteger('width', width, MIN_WIDTH, MAX_WIDTH);
  const values = checked.flatMap(({ crc }) => crc ?? []);
  const valueBytes =
    values.length > 0 ? byteLength(bitLength(values.reduce((bits, crc) => bits | crc, 1n))) : undefined;
  const found = recoverFrom(toSampleSet(checked), { width, valueBytes });
  if (typeof found === 'string') throw new RangeError(found);
  return found;
}

import { checkBoolean, checkChoice, checkInteger, checkOptions, wrongValue } from '../../../common/arguments.js';
import { toBytes } from '../../../common/bytes.js';
import { CONVINCING_BITS } from '../caveats.js';
import { bestScore, byScore, type Candidate } from './candidate.js';
import { CatalogueSearch, RIVAL_BITS } from './catalogue-search.js';
import { MIN_SCORE, searchSubset, WEAK_SCORE } from './evidence.js';
import { type FoundCrc, toFoundCrcs } from './found.js';
import { type CapturedFrame, checkFrames } from './frames.js';
import type { FrameLayout } from './layout.js';
import { asOptions, isRare, layoutChoices, type PartialLayout, statedLayout } from './layout-choices.js';
import { RecoverySearch } from './recovery-search.js';
import { describeSimpleChecksum } from './simple-checksum.js';
import { matchesAsStated } from './stated-layout.js';
import { delimiterWarning, mayLieInPadding, paddingWarning } from './trailer-warnings.js';

/** What is known of the frames. Whatever is left out is searched for. */
export interface FindOptions extends Partial<FrameLayout> {
  /** The CRC's width in bits, from 1 to 128. */
  width?: number;
}

/** What {@link findCrc} makes of a capture. */
export interface CrcFindings {
  /** The likeliest first. */
  matches: FoundCrc[];
  /** Where there are none: why, and what to try. */
  problem?: string;
}

/** The number of layouts that are tried, times the mean length of a frame, stays within this. */
const MAX_SEARCH_BYTES = 2 ** 20;

function checkFindOptions(options: FindOptions | undefined): { width?: number; stated: PartialLayout } {
  const known = ['width', 'headerBits', 'trailerBits', 'crcFirst', 'swap', 'serial', 'unsent', 'crcByte'] as const;
  const { width, unsent, ...given } = checkOptions(options, known);
  if (width !== undefined) checkInteger('width', width, 1, 128);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of stated) {
    if (key === 'swap') checkChoice(key, value, [1, 2, 4, 8]);
    else if (key === 'crcByte') checkChoice(key, value, ['high', 'low']);
    else if (key.endsWith('Bits')) checkInteger(key, value, 0);
    else checkBoolean(key, value);
  }
  if (given.serial && (given.swap ?? 1) > 1)
    throw wrongValue('swap', '1 in serial frames, which have no bytes', given.swap);
  const bytes = unsent === undefined ? [] : [...toBytes(unsent, 'unsent')];
  const layout: PartialLayout = { ...Object.fromEntries(stated), ...(bytes.length > 0 && { unsent: bytes }) };
  if (isRare(layout) && (given.serial || (given.swap ?? 1) > 1)) {
    throw new RangeError('unsent and crcByte are for plain bytes; received one with serial or swap');
  }
  return { width, stated: layout };
}

const haveSamePolynomial = ({ model }: Candidate, other: Candidate): boolean =>
  model.width === other.model.width && model.poly === other.model.poly;

/** Bytes that are read top bit first also match as serial bits, which is the same answer twice. */
const isSerialDuplicate = (serial: Candidate, other: Candidate): boolean =>
  serial.layout.serial && !other.layout.serial && haveSamePolynomial(serial, other) && other.score >= serial.score;

/** The best candidate, and those that score nearly as well and call no more frames damaged. */
function bestCandidates(candidates: readonly Candidate[]): Candidate[] {
  return candidates
    .filter((each) => !candidates.some((other) => isSerialDuplicate(each, other)))
    .sort(byScore)
    .filter(
      ({ score, damaged }, _, [best]) => score >= best.score - RIVAL_BITS && damaged.length <= best.damaged.length,
    );
}

/** A header that is the same in every frame only changes `init`, so matches with and without it are both right. */
function differsByHeader(searched: Candidate, asStated: Candidate): boolean {
  const sameParts = (['trailerBits', 'crcFirst', 'swap', 'serial'] as const).every(
    (key) => searched.layout[key] === asStated.layout[key],
  );
  return sameParts && haveSamePolynomial(searched, asStated);
}

/** Prefers the matches in the stated layout, unless the search found a better one. */
function choose(asStated: readonly Candidate[], searched: readonly Candidate[]): readonly Candidate[] {
  if (searched.length === 0) return asStated;
  const [{ model, layout, damaged }] = searched;
  const endsInTrailer = (other: Candidate) => other.model === model && other.layout.trailerBits < layout.trailerBits;
  if (damaged.length === 0 && !layout.serial && asStated.some(endsInTrailer)) return searched;
  const headerVariants = searched.filter((each) => asStated.some((other) => differsByHeader(each, other)));
  if (!headerVariants.includes(searched[0]) && searched[0].score > bestScore(asStated)) return searched;
  const isNewNamedModel = ({ model, damaged }: Candidate) =>
    model.name && damaged.length === 0 && asStated.every((other) => other.model.name !== model.name);
  return [...asStated, ...headerVariants.filter(isNewNamedModel)];
}

/** What to do about a fit that is too weak to give. */
function hintFor(weak: readonly Candidate[]): string | undefined {
  const best = weak.filter(({ score }) => score >= WEAK_SCORE).sort(byScore)[0];
  if (!best) return undefined;
  const options = asOptions(best.layout);
  const fit = `${best.model.name ?? `a CRC of ${best.model.width} bits`} fits${options && ` with ${options}`}`;
  return `${fit}, but too weakly to rule out chance; add frames with varied content${options && ', or state that layout if you know it'}`;
}

/**
 * Finds the CRC of captured frames, and where it is in them. It tries the catalogue with headers, trailers, the CRC
 * first, swapped words, serial bits, unsent bytes and one byte of a wider CRC. It recovers other models by algebra,
 * and lets a few frames be damaged.
 *
 * @example
 * const crc = createCrc('CRC-16/KERMIT');
 * const frames = ['left', 'down', 'right'].map((text) => [0x02, ...crc.append(text), 0x03]);
 * const [{ model, layout }] = findCrc(frames).matches;
 * model.name; // 'CRC-16/KERMIT'
 * [layout.headerBits, layout.trailerBits]; // [8, 8]
 */
export function findCrc(frames: readonly CapturedFrame[], options?: FindOptions): CrcFindings {
  const distinct = checkFrames(frames);
  const { width, stated } = checkFindOptions(options);
  const found = matchesAsStated(distinct, statedLayout(distinct, stated), width);
  const asStated = typeof found === 'string' ? [] : found;
  const delimiter = stated.trailerBits === undefined ? delimiterWarning(distinct) : undefined;
  const isSettled = (candidates: readonly Candidate[]) => !delimiter && bestScore(candidates) >= CONVINCING_BITS;
  if (isSettled(asStated.filter(({ source }) => source === 'catalogue')))
    return { matches: toFoundCrcs(asStated, distinct, stated) };

  const subset = searchSubset(distinct);
  const choices = layoutChoices(subset, stated);
  const maxLayouts = Math.ceil(
    (8 * MAX_SEARCH_BYTES * subset.length) / subset.reduce((sum, { bits }) => sum + bits, 1),
  );
  const tried = choices.slice(0, maxLayouts);
  const catalogue = new CatalogueSearch(distinct, stated, width);
  const recovery = new RecoverySearch(distinct, stated, width);
  const isStrong = ({ score }: Candidate): boolean => score > MIN_SCORE;
  let named = catalogue.run(tried.filter(({ layout }) => !isRare(layout) || isRare(stated)));
  let recovered: Candidate[] = [];
  if (named.some(isStrong)) recovered = recovery.widerThan(named[0]);
  else if (!isSettled(asStated)) recovered = recovery.inLikelyLayouts();
  if (!isRare(stated) && bestScore([...asStated, ...named, ...recovered]) < CONVINCING_BITS) {
    named = catalogue.run(tried.filter(({ layout }) => isRare(layout)));
  }

  const chosen = choose(asStated, bestCandidates([...named.filter(isStrong), ...recovered]));
  // A few frames with an additive checksum fit some polynomial by chance. The polynomial 1 is a true fit: it is an XOR.
  const isDoubtful = bestScore(chosen) < MIN_SCORE && chosen[0]?.model.poly !== 1;
  const sum = isDoubtful ? describeSimpleChecksum(distinct) : undefined;
  if (sum) return { matches: [], problem: sum };

  const padding = paddingWarning(distinct);
  const matches = toFoundCrcs(chosen, distinct, stated);
  if (matches.length === 0) {
    const cut = maxLayouts < choices.length && `frames so long were tried only in the ${maxLayouts} simplest layouts`;
    const hint = hintFor([...named, ...recovery.ifStated()]);
    return { matches, problem: [hint ?? found, cut, padding ?? delimiter].filter(Boolean).join('; ') };
  }
  const [{ layout, warnings }] = matches;
  if (padding && mayLieInPadding(chosen[0], distinct)) warnings.push(padding);
  else if (delimiter && layout.trailerBits === 0 && !layout.crcFirst) warnings.push(delimiter);
  return { matches };
}

import { checkBoolean, checkChoice, checkInteger, checkOptions, wrongValue } from '../../../common/arguments.js';
import { CONVINCING_BITS } from '../caveats.js';
import { bestScore, byScore, type Candidate } from './candidate.js';
import { RIVAL_BITS, searchCatalogue } from './catalogue-search.js';
import { MIN_SCORE, searchSubset } from './evidence.js';
import { type FoundCrc, toFoundCrcs } from './found.js';
import { type CapturedFrame, checkFrames } from './frames.js';
import type { FrameLayout } from './layout.js';
import { layoutChoices, type PartialLayout, statedLayout } from './layout-choices.js';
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
  const known = ['width', 'headerBits', 'trailerBits', 'crcFirst', 'swap', 'serial'] as const;
  const { width, ...given } = checkOptions(options, known);
  if (width !== undefined) checkInteger('width', width, 1, 128);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of stated) {
    if (key === 'swap') checkChoice(key, value, [1, 2, 4, 8]);
    else if (key.endsWith('Bits')) checkInteger(key, value, 0);
    else checkBoolean(key, value);
  }
  if (given.serial && (given.swap ?? 1) > 1)
    throw wrongValue('swap', '1 in serial frames, which have no bytes', given.swap);
  return { width, stated: Object.fromEntries(stated) };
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
  const headerVariants = searched.filter((each) => asStated.some((other) => differsByHeader(each, other)));
  if (!headerVariants.includes(searched[0]) && searched[0].score > bestScore(asStated)) return searched;
  const isNewNamedModel = ({ model, damaged }: Candidate) =>
    model.name && damaged.length === 0 && asStated.every((other) => other.model.name !== model.name);
  return [...asStated, ...headerVariants.filter(isNewNamedModel)];
}

/**
 * Finds the CRC of captured frames, and where it is in them. It tries the catalogue with headers, trailers, the CRC
 * first, swapped words and serial bits, recovers other models by algebra, and lets a few frames be damaged.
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
    return { matches: toFoundCrcs(asStated, distinct) };

  const subset = searchSubset(distinct);
  const choices = layoutChoices(subset, stated);
  const maxLayouts = Math.ceil(
    (8 * MAX_SEARCH_BYTES * subset.length) / subset.reduce((sum, { bits }) => sum + bits, 1),
  );
  const searched = searchCatalogue(distinct, choices.slice(0, maxLayouts), width);
  const recovery = new RecoverySearch(distinct, stated, width);
  if (searched.length > 0) searched.push(...recovery.widerThan(searched[0]));
  else if (!isSettled(asStated)) searched.push(...recovery.inLikelyLayouts());

  const chosen = choose(asStated, bestCandidates(searched));
  // A few frames with an additive checksum fit some polynomial by chance. The polynomial 1 is a true fit: it is an XOR.
  const isDoubtful = bestScore(chosen) < MIN_SCORE && chosen[0]?.model.poly !== 1;
  const sum = isDoubtful ? describeSimpleChecksum(distinct) : undefined;
  if (sum) return { matches: [], problem: sum };

  const padding = paddingWarning(distinct);
  const matches = toFoundCrcs(chosen, distinct);
  if (matches.length === 0) {
    const cut = maxLayouts < choices.length && `frames so long were tried only in the ${maxLayouts} simplest layouts`;
    return { matches, problem: [found, cut, padding ?? delimiter].filter(Boolean).join('; ') };
  }
  const [{ layout, warnings }] = matches;
  if (padding && mayLieInPadding(chosen[0], distinct)) warnings.push(padding);
  else if (delimiter && layout.trailerBits === 0 && !layout.crcFirst) warnings.push(delimiter);
  return { matches };
}

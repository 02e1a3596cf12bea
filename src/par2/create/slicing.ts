// How a set is cut: the size of a slice, and the number of recovery slices. The defaults are par2cmdline's.
import { checkInteger, wrongType, wrongValue } from '../../common/arguments.js';
import { EXPONENTS, MAX_FILES, MAX_SLICE_BYTES, MAX_SLICES } from '../format/limits.js';

const DEFAULT_REDUNDANCY = 5;
const DEFAULT_SLICES = 2000;
const MAX_VOLUMES = 1000;

/** How much a new set can restore, and in what pieces. */
export interface SlicingOptions {
  /** Recovery slices, in percent of the data's slices. The default is 5. */
  redundancy?: number;
  /** In bytes, a multiple of 4. By default the data is cut into about 2,000 slices. */
  sliceSize?: number;
  /** The number of recovery slices, in place of `redundancy`. */
  recoverySlices?: number;
  /** The number of volumes, all of one size. By default they hold 1, 2, 4 … recovery slices. */
  volumes?: number;
}

export const SLICING_OPTIONS = ['redundancy', 'sliceSize', 'recoverySlices', 'volumes'] as const;

export function checkSlicing({ redundancy, sliceSize, recoverySlices, volumes }: SlicingOptions): void {
  if (volumes !== undefined) checkInteger('volumes', volumes, 1, MAX_VOLUMES);
  if (redundancy !== undefined && !(Number.isFinite(redundancy) && redundancy > 0)) {
    throw (typeof redundancy === 'number' ? wrongValue : wrongType)('redundancy', 'a percentage above 0', redundancy);
  }
  if (sliceSize !== undefined && checkInteger('sliceSize', sliceSize, 4, MAX_SLICE_BYTES) % 4 !== 0) {
    throw wrongValue('sliceSize', 'a multiple of 4', sliceSize);
  }
  if (recoverySlices === undefined) return;
  checkInteger('recoverySlices', recoverySlices, 0, EXPONENTS);
  if (redundancy !== undefined) throw new TypeError('options may have redundancy or recoverySlices; received both');
}

const sliceCount = (sizes: readonly number[], sliceSize: number): number =>
  sizes.reduce((sum, size) => sum + Math.ceil(size / sliceSize), 0);

/** The smallest slice size that gives at most `most` slices, or else the largest that there is. */
function sizeFor(sizes: readonly number[], most: number): number {
  let [low, high] = [1, MAX_SLICE_BYTES / 4];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sliceCount(sizes, 4 * middle) <= most) high = middle;
    else low = middle + 1;
  }
  return 4 * low;
}

export function chooseSlicing(
  sizes: readonly number[],
  options: SlicingOptions,
): { sliceSize: number; recoverySlices: number } {
  if (sizes.length === 0 || sizes.length > MAX_FILES) {
    throw wrongValue('the number of files', `from 1 to ${MAX_FILES}`, sizes.length);
  }
  // Each file starts a new slice. Many small files must leave some for a large one, or it would be a single slice.
  const aim = Math.min(MAX_SLICES, Math.max(DEFAULT_SLICES, 2 * sizes.length));
  const { sliceSize = sizeFor(sizes, aim), redundancy = DEFAULT_REDUNDANCY } = options;
  const slices = sliceCount(sizes, sliceSize);
  if (slices > MAX_SLICES) {
    const least = sizeFor(sizes, MAX_SLICES);
    if (sliceCount(sizes, least) > MAX_SLICES)
      throw wrongValue('the number of slices', `at most ${MAX_SLICES}`, slices);
    throw wrongValue('sliceSize', `at least ${least} for these files, as a set holds ${MAX_SLICES} slices`, sliceSize);
  }
  const { recoverySlices = Math.max(1, Math.round((slices * redundancy) / 100)) } = options;
  if (recoverySlices > EXPONENTS) {
    const rule = `at most ${Math.floor((100 * EXPONENTS) / slices)} here, as a set holds ${EXPONENTS} recovery slices`;
    throw wrongValue('redundancy', rule, redundancy);
  }
  return { sliceSize, recoverySlices: slices === 0 ? 0 : recoverySlices };
}

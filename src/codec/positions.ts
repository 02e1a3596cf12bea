// Lists of positions in a stream, which may run to many millions.
import { checkPositions } from '../common/arguments.js';
import { isArray } from './symbols.js';

/**
 * The most entries in a list that a codec takes or gives. V8 ends the process if an array grows past it. Too many
 * corrections are noticed only on reaching it.
 */
const MAX_LIST_LENGTH = 112_813_858;
/** Up to this length, a plain array is quicker to make than a typed one. */
const SHORT_LIST = 256;

/** Throws if a list would be too long. `what` names its entries. */
export function checkListLength(what: string, count: number): void {
  if (count <= MAX_LIST_LENGTH) return;
  throw new RangeError(
    `one call may have at most ${MAX_LIST_LENGTH} ${what}; received a stream with more. ` +
      'Use decodeStream, or cut the stream at multiples of encodedLength(chunkLength)',
  );
}

type Positions = number[] | Uint32Array | Float64Array;

/**
 * Writes the distinct ones of `positions`, which are below `limit`, to `sorted` in order, and counts them.
 * The two may be one array.
 */
export function sortDistinct(positions: ArrayLike<number>, limit: number, sorted: Positions): number {
  const { length } = positions;
  let count = 0;
  if (limit > 1024 * length || limit > 2 ** 32) {
    for (const position of new Float64Array(positions).sort()) {
      if (count === 0 || position !== sorted[count - 1]) sorted[count++] = position;
    }
    return count;
  }
  // Where they are dense a bitmap beats comparing.
  const bitmap = new Int32Array(Math.ceil(limit / 32));
  for (let i = 0; i < length; i++) bitmap[positions[i] >>> 5] |= 1 << positions[i];
  for (let i = 0; i < bitmap.length; i++) {
    for (let bits = bitmap[i]; bits; bits &= bits - 1) sorted[count++] = 32 * i + 31 - Math.clz32(bits & -bits);
  }
  return count;
}

/** Sorts positions below `limit` in place, dropping repeats. */
export function sortPositions(positions: number[], limit: number): number[] {
  positions.length = sortDistinct(positions, limit, positions);
  return positions;
}

/** Whether the values strictly ascend, or undefined unless they are all positions below `limit`. */
function orderOf(values: ArrayLike<number>, limit: number): 'ascending' | 'mixed' | undefined {
  let rises = 0;
  for (let i = 0, last = -1; i < values.length; i++) {
    const value = values[i];
    if (!Number.isInteger(value) || value < 0 || value >= limit) return undefined;
    rises += +(value > last);
    last = value;
  }
  return rises === values.length ? 'ascending' : 'mixed';
}

/** Copies an iterable to an array, checking the length as it goes, since the iterable may be endless. */
function collect(erasures: Iterable<number>): number[] {
  const list: number[] = [];
  for (const position of erasures) {
    checkListLength('erasures', list.length + 1);
    list.push(position);
  }
  return list;
}

/** The option `erasures` as distinct positions below `limit`, ascending. It may be the user's own array. */
export function readErasures(erasures: Iterable<number>, limit: number): ArrayLike<number> {
  const isIterable = typeof erasures === 'object' && typeof erasures?.[Symbol.iterator] === 'function';
  if (!isIterable) return checkPositions('erasures', erasures, limit);
  const list = isArray(erasures) ? (erasures as number[]) : collect(erasures);
  checkListLength('erasures', list.length);
  const order = orderOf(list, limit);
  if (order === 'ascending') return list;
  // This finds the position that is wrong, and throws.
  if (!order) return checkPositions('erasures', list, limit);
  if (list.length <= SHORT_LIST) return sortPositions([...list], limit);
  const sorted = new (limit > 2 ** 32 ? Float64Array : Uint32Array)(list.length);
  return sorted.subarray(0, sortDistinct(list, limit, sorted));
}

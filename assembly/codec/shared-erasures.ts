// Runs of codewords with the same erasures, which src/kernels/codec/shared-erasures.ts solves by one matrix product.
// A run is `count` entries of DAMAGED from `first` on. Its slices have a symbol for each of them, and lie end to end.
import { correct, reserveChanges } from './changes';
import { Code } from './code';
import { countErased, haveSameErasures } from './erased';
import { DAMAGED, ERASURES, REMAINDERS, SLICES, SOLUTIONS } from './layout';
import { lowestPosition, SOLVED } from './repair';

function codewordAt(entry: u32): u32 {
  return load<u32>(4 * entry, DAMAGED);
}

/** The length of the run from `first` on, below the entry `end`. */
export function countSameErasures(length: u32, first: u32, end: u32): u32 {
  const model = codewordAt(first);
  let entry = first + 1;
  while (entry < end && haveSameErasures(length, model, codewordAt(entry))) entry++;
  return entry - first;
}

/** Where the next run of at least `minLength` codewords with 1 to `roots` erasures starts, or else `end`. */
export function findRun(code: Code, length: u32, first: u32, end: u32, minLength: u32): u32 {
  while (first + minLength <= end) {
    const count = countSameErasures(length, first, first + minLength);
    if (count === minLength && countErased(length, codewordAt(first)) - 1 < code.roots) return first;
    first += count;
  }
  return end;
}

function sliceSymbols<T>(code: Code, first: u32, count: u32): void {
  const size = <u32>sizeof<T>();
  const depth = code.depth;
  const parity = code.parity;
  const remainderSize = code.remainderSize;
  for (let i: u32 = 0; i < count; i++) {
    const codeword = codewordAt(first + i);
    const frame = codeword / depth;
    let from = REMAINDERS + frame * remainderSize + (codeword - frame * depth) * size;
    for (let power = parity; power--; from += depth * size) store<T>((power * count + i) * size, load<T>(from), SLICES);
  }
}

/** Writes the remainders of a run to SLICES: a slice for each power of x, the lowest first. */
export function sliceRemainders(code: Code, first: u32, count: u32): void {
  if (code.bits === 8) sliceSymbols<u8>(code, first, count);
  else sliceSymbols<u16>(code, first, count);
}

function applySymbols<T>(code: Code, rows: u32, first: u32, count: u32, erased: u32): void {
  const size = <u32>sizeof<T>();
  const depth = code.depth;
  const stride = count * size;
  const checks = erased * stride;
  const end = code.parity * stride;
  for (let i: u32 = 0; i < count; i++) {
    const values = SOLUTIONS + i * size;
    let unexplained: u32 = 0;
    for (let at = checks; at < end; at += stride) unexplained |= load<T>(values + at);
    if (unexplained) continue;
    const codeword = codewordAt(first + i);
    const lowest = inline.always(lowestPosition(code, rows, codeword));
    for (let j: u32 = 0; j < erased; j++) {
      inline.always(correct(8 * size, lowest - load<u16>(2 * j, ERASURES) * depth, load<T>(values + j * stride)));
    }
    store<u32>(4 * (first + i), codeword | SOLVED, DAMAGED);
  }
}

/**
 * Corrects a run from SOLUTIONS, which has a slice of values for each of the `erased` ERASURES, and then slices up to
 * the number of the parity. A codeword that is not zero in all of those has errors too, and is left.
 */
export function applySolutions(code: Code, rows: u32, first: u32, count: u32, erased: u32): void {
  reserveChanges(count * erased, false);
  if (code.bits === 8) applySymbols<u8>(code, rows, first, count, erased);
  else applySymbols<u16>(code, rows, first, count, erased);
}

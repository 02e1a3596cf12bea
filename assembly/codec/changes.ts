// Corrects symbols of the input, and gives back in order the positions that changed. A position counts symbols from
// the start of the batch. CHANGED is a list of them (u32) while they come in order, and else a bitmap.
import { CHANGED, CHANGED_SIZE, INPUT, LIST, LIST_LENGTH } from './layout';

let isBitmap = false;
let bitmapSize: u32 = 0;
/** The bytes of CHANGED that are in use, and those that `listChanged` has read. */
let used: u32 = 0;
let read: u32 = 0;

/** Clears the record of changes, for a batch of this many symbols. */
export function resetChanges(symbols: u32): void {
  isBitmap = false;
  bitmapSize = (symbols + 7) >> 3;
  used = read = 0;
}

/** Prepares for up to `most` corrections. Those that are not `inOrder` must come before any that are. */
export function reserveChanges(most: u32, inOrder: bool): void {
  if (isBitmap || most === 0 || (inOrder && most < CHANGED_SIZE / 4)) return;
  isBitmap = true;
  used = bitmapSize;
  memory.fill(CHANGED, 0, bitmapSize + 16);
}

/** Adds a value, which may be zero, to a symbol of `bits` bits. */
export function correct(bits: u32, position: u32, value: u32): void {
  const changes = <u32>(value !== 0);
  const mark = changes << (position & 7);
  if (isBitmap) {
    store<u8>(position >> 3, <u32>load<u8>(position >> 3, CHANGED) | mark, CHANGED);
  } else {
    store<u32>(used, position, CHANGED);
    used += 4 * changes;
  }
  if (bits === 8) store<u8>(position, <u32>load<u8>(position, INPUT) ^ value, INPUT);
  else if (bits === 1) store<u8>(position >> 3, <u32>load<u8>(position >> 3, INPUT) ^ mark, INPUT);
  else store<u16>(2 * position, <u32>load<u16>(2 * position, INPUT) ^ value, INPUT);
}

/** Lists in LIST the next of the positions that changed, ascending, and counts them. After the last it gives 0. */
export function listChanged(): u32 {
  let count: u32 = 0;
  let at = read;
  for (const end = used; at < end && count + 128 <= LIST_LENGTH; at += 16) {
    const vector = v128.load(at, CHANGED);
    if (!isBitmap) {
      v128.store(4 * count, vector, LIST);
      count += min(4, (end - at) >> 2);
    } else if (v128.any_true(vector)) {
      for (let half = at; half < at + 16; half += 8) {
        for (let bits = load<u64>(half, CHANGED); bits; bits &= bits - 1) {
          store<u32>(4 * count++, 8 * half + <u32>ctz(bits), LIST);
        }
      }
    }
  }
  read = at;
  return count;
}

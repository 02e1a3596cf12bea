// A batch of frames, from the input to the output. One division serves encoding and checking: the
// remainders of a message followed by zeros are its parity, and those of a received word are its syndromes.
import { bitAddress, bitsAt, clearBits, copyBits, lowBits } from './bits';
import { Code } from './code';
import { divideSliced } from './divide-sliced';
import { divideCodewords, divideFrames } from './divide-table';
import { DAMAGED, INPUT, OUTPUT, REMAINDERS } from './layout';
import { mirrorBytes } from './maps';

/** The bits scanned at a time: a multiple of every symbol size that fits in one load. */
const LANE_BITS: u32 = 48;

function mirrorInput(code: Code, frames: u32, rows: u32, received: bool): void {
  if (code.bits === 1) mirrorBytes(INPUT, (frames * code.frameBits(rows, received) + 7) >> 3);
}

function divide(code: Code, frames: u32, rows: u32, received: bool): void {
  mirrorInput(code, frames, rows, received);
  memory.fill(REMAINDERS, 0, frames * code.remainderSize);
  if (code.parity === 0) return;
  if (code.sliced) divideSliced(code, frames, rows, received);
  else if (code.bits === 1 || code.depth === 1) divideFrames(code, frames, rows, received);
  else if (code.bits === 8) divideCodewords<u8>(code, frames, rows, received);
  else divideCodewords<u16>(code, frames, rows, received);
}

/** Ends the output after `bits` bits, with zeros up to a whole byte. */
function finishOutput(code: Code, bits: u32): void {
  clearBits(bitAddress(OUTPUT) + bits, 0);
  if (code.bits === 1) mirrorBytes(OUTPUT, (bits + 7) >> 3);
}

/** Encodes `frames` frames of data, each of `rows` symbols a codeword. */
export function encode(code: Code, frames: u32, rows: u32): void {
  divide(code, frames, rows, false);
  const message = code.frameBits(rows, false);
  const frameBits = code.frameBits(rows, true);
  const remainderSize = code.remainderSize;
  for (let frame: u32 = 0; frame < frames; frame++) {
    const to = bitAddress(OUTPUT) + frame * frameBits;
    inline.always(copyBits(to, bitAddress(INPUT) + frame * message, message));
    inline.always(copyBits(to + message, bitAddress(REMAINDERS + frame * remainderSize), frameBits - message));
  }
  finishOutput(code, frames * frameBits);
}

/** Appends the damaged codewords of one frame to the list, and returns its new length. */
function listDamaged(code: Code, frame: u32, count: u32): u32 {
  const remainders = bitAddress(REMAINDERS + frame * code.remainderSize);
  const rowBits = code.rowBits;
  const end = remainders + code.parityBits;
  for (let first: u32 = 0; first < rowBits; first += LANE_BITS) {
    let any: u64 = 0;
    for (let row = remainders; row < end; row += rowBits) any |= bitsAt(row + first);
    any &= lowBits(min(LANE_BITS, rowBits - first));
    while (any) {
      const lane = <u32>ctz(any) >> ctz(code.bits);
      store<u32>(4 * count++, frame * code.depth + (first >> ctz(code.bits)) + lane, DAMAGED);
      any &= ~lowBits((lane + 1) * code.bits);
    }
  }
  return count;
}

/** Lists the codewords whose remainder is not zero, and counts them. */
export function findDamaged(code: Code, frames: u32): u32 {
  const size = code.remainderSize;
  let count: u32 = 0;
  for (let frame: u32 = 0, at = REMAINDERS; frame < frames; frame++) {
    let any = i8x16.splat(0);
    for (const end = at + size; at < end; at += 16) any = v128.or(any, v128.load(at));
    if (!v128.any_true(any)) continue;
    if (code.depth === 1) store<u32>(4 * count++, frame, DAMAGED);
    else count = listDamaged(code, frame, count);
  }
  return count;
}

/** Computes the remainders of received frames, and goes on as `findDamaged`. */
export function scan(code: Code, frames: u32, rows: u32): u32 {
  divide(code, frames, rows, true);
  return findDamaged(code, frames);
}

/** Restores the original bit order of the frames that were scanned. */
export function restoreInput(code: Code, frames: u32, rows: u32): void {
  mirrorInput(code, frames, rows, true);
}

/** Writes the data of the frames that were scanned. */
export function extract(code: Code, frames: u32, rows: u32): void {
  const message = code.frameBits(rows, false);
  const frameBits = code.frameBits(rows, true);
  for (let frame: u32 = 0; frame < frames; frame++) {
    inline.always(copyBits(bitAddress(OUTPUT) + frame * message, bitAddress(INPUT) + frame * frameBits, message));
  }
  finishOutput(code, frames * message);
}

/** Writes the remainder of a codeword that was scanned to `to`, highest power first (u16). */
export function remainderOf(code: Code, codeword: u32, to: usize): void {
  const rowBits = code.rowBits;
  const mask = <u32>lowBits(code.bits);
  let at = bitAddress(REMAINDERS + (codeword / code.depth) * code.remainderSize) + (codeword % code.depth) * code.bits;
  for (const end = to + 2 * code.parity; to < end; to += 2, at += rowBits) store<u16>(to, <u32>bitsAt(at) & mask);
}

// Bit-sliced division: 128 binary codewords at a time, one in each bit of a vector.
//
// Plane i holds bit i of all of them. Long division XORs each plane of the message onto those that lie
// the generator's taps after it, and the last r planes end as the remainders. A row of an interleaved
// frame is a run of bits of one plane already; where the depth is below 128, several frames share the planes.
import { bitAddress, bitsAt, lowBits, setBits, WORD_BITS } from './bits';
import { Code } from './code';
import { INPUT, REMAINDERS, ROWS } from './layout';

const LANES: u32 = 128;

/** Lists the distance in bytes from a plane to each that it is XORed onto (u32). */
export function buildTaps(code: Code): void {
  code.taps = 0;
  for (let i: u32 = 0; i < code.parity; i++) {
    if (load<u16>(code.generator + 2 * i)) store<u32>(code.tables + 4 * code.taps++, 16 * (i + 1));
  }
}

/** Copies `width` bits from each of `rows` rows, and touches no others. Addresses and strides are in bits. */
function copyLanes(to: u32, toStride: u32, from: u32, fromStride: u32, rows: u32, width: u32): void {
  if (width === LANES && ((to | toStride | from | fromStride) & 7) === 0) {
    for (; rows; rows--, to += toStride, from += fromStride) v128.store(to >> 3, v128.load(from >> 3));
    return;
  }
  for (let lane: u32 = 0; lane < width; lane += WORD_BITS) {
    const mask = lowBits(min(WORD_BITS, width - lane));
    for (let row: u32 = 0; row < rows; row++) {
      inline.always(setBits(to + row * toStride + lane, bitsAt(from + row * fromStride + lane), mask));
    }
  }
}

function dividePlanes(code: Code, rows: u32): void {
  const taps = code.tables;
  const end = taps + 4 * code.taps;
  for (let plane = ROWS; plane < ROWS + 16 * rows; plane += 16) {
    const quotient = v128.load(plane);
    for (let tap = taps; tap < end; tap += 4) {
      const target = plane + load<u32>(tap);
      v128.store(target, v128.xor(v128.load(target), quotient));
    }
  }
}

export function divideSliced(code: Code, frames: u32, rows: u32, received: bool): void {
  const depth = code.depth;
  const parity = code.parity;
  const frameBits = code.frameBits(rows, received);
  const planes = bitAddress(ROWS);

  for (let first: u32 = 0; first < frames * depth; first += LANES) {
    const count = min(LANES, frames * depth - first);
    for (let i: u32 = 0, width: u32 = 0; i < count; i += width) {
      const lane = (first + i) % depth;
      width = min(depth - lane, count - i);
      const from = bitAddress(INPUT) + ((first + i) / depth) * frameBits + lane;
      copyLanes(planes + i, LANES, from, depth, received ? rows + parity : rows, width);
    }
    for (let i = rows; !received && i < rows + parity; i++) v128.store(ROWS + 16 * i, i8x16.splat(0));

    dividePlanes(code, rows);

    for (let i: u32 = 0, width: u32 = 0; i < count; i += width) {
      const lane = (first + i) % depth;
      width = min(depth - lane, count - i);
      const to = bitAddress(REMAINDERS + ((first + i) / depth) * code.remainderSize) + lane;
      copyLanes(to, depth, planes + rows * LANES + i, LANES, parity, width);
    }
  }
}

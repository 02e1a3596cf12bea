// The erasures of a batch, as a bitmap by codeword: bit c·length + p says that codeword c is erased at x^p.
import { bitAddress, bitsAt, lowBits, WORD_BITS } from './bits';
import { Code } from './code';
import { ERASED, ERASURES, LIST } from './layout';

/** Marks the `count` positions in LIST. Those in a gap are dropped. */
export function markErased(code: Code, rows: u32, count: u32): void {
  const depth = code.depth;
  const length = rows + code.parity;
  const frameSymbols = code.frameSymbols(rows);
  // Neighbours in the list mostly share a frame, or even a row, which spares the divisions.
  let frameStart: u32 = 0;
  let frameTop = length - 1;
  let row: u32 = 0;
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const position = load<u32>(at, LIST);
    if (position - frameStart >= frameSymbols) {
      const frame = position / frameSymbols;
      frameStart = frame * frameSymbols;
      frameTop = frame * depth * length + length - 1;
    }
    const index = position - frameStart;
    if (depth === 1) row = index;
    else if (index - row * depth >= depth) row = index / depth;
    if (row >= length) continue;
    const bit = frameTop + (index - row * depth) * length - row;
    store<u8>(bit >> 3, <u32>load<u8>(bit >> 3, ERASED) | (1 << (bit & 7)), ERASED);
  }
}

/** The bits of a codeword from x^power on, as many as one load holds. */
function erasedFrom(length: u32, codeword: u32, power: u32): u64 {
  return bitsAt(bitAddress(ERASED) + codeword * length + power) & lowBits(min(WORD_BITS, length - power));
}

/** Lists in ERASURES the powers at which a codeword is erased, ascending, and counts them. */
export function listErased(length: u32, codeword: u32): u32 {
  let count: u32 = 0;
  for (let power: u32 = 0; power < length; power += WORD_BITS) {
    for (let bits = inline.always(erasedFrom(length, codeword, power)); bits; bits &= bits - 1) {
      store<u16>(2 * count++, power + <u32>ctz(bits), ERASURES);
    }
  }
  return count;
}

export function countErased(length: u32, codeword: u32): u32 {
  let count: u32 = 0;
  for (let power: u32 = 0; power < length; power += WORD_BITS) {
    count += <u32>popcnt(inline.always(erasedFrom(length, codeword, power)));
  }
  return count;
}

export function haveSameErasures(length: u32, a: u32, b: u32): bool {
  for (let power: u32 = 0; power < length; power += WORD_BITS) {
    if (inline.always(erasedFrom(length, a, power)) !== inline.always(erasedFrom(length, b, power))) return false;
  }
  return true;
}

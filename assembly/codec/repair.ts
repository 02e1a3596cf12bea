// Corrects the batch that was scanned, in place in the input.
import { correct, reserveChanges, resetChanges } from './changes';
import { Code } from './code';
import { locate } from './decode';
import { countErased, listErased } from './erased';
import { DAMAGED, ERASED, FAILED, POSITIONS, VALUES } from './layout';

/** Added to an entry of DAMAGED once its codeword is corrected. */
export const SOLVED: u32 = 1 << 31;

/** Starts the repair of a batch: nothing has changed, and if it `hasErasures`, none is marked yet. */
export function beginRepair(code: Code, frames: u32, rows: u32, hasErasures: bool): void {
  const symbols = frames * code.frameSymbols(rows);
  resetChanges(symbols);
  if (hasErasures) memory.fill(ERASED, 0, (symbols + 7) >> 3);
}

/** The position of a codeword's x^0. */
export function lowestPosition(code: Code, rows: u32, codeword: u32): u32 {
  const depth = code.depth;
  const frame = depth === 1 ? codeword : codeword / depth;
  return frame * code.frameSymbols(rows) + (rows + code.parity - 1 - frame) * depth + codeword;
}

function repairCodeword(code: Code, rows: u32, length: u32, codeword: u32, erased: u32, maxErrors: u32): bool {
  const count = locate(code, codeword, length, erased, maxErrors);
  const lowest = inline.always(lowestPosition(code, rows, codeword));
  const bits = code.bits;
  const depth = code.depth;
  for (let at = 2 * count - 2; at >= 0; at -= 2) {
    inline.always(correct(bits, lowest - load<u16>(at, POSITIONS) * depth, load<u16>(at, VALUES)));
  }
  return count >= 0;
}

/**
 * Corrects the `damaged` codewords that are not SOLVED, lists those that fail in FAILED, and counts them. The first
 * `pad` codewords lack their top symbol. Erasures are looked for in the first `erasable`: all codewords, or none.
 */
export function repair(code: Code, rows: u32, pad: u32, damaged: u32, erasable: u32, maxErrors: u32): u32 {
  const length = rows + code.parity;
  let failed: u32 = 0;
  reserveChanges(damaged * code.roots, code.depth === 1);
  for (let i: u32 = 0, next: u32 = 0; i <= damaged; i++) {
    const entry = i < damaged ? load<u32>(4 * i, DAMAGED) : erasable;
    const codeword = entry & ~SOLVED;
    // Too many erasures fail a codeword even if its syndrome is zero, as it can be when lost symbols are zero-filled.
    for (; next < min(codeword, erasable); next++) {
      if (countErased(length, next) > code.roots) store<u32>(4 * failed++, next, FAILED);
    }
    if (i === damaged) break;
    next++;
    if (entry & SOLVED) continue;
    const erased = erasable ? listErased(length, codeword) : 0;
    if (
      erased > code.roots ||
      !repairCodeword(code, rows, length - <u32>(codeword < pad), codeword, erased, maxErrors)
    ) {
      store<u32>(4 * failed++, codeword, FAILED);
    }
  }
  return failed;
}

// The transform module: chains of small matrix products over GF(65536), whose intermediate results stay in the module.
//
// A slot holds 1,024 symbols as 16 planes (../matrix/planes.ts). Multiplying by a constant is linear over GF(2), so it
// is a 16 × 16 matrix of bits, applied to the planes by tables of XORs (../matrix/xor-tables.ts). In slots, symbols are
// written in a basis where a constant of GF(256) is two equal blocks of 8 × 8, and one of GF(16) four of 4 × 4. So
// those take a half and a quarter of the work. src/kernels/transform/wasm-workspace.ts chooses that basis.
//
// A matrix of bits is stored as its 16 rows. A row is four bytes, each a nibble that indexes one table.
//
//   | tables | maps | coefficients | indices | zeros | window | scratch | slots |
import { PLANE, TABLE_SIZE, TABLES } from '../matrix/layout';
import { transpose } from '../matrix/planes';
import { xor2 } from '../matrix/sums';
import { lookUp, tabulateFour } from '../matrix/xor-tables';

// src/kernels/transform/workspace.ts keeps to these.
const MAX_SLOTS: u32 = 5120;
const MAX_ROWS: u32 = 257;
const MAX_COLUMNS: u32 = 32;

const SLOT_SIZE: u32 = 16 * PLANE;
const MAP_SIZE: u32 = 64;

/** The matrices of the 256 constants that have only a low byte, and then of those with only a high one. */
export const MAPS: usize = TABLES + 4 * TABLE_SIZE;
/** The changes of basis, into slots and out of them. */
export const MAP_IN: usize = MAPS + 512 * MAP_SIZE;
export const MAP_OUT: usize = MAP_IN + MAP_SIZE;
/** A product's coefficients (u16), row by row. */
export const COEFFICIENTS: usize = MAP_IN + 4096;
const INDICES: usize = COEFFICIENTS + ((2 * MAX_ROWS * MAX_COLUMNS + 4095) & ~4095);
const ZEROS: usize = INDICES + ((MAX_ROWS * MAP_SIZE + 4095) & ~4095);
/** The bytes of one slot, on their way in or out. */
export const WINDOW: usize = ZEROS + SLOT_SIZE + 128;
const SCRATCH: usize = WINDOW + SLOT_SIZE;
const SLOTS: usize = SCRATCH + SLOT_SIZE;

if (memory.grow(<i32>((SLOTS + MAX_SLOTS * SLOT_SIZE + 0xffff) >> 16) - memory.size()) < 0) unreachable();

function changeBasis(map: usize, from: usize, to: usize): void {
  for (let nibble: u32 = 0; nibble < 4; nibble++) tabulateFour(from + 4 * nibble * PLANE, nibble);
  lookUp(map, 16, ZEROS, to);
}

/** Fills a slot from the window. */
export function loadSlot(slot: u32): void {
  transpose(true, WINDOW, PLANE, SCRATCH, PLANE);
  changeBasis(MAP_IN, SCRATCH, SLOTS + slot * SLOT_SIZE);
}

/** Adds a slot to the window. */
export function addSlot(slot: u32): void {
  changeBasis(MAP_OUT, SLOTS + slot * SLOT_SIZE, SCRATCH);
  transpose(true, SCRATCH, PLANE, SCRATCH, PLANE);
  xor2(WINDOW, SLOT_SIZE, WINDOW, SCRATCH);
}

/** For each row, puts the top-left blocks of `count` adjacent coefficients side by side. */
function makeIndices(bits: u32, rows: u32, coefficients: usize, rowStep: u32, count: u32): void {
  for (let row: u32 = 0, to = INDICES; row < rows; row++, coefficients += rowStep) {
    for (let offset: u32 = 0; offset < 4 * bits; offset += 16, to += 16) {
      let indices = i32x4.splat(0);
      for (let i: u32 = 0; i < count; i++) {
        const low = v128.load(MAPS + MAP_SIZE * <u32>load<u8>(coefficients + 2 * i) + offset);
        const high = v128.load(MAPS + MAP_SIZE * (256 + <u32>load<u8>(coefficients + 2 * i, 1)) + offset);
        indices = v128.or(indices, i32x4.shl(v128.xor(low, high), 2 * bits * i));
      }
      v128.store(to, indices);
    }
  }
}

/**
 * Writes the product of COEFFICIENTS, which lie in GF(2^bits), and the slots from, from + step … to the slots from `to`
 * on. The four tables hold 16 planes at a time: the same block of each of 16 / bits inputs.
 */
export function multiply(bits: u32, rows: u32, columns: u32, from: u32, step: u32, to: u32): void {
  const together: u32 = 16 / bits;
  for (let first: u32 = 0; first < columns; first += together) {
    const count = min(together, columns - first);
    makeIndices(bits, rows, COEFFICIENTS + 2 * first, 2 * columns, count);
    for (let block: u32 = 0; block < SLOT_SIZE; block += bits * PLANE) {
      // A table that is not filled is read only at index 0, which is always zeros.
      for (let i: u32 = 0, table: u32 = 0; i < count; i++) {
        const input = SLOTS + (from + (first + i) * step) * SLOT_SIZE + block;
        for (let plane: u32 = 0; plane < bits; plane += 4) tabulateFour(input + plane * PLANE, table++);
      }
      for (let row: u32 = 0; row < rows; row++) {
        const output = SLOTS + (to + row) * SLOT_SIZE + block;
        lookUp(INDICES + 4 * bits * row, bits, first ? output : ZEROS, output);
      }
    }
  }
}

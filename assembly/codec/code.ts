// What the kernels know of a code and its stream.
import { vectorBytes } from './bits';
import { Field } from './field';

export const CODE_SIZE: u32 = 128;

@unmanaged
export class Code {
  /** The field of the symbols; for a binary code, that of its roots. */
  field: Field;
  /** The bits that a symbol takes in memory: 1, 8 or 16. */
  bits: u32;
  /** The degree r of the generator, and its r lower coefficients, the highest first (u16). */
  parity: u32;
  generator: usize;
  /** The codewords in a frame, and the zero bits after its parity. */
  depth: u32;
  gap: u32;

  /** Whether to divide bit-sliced. */
  sliced: bool;
  /** Bit-sliced, the offsets of the generator's taps; else the division's tables, or 0 if they would be too large. */
  tables: usize;
  taps: u32;
  /** The tables of divide-wide.ts, or 0 if it does not apply, and whether they are built yet. */
  wideTables: usize;
  wideBuilt: bool;

  /** The generator's roots β^first … β^(first + roots - 1), where β = α^step. */
  step: u32;
  first: u32;
  roots: u32;
  /** The log of β^-(first + roots - 1), for Forney's formula. */
  forneyShift: u32;
  /** For sequences.ts: their address, the highest degree that has room, the highest built so far, and its end. */
  sequences: usize;
  maxSequenceDegree: u32;
  sequencesBuilt: u32;
  cyclesEnd: usize;

  /** The bits in one symbol of each codeword of a frame. */
  get rowBits(): u32 {
    return this.depth * this.bits;
  }

  get parityBits(): u32 {
    return this.parity * this.rowBits;
  }

  /** The bytes from one frame's remainders to the next's. */
  get remainderSize(): u32 {
    return vectorBytes(this.parityBits + this.gap);
  }

  /** The symbols from one received frame to the next. */
  frameSymbols(rows: u32): u32 {
    return (rows + this.parity) * this.depth + this.gap;
  }

  /** The bits from one frame to the next in the input, which has parity only if it was received. */
  frameBits(rows: u32, received: bool): u32 {
    return rows * this.rowBits + (received ? this.parityBits + this.gap : 0);
  }
}

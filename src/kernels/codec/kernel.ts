// What the codec layer asks of a backend.
//
// A kernel works on a batch of whole frames that starts at a whole byte. A frame is rows of `depth`
// symbols, one of each codeword: `rows` of message, which may be fewer than k, then the parity's, then `gap`
// zeros. A binary code's symbols are the bits of bytes, top bit first. Codeword c of frame f is f·depth + c.
import type { Backend } from '../backend.js';

/** Bytes over GF(2), which hold eight symbols each; else one element a symbol, in 16 bits above GF(256). */
export type Symbols = Uint8Array | Uint16Array;

/** A finite field as kernels see it. */
export interface FieldTables {
  readonly order: number;
  readonly characteristic: number;
  readonly logs: Uint16Array;
  /** Two periods of the powers of α. */
  readonly antilogs: Uint16Array;
  neg(a: number): number;
  /** Adds scale · source to `target`, from `offset` on. */
  addScaled(target: Uint16Array, source: Uint16Array, scale: number, offset: number): void;
}

/** Roots α^(step·(first + i)), for i below `count`, that with their conjugates are all of the generator's. */
export interface Roots {
  /** The field of the symbols, or for a binary code an extension. */
  readonly field: FieldTables;
  readonly step: number;
  readonly first: number;
  readonly count: number;
}

export interface CodecShape {
  readonly field: FieldTables;
  /** The coefficients of the monic generator below its top one, the highest first. */
  readonly generator: Uint16Array;
  readonly roots: Roots | undefined;
  readonly k: number;
  readonly depth: number;
  readonly gap: number;
}

/** Positions in a batch, which count symbols: `positions[i] - base`, for i from `start` to below `end`. */
export interface PositionRange {
  readonly positions: ArrayLike<number>;
  readonly start: number;
  readonly end: number;
  readonly base: number;
}

export interface PositionSink {
  /** Takes the first `count` of `positions`. The array is reused. */
  append(positions: Uint32Array, count: number): void;
}

export interface RepairRequest {
  readonly erasures: PositionRange;
  /** How many of the first codewords lack their top symbol, so that it cannot be in error. */
  readonly pad: number;
  /** The most errors to correct in a codeword, beside its erasures. */
  readonly maxErrors: number;
  /** Gets the positions that changed, ascending. */
  readonly corrected: PositionSink;
}

export interface CodecKernel {
  readonly backend: Backend;
  readonly shape: CodecShape;
  /** Overwrites `stream` with the frames of `data`. Both are exactly as long as the frames need. */
  encode(data: Symbols, frames: number, rows: number, stream: Symbols): void;
  /**
   * Lists the codewords whose remainder is not zero, ascending, and overwrites `data` with the messages as received.
   * This list and the remainders hold until the next call of any kernel's `encode`, `scan` or `repair`.
   */
  scan(stream: Symbols, frames: number, rows: number, data?: Symbols): ArrayLike<number>;
  /** The remainder of a codeword, the highest power first. */
  remainder(codeword: number): Uint16Array;
  /**
   * Scans, corrects each codeword within the BCH bound, and overwrites `data`, or if that is absent `stream`. It lists
   * the other damaged ones, which stay as received, and any with more erasures than roots. If a kernel lacks this
   * method, `CyclicCode.decode` does all the correcting.
   */
  repair?(stream: Symbols, frames: number, rows: number, request: RepairRequest, data?: Symbols): ArrayLike<number>;
}

/** The most bytes of a stream, frames and codewords in one batch. assembly/codec/layout.ts reserves as much. */
export const BATCH_LIMITS = { bytes: 2 ** 22, frames: 1024, codewords: 32768 } as const;

/** The bits that a symbol takes in memory. */
export const symbolBits = (order: number): 1 | 8 | 16 => (order === 2 ? 1 : order <= 256 ? 8 : 16);

/** Work on each element of an array alone. Each method overwrites `out`, which is as long as its input. */
export interface MapKernel {
  readonly backend: Backend;
  /** Each byte's image under an affine map: its low nibble's entry of `tables`, XOR its high one's, 16 further on. */
  mapBytes(tables: Uint8Array, bytes: Uint8Array, out: Uint8Array): void;
  /** Each word's image under an affine map: the XOR of an entry for each byte, from four `tables` of 256. */
  mapWords(tables: Uint32Array, words: Uint32Array, out: Uint32Array): void;
  /** The products of `a` with `b`, element by element or by one constant. */
  multiply(field: FieldTables, a: Symbols, b: Symbols | number, out: Symbols): void;
}

/**
 * The tables by which `mapBytes` (4 bits a digit) or `mapWords` (8) applies an affine map. `images` has what each
 * bit adds, the lowest first, and `constant` is the image of zero.
 */
export function affineTables<T extends Uint8Array | Uint32Array>(
  tables: T,
  digitBits: 4 | 8,
  images: ArrayLike<number>,
  constant = 0,
): T {
  const size = 1 << digitBits;
  tables[0] = constant;
  for (let i = 0; i < tables.length; i++) {
    const lowest = i & -i & (size - 1);
    if (lowest) tables[i] = tables[i ^ lowest] ^ (images[(i >> digitBits) * digitBits + 31 - Math.clz32(lowest)] ?? 0);
  }
  return tables;
}

// What the CRC layer asks of a backend.
//
// A register is in wire order: its lowest byte is XORed with the next byte of data. It is a
// signed 32-bit number up to width 32, and an unsigned bigint above.
import type { Backend } from '../backend.js';

/** The part of a CRC model that tables depend on. */
export interface Divisor {
  readonly width: number;
  /** Without its top term; bit i is the coefficient of x^i. */
  readonly poly: bigint;
  /** Whether the lowest bit of each byte is its highest power. */
  readonly refin: boolean;
}

export type Register = number | bigint;
export type Registers = Uint32Array | BigUint64Array;
/** Ascending offsets into the data. */
export type Offsets = Uint32Array | Float64Array;

export interface CrcKernel<R extends Register = Register> {
  readonly backend: Backend;
  /** The register after the bytes from `start` to `end`. */
  update(register: R, bytes: Uint8Array, start: number, end: number): R;
  /** Overwrites `results` with the register after each record, each from `register`. Only up to width 64. */
  updateMany?(register: R, bytes: Uint8Array, ends: Offsets, results: Registers): void;
}

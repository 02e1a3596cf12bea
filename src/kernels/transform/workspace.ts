// What a transform asks of a backend: chains of small matrix products over GF(65536). Their inputs and results lie in
// numbered slots, in whatever form suits the backend, so that nothing is converted or copied between two products.
import type { Backend } from '../backend.js';
import type { Matrix } from '../matrix/kernel.js';

/** The bytes that a slot holds: 1,024 symbols, the low byte first. */
export const SLOT_BYTES = 2048;

/** At most 257 rows and 32 columns. */
export interface SlotProduct extends Matrix {
  /** Every coefficient lies in the subfield GF(2^bits). A smaller one may be faster. */
  readonly bits: 4 | 8 | 16;
  /** The slot of the first input, and the distance to each next one. */
  readonly from: number;
  readonly step: number;
  /** The slot of the first output. The others follow it, and none may be an input. */
  readonly to: number;
}

/** 5,120 slots. They are shared, so their contents last only until the caller next yields. */
export interface Workspace {
  readonly backend: Backend;
  /** Fills a slot from `length` bytes of `slice`. Products are then only sure to be right that far. */
  load(slot: number, slice: Uint8Array, start: number, length: number): void;
  multiply(product: SlotProduct): void;
  /** Adds the start of a slot to `length` bytes of `slice`. */
  addTo(slot: number, slice: Uint8Array, start: number, length: number): void;
}

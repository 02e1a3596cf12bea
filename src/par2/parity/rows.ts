// The memory in which slices are multiplied. Words of a slice do not depend on each other, so all work is done on
// stripes: the same range of bytes in each slice. A row is the memory for one slice's stripe.
import { ZERO_BYTES, zeros } from '../work/hashing.js';
import type { Platform } from '../work/platform.js';

/** The kernels work in strips of this many bytes. */
export const STRIP = 2048;
/** V8 copies shared memory a byte at a time, unless both ends are aligned alike. */
const ALIGNMENT = 64;

export interface Stripe {
  readonly start: number;
  readonly width: number;
}

/** `length` in at least `parts` stripes, none wider than `most`. The first is the widest. */
export function stripesOf(length: number, most: number, parts = 1): Stripe[] {
  if (length <= most && parts === 1) return [{ start: 0, width: length }];
  const unit = most >= STRIP ? STRIP : 4;
  const count = Math.max(parts, Math.ceil(length / Math.max(unit, most - (most % unit))));
  const width = Math.ceil(length / count / unit) * unit;
  return Array.from({ length: Math.ceil(length / width) }, (_, i) => ({
    start: i * width,
    width: Math.min(width, length - i * width),
  }));
}

/** `count` rows of `width` bytes, in one buffer that the job's threads share if they can. */
export function allocateRows(platform: Platform, count: number, width: number): Uint8Array[] {
  const stride = Math.ceil(width / ALIGNMENT) * ALIGNMENT;
  const memory = platform.allocate(count * stride, true);
  return Array.from({ length: count }, (_, i) => memory.subarray(i * stride, i * stride + width));
}

/** Clears a row from `start` on. V8 fills shared memory a byte at a time, and copies to it eight at a time. */
export function clear(row: Uint8Array, start = 0): Uint8Array {
  const skew = (row.byteOffset + start) % 8;
  for (let at = start; at < row.length; at += ZERO_BYTES - 8) {
    row.set(zeros().subarray(skew, skew + Math.min(row.length - at, ZERO_BYTES - 8)), at);
  }
  return row;
}

/** The rows for a pass, all zeros. They are so already for the first. */
export const clearedFor = (rows: readonly Uint8Array[], { start, width }: Stripe): Uint8Array[] =>
  rows.map((row) => (start === 0 ? row : clear(row.subarray(0, width))));

/** Rows of one buffer, as they go to another thread. Thousands of views would take milliseconds to send. */
export interface PackedRows {
  readonly buffer: ArrayBufferLike;
  readonly offsets: Float64Array;
  readonly width: number;
}

export function packRows(rows: readonly Uint8Array[], { start, width }: Stripe): PackedRows {
  const offsets = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) offsets[i] = rows[i].byteOffset + start;
  return { buffer: rows[0].buffer, offsets, width };
}

export function unpackRows({ buffer, offsets, width }: PackedRows): Uint8Array[] {
  const rows: Uint8Array[] = [];
  for (let i = 0; i < offsets.length; i++) rows.push(new Uint8Array(buffer, offsets[i], width));
  return rows;
}

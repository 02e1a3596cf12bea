// Finds the erasures of a batch among those of the stream, so that what is built from them does not grow with it.
import { lowerBound } from '../common/binary-search.js';
import type { CodecShape, Span } from '../kernels/codec/kernel.js';
import type { Batch, Batches } from './batches.js';
import type { Layout } from './layout.js';

const NOTHING: Span = { positions: [], start: 0, end: 0, base: 0 };

/** Those of a stream's ascending `positions` that lie in a batch, as its kernel counts them. */
export function erasuresOf(positions: ArrayLike<number>, batch: Batch, layout: Layout, batches: Batches): Span {
  if (positions.length === 0) return NOTHING;
  const { depth, parity, gap, frameSymbols } = layout;
  const { frame, frames, rows, pad, lane, lanes } = batch;
  const base = frame * frameSymbols - pad;
  const start = lowerBound(positions, base + pad);
  const end = lowerBound(positions, base + frames * ((rows + parity) * depth + gap) - gap);
  if (batches.depth === depth) return { positions, start, end, base };

  const inStrip: number[] = [];
  for (let i = start; i < end; i++) {
    const row = Math.floor((positions[i] - base) / depth);
    const column = positions[i] - base - row * depth - lane;
    if (column >= 0 && column < lanes) inStrip.push(row * batches.depth + column);
  }
  return { positions: inStrip, start: 0, end: inStrip.length, base: 0 };
}

/** The erased powers of x in each codeword of a batch that has any. A position in a gap is dropped. */
export function groupErasures(
  { positions, start, end, base }: Span,
  rows: number,
  { generator, depth, gap }: CodecShape,
): Map<number, number[]> {
  const length = rows + generator.length;
  const frameSymbols = length * depth + gap;
  const grouped = new Map<number, number[]>();
  for (let i = start; i < end; i++) {
    const frame = Math.floor((positions[i] - base) / frameSymbols);
    const index = positions[i] - base - frame * frameSymbols;
    const power = length - 1 - Math.floor(index / depth);
    if (power < 0) continue;
    const codeword = frame * depth + (index % depth);
    const powers = grouped.get(codeword);
    if (powers) powers.push(power);
    else grouped.set(codeword, [power]);
  }
  return grouped;
}

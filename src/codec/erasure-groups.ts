// Selects a batch's erasures from the stream's, so that the memory for them depends on the batch alone.
import { lowerBound } from '../common/binary-search.js';
import type { CodecShape, PositionRange } from '../kernels/codec/kernel.js';
import type { Batch, Batches } from './batches.js';
import type { Layout } from './layout.js';

const NOTHING: PositionRange = { positions: [], start: 0, end: 0, base: 0 };

/** The stream's ascending `positions` that lie in a batch, numbered as its kernel expects. */
export function erasuresOf(
  positions: ArrayLike<number>,
  batch: Batch,
  layout: Layout,
  batches: Batches,
): PositionRange {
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
  { positions, start, end, base }: PositionRange,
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

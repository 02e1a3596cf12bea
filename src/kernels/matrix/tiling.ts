// Chooses the method and the tile size for a matrix. assembly/matrix/layout.ts has room for the largest tiles.
import { type Matrix, symbolBytes } from './kernel.js';

export interface Tiling {
  /** The inputs that share an XOR table, 4 or 5, or 0 for swizzles. */
  readonly group: number;
  /** The size of a tile of the matrix. */
  readonly rows: number;
  readonly columns: number;
  /** The bytes of each slice that are in the module at once. */
  readonly piece: number;
}

/** The symbols that XOR tables take at a time. */
export const STRIP = 1024;

/** The size of the fewest equal parts of `total`, each a multiple of `unit` and at most `limit`. */
const evenPartSize = (total: number, limit: number, unit: number) =>
  unit * Math.ceil(total / Math.ceil(total / limit) / unit);

/** Longer pieces copy faster, so long as all of a tile's pieces stay in the cache. They are from 4 to 32 KiB. */
function tilingOf(group: number, rows: number, columns: number): Tiling {
  const pages = Math.min(Math.max(Math.floor(256 / (rows + columns)), 1), 8);
  return { group, rows, columns, piece: 4096 * pages };
}

/**
 * The time that XOR tables take for one symbol of each slice of a tile, where swizzles take rows · columns. The
 * constants are fitted to measurements. The terms are the passes with their tables, and converting outputs and inputs.
 */
function slicedCost(rows: number, columns: number, group: number): number {
  const passes = Math.ceil(columns / (4 * group));
  return 3.5 * passes * (rows + 1.6 * (1 << group)) + 3.5 * rows + 2.5 * columns;
}

/** Symbols of two bytes take four times the swizzles, and only two and a half times the XORs. */
const WIDE_COST_RATIO = 0.62;

export function chooseTiling({ field, rows, columns }: Matrix, length: number): Tiling {
  const size = symbolBytes(field);
  const [height, width] = [evenPartSize(rows, 256, 1), evenPartSize(columns, 960, 1)];
  const group = slicedCost(height, width, 4) <= slicedCost(height, width, 5) ? 4 : 5;
  const padded = size * STRIP * Math.ceil(length / (size * STRIP));
  if (padded * slicedCost(height, width, group) * (size === 2 ? WIDE_COST_RATIO : 1) < length * height * width) {
    return tilingOf(group, height, evenPartSize(columns, 960, 4 * group));
  }
  return tilingOf(0, evenPartSize(rows, 128, 4), evenPartSize(columns, 128, 1));
}

// Finds a sparse multiple of a CRC polynomial P of width w, by information-set decoding (Lee and Brickell).
//
// The column of a lag is x^(w + d - lag) mod P. Lags whose columns sum to x^(w + d) mod P give a multiple.
// The factor x^w is the CRC's own, and lets P lack a constant term. One round takes a random basis among
// the columns, and tries every pair of columns, leaving the rest of the sum to the basis.
import { BLOCK, COLUMN_LAGS, COLUMNS, FOUND, PIVOT_LAGS } from './layout';

function column(i: u32): u64 {
  return load<u64>(8 * i, COLUMNS);
}

function lagOf(i: u32): u32 {
  return load<u32>(4 * i, COLUMN_LAGS);
}

function setColumn(i: u32, value: u64, lag: u32): void {
  store<u64>(8 * i, value, COLUMNS);
  store<u32>(4 * i, lag, COLUMN_LAGS);
}

/** Lays out the `count` columns in a random order, and the target after them. */
function shuffleColumns(poly: u64, degree: u32, count: u32, seed: u32): void {
  let power = poly;
  for (let i: u32 = 0; i < count + BLOCK - 1; i++) {
    if (i < count) {
      seed = seed * 1664525 + 1013904223;
      const place = <u32>((<u64>seed * (i + 1)) >> 32);
      setColumn(i, column(place), lagOf(place));
      setColumn(place, power, degree - i);
    }
    power = (power << 1) ^ (power >> 63 ? poly : 0);
  }
  setColumn(count, power, 0);
}

/** Rewrites the columns and the target in the basis of the first independent columns. */
function eliminate(count: u32): void {
  let pivots: u64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const free = column(i) & ~pivots;
    if (!free) continue;
    const bit = ctz(free);
    const others = column(i) ^ ((<u64>1) << bit);
    pivots |= (<u64>1) << bit;
    store<u32>(4 * <u32>bit, lagOf(i), PIVOT_LAGS);
    for (let j: u32 = 0; j <= count; j++) store<u64>(8 * j, column(j) ^ (others & -((column(j) >> bit) & 1)), COLUMNS);
  }
}

function addLag(taps: u32, lag: u32): u32 {
  store<u32>(4 * taps, lag, FOUND);
  return taps + 1;
}

/**
 * One round of the search, for `poly` shifted to the top of 64 bits and lags from BLOCK to `degree`.
 * Writes the lags to FOUND, in no order, and returns their number.
 */
export function searchMultiple(poly: u64, degree: u32, seed: u32): u32 {
  const count = degree - BLOCK + 1;
  shuffleColumns(poly, degree, count, seed);
  eliminate(count);

  // The place of the target becomes a column of zeros with no lag, so that a pair may be a single column.
  const target = column(count);
  setColumn(count, 0, 0);
  let fewest: u64 = 65;
  let first: u32 = 0;
  let second: u32 = 0;
  for (let i = count; i > 0; i--) {
    const partial = target ^ column(i);
    const own: u64 = i < count ? 1 : 0;
    for (let j: u32 = 0; j < i; j++) {
      const weight = own + popcnt(partial ^ column(j));
      if (weight < fewest) {
        fewest = weight;
        first = i;
        second = j;
      }
    }
  }

  let taps = addLag(0, lagOf(second));
  if (first < count) taps = addLag(taps, lagOf(first));
  for (let rest = target ^ column(first) ^ column(second); rest; rest &= rest - 1) {
    taps = addLag(taps, load<u32>(4 * <u32>ctz(rest), PIVOT_LAGS));
  }
  return taps;
}

/** The first index from `low` to below `high` at which the ascending `values` reach `limit`, or else `high`. */
export function lowerBound(values: ArrayLike<number>, limit: number, low = 0, high = values.length): number {
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sorts positions below `limit` in place, dropping repeats. Where they are dense a bitmap beats comparing. */
export function sortPositions(positions: number[], limit: number): number[] {
  let count = 0;
  if (limit > 1024 * positions.length) {
    for (const position of Float64Array.from(positions).sort()) {
      if (count === 0 || position !== positions[count - 1]) positions[count++] = position;
    }
  } else {
    const bitmap = new Int32Array(Math.ceil(limit / 32));
    for (const position of positions) bitmap[Math.floor(position / 32)] |= 1 << position;
    for (let i = 0; i < bitmap.length; i++) {
      for (let bits = bitmap[i]; bits; bits &= bits - 1) positions[count++] = 32 * i + 31 - Math.clz32(bits & -bits);
    }
  }
  positions.length = count;
  return positions;
}

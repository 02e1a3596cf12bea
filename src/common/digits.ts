/** The lowest `count` digits of `value`, of `bits` bits each, in reverse order. */
export function reverseDigits(value: bigint, count: number, bits: bigint): bigint {
  const mask = (1n << bits) - 1n;
  let reversed = 0n;
  for (let i = 0; i < count; i++, value >>= bits) reversed = (reversed << bits) | (value & mask);
  return reversed;
}

/** The number of ones in 32 bits. */
export function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The lowest `count` digits of `value`, of `bits` bits each, in reverse order. */
export function reverseDigits(value: bigint, count: number, bits: bigint): bigint {
  const mask = (1n << bits) - 1n;
  let reversed = 0n;
  for (let i = 0; i < count; i++, value >>= bits) reversed = (reversed << bits) | (value & mask);
  return reversed;
}

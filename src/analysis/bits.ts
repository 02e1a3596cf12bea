// Binary polynomials as a bigint or as 32-bit words, lowest first. In both, bit i is the coefficient of x^i.

export const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);

export const weightOf = (value: bigint): number => value.toString(2).replaceAll('0', '').length;

/** The lowest `count` words of `value`. */
export function toWords(value: bigint, count: number): Int32Array {
  const words = new Int32Array(count);
  for (let i = 0; i < count; i++, value >>= 32n) words[i] = Number(BigInt.asIntN(32, value));
  return words;
}

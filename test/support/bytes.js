export const fromHex = (text) => Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** A copy of `bytes` with the given bits flipped, counting the top bit of each byte first. */
export function flipBits(bytes, bits) {
  const copy = Uint8Array.from(bytes);
  for (const bit of bits) copy[bit >> 3] ^= 0x80 >> (bit & 7);
  return copy;
}

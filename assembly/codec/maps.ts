// Linear maps of bytes and of words.
//
// Bytes go sixteen at a time. A byte is the XOR of its nibbles, so its image is the XOR of
// two entries of 16-byte tables, which `swizzle` looks up. Multiplying by a constant of GF(256) is such a map.
import { INPUT, ROWS } from './layout';

export function mapVector(bytes: v128, low: v128, high: v128, nibble: v128): v128 {
  const lows = i8x16.swizzle(low, v128.and(bytes, nibble));
  return v128.xor(lows, i8x16.swizzle(high, v128.and(i16x8.shr_u(bytes, 4), nibble)));
}

function mapInPlace(at: usize, length: u32, low: v128, high: v128): void {
  const nibble = i8x16.splat(15);
  for (const end = at + length; at < end; at += 64) {
    v128.store(at, inline.always(mapVector(v128.load(at), low, high, nibble)));
    v128.store(at, inline.always(mapVector(v128.load(at, 16), low, high, nibble)), 16);
    v128.store(at, inline.always(mapVector(v128.load(at, 32), low, high, nibble)), 32);
    v128.store(at, inline.always(mapVector(v128.load(at, 48), low, high, nibble)), 48);
  }
}

/** Maps `length` bytes in place, by the two tables at `tables`. */
export function mapBytes(at: usize, length: u32, tables: usize): void {
  mapInPlace(at, length, v128.load(tables), v128.load(tables, 16));
}

/** Reverses the bits of each of `length` bytes. */
export function mirrorBytes(at: usize, length: u32): void {
  const mirrored = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  mapInPlace(at, length, i8x16.shl(mirrored, 4), mirrored);
}

/**
 * Applies a linear map to the `count` 32-bit words of the input, in place, by four tables of 256 words at ROWS.
 * Encoding a short code is such a map, and so is its syndrome.
 */
export function mapWords(count: u32): void {
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const low =
      load<u32>(4 * <u32>load<u8>(at, INPUT), ROWS) ^ load<u32>(4 * <u32>load<u8>(at, INPUT + 1), ROWS + 1024);
    const high =
      load<u32>(4 * <u32>load<u8>(at, INPUT + 2), ROWS + 2048) ^
      load<u32>(4 * <u32>load<u8>(at, INPUT + 3), ROWS + 3072);
    store<u32>(at, low ^ high, INPUT);
  }
}

// Moves runs of bits. An address here counts bits from the start of memory.

/** The most bits that one unaligned 64-bit load is sure to hold. */
export const WORD_BITS: u32 = 56;

export function bitAddress(byteAddress: usize): u32 {
  return 8 * <u32>byteAddress;
}

/** The bytes that hold `bits` bits, rounded up to whole vectors. */
export function vectorBytes(bits: u32): u32 {
  return ((bits + 127) >> 7) << 4;
}

export function lowBits(count: u32): u64 {
  return ((<u64>1) << count) - 1;
}

/** The bits from `at` on: at least WORD_BITS of them. */
export function bitsAt(at: u32): u64 {
  return load<u64>(at >> 3) >> (at & 7);
}

/** Overwrites the bits of `mask`, counted from `at`. */
export function setBits(at: u32, bits: u64, mask: u64): void {
  const old = load<u64>(at >> 3);
  store<u64>(at >> 3, old ^ (((bits << (at & 7)) ^ old) & (mask << (at & 7))));
}

/** Copies `length` bytes, rounded up to whole vectors. For a frame or a row, `memory.copy` takes too long to start. */
export function copyVectors(to: usize, from: usize, length: usize): void {
  const end = to + length;
  for (; to + 48 < end; to += 64, from += 64) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
  for (; to < end; to += 16, from += 16) v128.store(to, v128.load(from));
}

/** Copies `count` bits. It keeps those before `to`, and may overwrite a vector's worth after them. */
export function copyBits(to: u32, from: u32, count: u32): void {
  const lead = to & 7;
  const shift = (from - lead) & 7;
  const target: usize = to >> 3;
  const source: usize = (from - lead) >> 3;
  const length: usize = (lead + count + 7) >> 3;
  const first = <u32>load<u8>(target);
  if (shift === 0) {
    inline.always(copyVectors(target, source, length));
  } else {
    let i: usize = 0;
    do {
      const low = i64x2.shr_u(v128.load(source + i), shift);
      v128.store(target + i, v128.or(low, i64x2.shl(v128.load(source + i, 1), 8 - shift)));
      i += 16;
    } while (i < length);
  }
  if (lead) store<u8>(target, first ^ ((first ^ <u32>bitsAt(from - lead)) & (0xff << lead)));
}

/** Zeroes the bits from `at` up to the byte at `end`, and up to a vector more. */
export function clearBits(at: u32, end: usize): void {
  if (at & 7) store<u8>(at >> 3, <u32>load<u8>(at >> 3) & ~(0xff << (at & 7)));
  for (let byte: usize = (at + 7) >> 3; byte < end; byte += 16) v128.store(byte, i8x16.splat(0));
}

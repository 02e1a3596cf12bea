// Table-driven CRC, sixteen bytes a step, for registers of type u32 or u64.
//
// Entry b of table k is the register after the byte b and k zero bytes, from a register of zero. A CRC
// is linear, so the register after sixteen bytes is the XOR of sixteen entries.
import { TABLES } from './layout';

/** The address of table k. */
function table<T>(model: usize, k: u32): usize {
  return model + TABLES + k * 256 * sizeof<T>();
}

/** The effect of four bytes, by the four tables from `tables` on. */
function slice<T>(tables: usize, a: u32, b: u32, c: u32, d: u32): T {
  const size = <u32>sizeof<T>();
  const late = load<T>(tables + d * size) ^ load<T>(tables + c * size, 256 * size);
  return late ^ (load<T>(tables + b * size, 512 * size) ^ load<T>(tables + a * size, 768 * size));
}

function sliceWord<T>(tables: usize, word: u32): T {
  return inline.always(slice<T>(tables, word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >> 24));
}

/** For bytes that the register does not reach: loading each takes fewer instructions than unpacking a word. */
function sliceAt<T>(tables: usize, at: usize): T {
  return inline.always(slice<T>(tables, load<u8>(at), load<u8>(at, 1), load<u8>(at, 2), load<u8>(at, 3)));
}

function afterByte<T>(model: usize, register: T, byte: u32): T {
  return (register >> 8) ^ load<T>(model + ((<u32>register ^ byte) & 0xff) * sizeof<T>(), TABLES);
}

/** The register's second four bytes. */
function upper<T>(register: T): u32 {
  return <u32>(<u64>register >> 32);
}

/** Computes tables 1 to 15 from table 0. */
export function extendTables<T>(model: usize): void {
  for (let at = table<T>(model, 0); at < table<T>(model, 15); at += sizeof<T>()) {
    store<T>(at, afterByte<T>(model, load<T>(at), 0), 256 * sizeof<T>());
  }
}

/** The register after the bytes from `at` to `end`. */
export function updateByTable<T>(model: usize, register: T, at: usize, end: usize): T {
  const fourth = table<T>(model, 0);
  const third = table<T>(model, 4);
  const second = table<T>(model, 8);
  const first = table<T>(model, 12);
  for (; at + 16 <= end; at += 16) {
    // The lookups that wait for the register come last.
    let sum = inline.always(sliceAt<T>(fourth, at + 12)) ^ inline.always(sliceAt<T>(third, at + 8));
    if (sizeof<T>() === 4) sum ^= inline.always(sliceAt<T>(second, at + 4));
    else sum ^= inline.always(sliceWord<T>(second, load<u32>(at, 4) ^ upper<T>(register)));
    register = sum ^ inline.always(sliceWord<T>(first, load<u32>(at) ^ <u32>register));
  }
  for (; at + 4 <= end; at += 4) {
    register = <T>upper<T>(register) ^ inline.always(sliceWord<T>(fourth, load<u32>(at) ^ <u32>register));
  }
  for (; at < end; at++) register = afterByte<T>(model, register, load<u8>(at));
  return register;
}

/** Takes the bytes from `at` to `end` into a 128-bit register in memory, one at a time, by table 0 alone. */
export function updateByWideTable(model: usize, registerAt: usize, at: usize, end: usize): void {
  let register = v128.load(registerAt);
  for (; at < end; at++) {
    const entry = v128.load(model + 16 * <u32>(i8x16.extract_lane_u(register, 0) ^ load<u8>(at)), TABLES);
    const shifted = i8x16.shuffle(register, i8x16.splat(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    register = v128.xor(shifted, entry);
  }
  v128.store(registerAt, register);
}

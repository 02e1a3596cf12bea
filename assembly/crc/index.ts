// The CRC module: the fold shortens what is in the window or has come through the ring, and tables finish it.
import { degree, divide, finishRemainder } from './fold';
import { SHORT_REMAINDER, shortenCrc32 } from './in-registers';
import { BLOCK, ENDS, IS_CRC_32, LAGS, MEMORY_SIZE, RESULTS, STRIDE, WINDOW } from './layout';
import { endRing, pending, startRing } from './ring';
import { extendTables, updateByTable, updateByWideTable } from './table';

export {
  ENDS,
  FOUND,
  MAX_RECORDS,
  MODEL_COUNT,
  MODEL_SIZE,
  MODELS,
  RESULTS,
  RING_MULTIPLE,
  STRIDE,
  TABLES,
  WINDOW,
  WINDOW_SIZE,
} from './layout';
export { reserveRing, ringHead } from './ring';
export { searchMultiple } from './search';

if (memory.grow(<i32>((MEMORY_SIZE + 0xffff) >> 16) - memory.size()) < 0) unreachable();

/** Folds as much as leaves room for the remainder, and returns where that starts. */
function shorten(model: usize, stride: u32, at: usize, end: usize): usize {
  const history = stride * degree(model);
  const remainder = at + ((end - at - history) & ~15);
  // Zeros before the message make it whole blocks.
  const start = at - ((at - remainder) & (BLOCK - 1));
  memory.fill(start - history, 0, at - start + history);
  divide(model, model + LAGS, stride, start, remainder);
  finishRemainder(model, stride, remainder);
  return remainder;
}

/** The register after the bytes from `at` to `end`, which it overwrites, with some before them. */
function absorb<T>(model: usize, register: T, at: usize, end: usize): T {
  const longest = degree(model);
  const isCrc32 = sizeof<T>() === 4 && load<bool>(model, IS_CRC_32);
  // CRC-32 has a faster last fold than that of stride 1.
  for (let stride = longest ? STRIDE : 0; stride > <u32>isCrc32; stride >>= 2) {
    // A fold beats the tables only if it removes more bytes than it leaves, and the next stride only if many more.
    if (end - at < (stride > 1 ? 4 : 2) * stride * longest + BLOCK) continue;
    // XOR the register into the first bytes of the message, so that the fold can start from zero.
    store<T>(at, load<T>(at) ^ register);
    register = 0;
    at = shorten(model, stride, at, end);
  }
  if (isCrc32 && end - at >= SHORT_REMAINDER + 48) {
    at = shortenCrc32(<u32>register, at, end);
    register = 0;
  }
  return updateByTable<T>(model, register, at, end);
}

/** The window holds the data from offset `start` on. Offsets wrap at 2^32, but their differences stay right. */
function absorbRecords<T>(model: usize, register: T, start: u32, count: u32): void {
  let at = WINDOW;
  for (let i: u32 = 0; i < count; i++) {
    const end = WINDOW + (load<u32>(4 * i, ENDS) - start);
    const short = end - at <= BLOCK;
    const result = short ? updateByTable<T>(model, register, at, end) : absorb<T>(model, register, at, end);
    store<T>(i * sizeof<T>(), result, RESULTS);
    at = end;
  }
}

/** The register after the message in the ring. */
function finish<T>(model: usize): T {
  const remainder = endRing();
  return absorb<T>(model, 0, remainder, remainder + pending);
}

export function prepare32(model: usize, isCrc32: bool): void {
  store<bool>(model, isCrc32, IS_CRC_32);
  extendTables<u32>(model);
}
export function prepare64(model: usize): void {
  extendTables<u64>(model);
}

export function update32(model: usize, register: u32, length: u32): u32 {
  return absorb<u32>(model, register, WINDOW, WINDOW + length);
}
export function update64(model: usize, register: u64, length: u32): u64 {
  return absorb<u64>(model, register, WINDOW, WINDOW + length);
}
/** The register is at RESULTS. */
export function update128(model: usize, length: u32): void {
  updateByWideTable(model, RESULTS, WINDOW, WINDOW + length);
}

export function begin32(register: u32): void {
  startRing(register);
}
export function begin64(register: u64): void {
  startRing(register);
}

export function finish32(model: usize): u32 {
  return finish<u32>(model);
}
export function finish64(model: usize): u64 {
  return finish<u64>(model);
}

export function records32(model: usize, register: u32, start: u32, count: u32): void {
  absorbRecords<u32>(model, register, start, count);
}
export function records64(model: usize, register: u64, start: u32, count: u32): void {
  absorbRecords<u64>(model, register, start, count);
}

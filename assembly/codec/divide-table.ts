// Long division by tables, STEP bytes at a time, in place on rows.
//
//   | zeros, up to a whole step | message | parity, or zeros | zeros, up to a whole vector |
//
// A table entry is the remainder that one byte leaves from its place in a step. In characteristic 2
// remainders add by XOR, so a step's bytes may be dropped once their entries are XORed onto what follows
// them. At the end the remainder stands where the parity stood.
//
// Each step of a row waits for the one before, so the steps go round a group of rows.
//
// A binary frame of depth D is one row: it is a single polynomial, and its parity is the remainder by
// g(x^D). Other symbols are cheap to transpose, so there each codeword is a row, with tables D times smaller.
import { bitAddress, clearBits, copyBits, copyVectors, vectorBytes } from './bits';
import { Code } from './code';
import { logOf, scale } from './field';
import { INPUT, REMAINDERS, ROWS, ROWS_SIZE } from './layout';
import { entrySize, STEP } from './step-tables';
import { transpose } from './transpose';

const GROUP: u32 = 16;

function sum(a: v128, b: v128, c: v128, d: v128, row: v128): v128 {
  return v128.xor(row, v128.xor(v128.xor(a, b), v128.xor(c, d)));
}

/** The address of the STEP entries of the byte at `at`. */
function entries(tables: usize, at: usize, size: u32): usize {
  return tables + load<u8>(at) * (STEP * size);
}

// The two usual sizes of an entry have loops of their own, in which every offset is a constant.
function steps16(code: Code, length: u32, stride: u32, count: u32): void {
  const tables = code.tables;
  for (let column = ROWS; column < ROWS + length; column += STEP) {
    for (let at = column, end = column + count * stride; at < end; at += stride) {
      const a = entries(tables, at, 16);
      const b = entries(tables, at + 1, 16);
      const c = entries(tables, at + 2, 16);
      const d = entries(tables, at + 3, 16);
      v128.store(at, sum(v128.load(a), v128.load(b, 16), v128.load(c, 32), v128.load(d, 48), v128.load(at, 4)), 4);
    }
  }
}

function steps32(code: Code, length: u32, stride: u32, count: u32): void {
  const tables = code.tables;
  for (let column = ROWS; column < ROWS + length; column += STEP) {
    for (let at = column, end = column + count * stride; at < end; at += stride) {
      const a = entries(tables, at, 32);
      const b = entries(tables, at + 1, 32);
      const c = entries(tables, at + 2, 32);
      const d = entries(tables, at + 3, 32);
      v128.store(at, sum(v128.load(a), v128.load(b, 32), v128.load(c, 64), v128.load(d, 96), v128.load(at, 4)), 4);
      v128.store(
        at,
        sum(v128.load(a, 16), v128.load(b, 48), v128.load(c, 80), v128.load(d, 112), v128.load(at, 20)),
        20,
      );
    }
  }
}

function stepsOfAnySize(code: Code, length: u32, stride: u32, count: u32): void {
  const tables = code.tables;
  const size = entrySize(code);
  for (let column = ROWS; column < ROWS + length; column += STEP) {
    for (let at = column, end = column + count * stride; at < end; at += stride) {
      let a = entries(tables, at, size);
      let b = entries(tables, at + 1, size) + size;
      let c = entries(tables, at + 2, size) + 2 * size;
      let d = entries(tables, at + 3, size) + 3 * size;
      for (let to = at; to < at + size; to += 16, a += 16, b += 16, c += 16, d += 16) {
        v128.store(to, sum(v128.load(a), v128.load(b), v128.load(c), v128.load(d), v128.load(to, 4)), 4);
      }
    }
  }
}

/** Without tables: a symbol at a time, by logarithms. A binary code with so long a remainder is sliced instead. */
function stepsByLogs<T>(code: Code, length: u32, stride: u32, count: u32): void {
  const logs = code.field.logs;
  const antilogs = code.field.antilogs;
  const first = code.generator;
  const end = first + 2 * code.parity;
  for (let row = ROWS; row < ROWS + count * stride; row += stride) {
    for (let at = row; at < row + length; at += sizeof<T>()) {
      if (!load<T>(at)) continue;
      const exponent = logOf(logs, load<T>(at));
      for (let from = first, to = at + sizeof<T>(); from < end; from += 2, to += sizeof<T>()) {
        store<T>(to, load<T>(to) ^ <T>inline.always(scale(logs, antilogs, load<u16>(from), exponent)));
      }
    }
  }
}

function bytesByLogs(code: Code, length: u32, stride: u32, count: u32): void {
  stepsByLogs<u8>(code, length, stride, count);
}
function wordsByLogs(code: Code, length: u32, stride: u32, count: u32): void {
  stepsByLogs<u16>(code, length, stride, count);
}

/** Divides `count` rows, whose messages end after `length` bytes. */
function divideRows(code: Code, length: u32, stride: u32, count: u32): void {
  const size = entrySize(code);
  // Through a variable, or they would be inlined into one function that runs out of registers.
  let divide = size === 16 ? steps16 : size === 32 ? steps32 : stepsOfAnySize;
  if (!code.tables) divide = code.bits === 8 ? bytesByLogs : wordsByLogs;
  divide(code, length, stride, count);
}

/** The bytes of a row up to the end of a message of `bits` bits. */
function messageEnd(bits: u32): u32 {
  return ((bits + 8 * STEP - 1) / (8 * STEP)) * STEP;
}

/** An odd number of vectors, so that a column of rows spreads over the cache, with one to run over into. */
function rowStride(code: Code, length: u32): u32 {
  return (vectorBytes(8 * length) + entrySize(code) + 16) | 16;
}

/** Where each frame is a row. */
export function divideFrames(code: Code, frames: u32, rows: u32, received: bool): void {
  const message = rows * code.rowBits;
  const content = message + (received ? code.parityBits : 0);
  const frameBits = code.frameBits(rows, received);
  const length = messageEnd(message);
  const lead = 8 * length - message;
  const stride = rowStride(code, length);
  const size = entrySize(code);
  const remainderSize = code.remainderSize;
  const group = min(GROUP, ROWS_SIZE / stride);

  for (let first: u32 = 0; first < frames; first += group) {
    const count = min(group, frames - first);
    for (let i: u32 = 0; i < count; i++) {
      const row = ROWS + i * stride;
      store<u64>(row, 0);
      inline.always(copyBits(bitAddress(row) + lead, bitAddress(INPUT) + (first + i) * frameBits, content));
      inline.always(clearBits(bitAddress(row) + lead + content, row + length + size));
    }
    divideRows(code, length, stride, count);
    for (let i: u32 = 0; i < count; i++) {
      inline.always(copyVectors(REMAINDERS + (first + i) * remainderSize, ROWS + i * stride + length, size));
    }
  }
}

/** Where each codeword is a row. */
export function divideCodewords<T>(code: Code, frames: u32, rows: u32, received: bool): void {
  const symbol = <u32>sizeof<T>();
  const depth = code.depth;
  const parity = code.parity;
  const content = rows + (received ? parity : 0);
  const frameSize = code.frameBits(rows, received) >> 3;
  const length = messageEnd(8 * symbol * rows);
  const lead = length - symbol * rows;
  const stride = rowStride(code, length);
  const size = entrySize(code);

  for (let first: u32 = 0; first < frames * depth; first += GROUP) {
    const count = min(GROUP, frames * depth - first);
    for (let i: u32 = 0, width: u32 = 0; i < count; i += width) {
      const lane = (first + i) % depth;
      width = min(depth - lane, count - i);
      for (let j = i; j < i + width; j++) store<u64>(ROWS + j * stride, 0);
      const from = INPUT + ((first + i) / depth) * frameSize + lane * symbol;
      transpose<T>(ROWS + i * stride + lead, stride, from, depth * symbol, content, width);
    }
    for (let row = ROWS; row < ROWS + count * stride; row += stride) {
      clearBits(bitAddress(row + lead + content * symbol), row + length + size);
    }
    divideRows(code, length, stride, count);
    for (let i: u32 = 0; i < count; i++) {
      let to = REMAINDERS + ((first + i) / depth) * code.remainderSize + ((first + i) % depth) * symbol;
      const from = ROWS + i * stride + length;
      for (let j: u32 = 0; j < parity; j++, to += depth * symbol) store<T>(to, load<T>(from + j * symbol));
    }
  }
}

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
import { divideWide, isWideFaster } from './divide-wide';
import { INPUT, REMAINDERS, ROWS, ROWS_SIZE } from './layout';
import { entrySize, STEP } from './step-tables';
import { Steps, stepsFor } from './steps';

const GROUP: u32 = 16;

/** Divides `count` rows, whose messages end after `length` bytes. */
function divideRows(code: Code, length: u32, stride: u32, count: u32): void {
  const divide: Steps = isWideFaster(code, length / 2) ? divideWide : stepsFor(code);
  divide(code, length, stride, count);
}

/** The bytes of a row up to the end of a message of `bits` bits. */
function messageEnd(bits: u32): u32 {
  return ((bits + 8 * STEP - 1) / (8 * STEP)) * STEP;
}

/** An odd number of vectors, so that the rows fall in different cache sets. It includes a spare one for overruns. */
function rowStride(code: Code, length: u32): u32 {
  return (vectorBytes(8 * length) + entrySize(code) + 16) | 16;
}

/** Divides with one row for each frame: for binary codes, and at depth 1. */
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

// A transposition goes by n × n squares, where a vector has n symbols. Zipping vector i with vector i + n/2, for each
// i, rotates the bits of every symbol's (row, column) index by one place. So log₂ n rounds exchange row and column.
const SQUARE = memory.data(256, 16);
const OTHER_SQUARE = memory.data(256, 16);

/** One round, between squares whose vectors are the strides apart. */
function zip<T>(to: usize, toStride: u32, from: usize, fromStride: u32): void {
  const half = <u32>(8 / sizeof<T>());
  for (let i: u32 = 0; i < half; i++, from += fromStride, to += 2 * toStride) {
    const a = v128.load(from);
    const b = v128.load(from + half * fromStride);
    if (sizeof<T>() === 1) {
      v128.store(to, i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      v128.store(to + toStride, i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
    } else {
      v128.store(to, i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11));
      v128.store(to + toStride, i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15));
    }
  }
}

/** Copies `length` rows of `width` symbols to `width` rows of `length`. Both are rounded up to whole squares. */
function transpose<T>(to: usize, toStride: u32, from: usize, fromStride: u32, length: u32, width: u32): void {
  const side = <u32>(16 / sizeof<T>());
  for (let column: u32 = 0; column < width; column += side) {
    for (let row: u32 = 0; row < length; row += side) {
      inline.always(zip<T>(SQUARE, 16, from + row * fromStride + column * sizeof<T>(), fromStride));
      inline.always(zip<T>(OTHER_SQUARE, 16, SQUARE, 16));
      if (sizeof<T>() === 1) inline.always(zip<T>(SQUARE, 16, OTHER_SQUARE, 16));
      const last = sizeof<T>() === 1 ? SQUARE : OTHER_SQUARE;
      inline.always(zip<T>(to + column * toStride + row * sizeof<T>(), toStride, last, 16));
    }
  }
}

/** Divides with one row for each codeword, by transposing the frames. */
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

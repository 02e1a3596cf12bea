// Holds the wasm backend to the js backend, and that to the field. It imports nothing from Node, so it runs in browsers too.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Field, GF } from '../../../build/lib/algebra/field.js';
import { findScheme } from '../../../build/lib/kernels/matrix/scheme.js';
import { matrixKernel } from '../../../build/lib/kernels/matrix/select.js';
import { chooseTiling } from '../../../build/lib/kernels/matrix/tiling.js';
import { randomSource, seeded } from '../../support/random.js';

const [wasm, js] = ['wasm', 'js'].map((backend) => matrixKernel(backend));
const [BYTES, WORDS] = [GF(256), GF(65536, { modulus: 0x1100b })];
// x is not primitive modulo 0x11b or 0x1002b.
const FIELDS = [
  ...Array.from({ length: 16 }, (_, i) => GF(2 << i)),
  GF(256, { modulus: 0x11b }),
  GF(65536, { modulus: 0x1002b }),
  WORDS,
];

const sizeOf = ({ order }) => (order > 256 ? 2 : 1);
const symbolAt = (field, slice, i) => (sizeOf(field) === 1 ? slice[i] : slice[2 * i] | (slice[2 * i + 1] << 8));
const copyOf = (slice) => new Uint8Array(slice.buffer.slice(0), slice.byteOffset, slice.length);

/** Random symbols at a random alignment, between bytes that must not be read or written. */
function randomSlice(random, field, symbols, Memory) {
  const [size, offset] = [sizeOf(field), random(20)];
  const slice = new Uint8Array(new Memory(offset + size * symbols + 40)).fill(0xa5).subarray(offset, -40);
  for (let i = 0; i < slice.length; i += size) {
    const symbol = random(field.order);
    slice[i] = symbol;
    if (size === 2) slice[i + 1] = symbol >> 8;
  }
  return slice;
}

function randomWork(random, field, rows, columns, symbols, Memory = ArrayBuffer) {
  const coefficients = new Uint16Array(rows * columns).map(() => (random(8) ? random(field.order) : random(2)));
  const slices = (length) => Array.from({ length }, () => randomSlice(random, field, symbols, Memory));
  return {
    matrix: { field: Field.arithmetic(field), rows, columns, coefficients },
    inputs: slices(columns),
    outputs: slices(rows),
  };
}

/** The first slice whose memory differs from its twin's, around the slice too, or -1. */
function firstUnlike(slices, twins) {
  return slices.findIndex((slice, i) => {
    const twin = new Uint8Array(twins[i].buffer);
    return new Uint8Array(slice.buffer).some((byte, at) => byte !== twin[at]);
  });
}

/** Returns the plan that it tried. */
function expectAgreement(random, { matrix, inputs, outputs }) {
  const [given, product, sum] = [inputs, outputs, outputs].map((slices) => slices.map(copyOf));
  js.multiply(matrix, inputs, product);
  for (const [row, slice] of sum.entries()) for (let i = 0; i < slice.length; i++) slice[i] ^= product[row][i];
  wasm.accumulate(matrix, inputs, outputs);
  expect(firstUnlike(outputs, sum), 'accumulate').toBe(-1);
  wasm.multiply(matrix, inputs, outputs);
  expect(wasm.compare(matrix, inputs, outputs), 'compare').toBe(-1);

  const { length } = inputs[0];
  const offsets = length ? [random(length), random(length), length - 1].slice(random(3)) : [];
  const spoiled = product.map(copyOf);
  for (const offset of offsets) {
    const row = random(matrix.rows);
    spoiled[row][offset] = product[row][offset] ^ 1;
  }
  expect(wasm.compare(matrix, inputs, spoiled), 'compare').toBe(length ? Math.min(...offsets) : -1);
  expect([firstUnlike(outputs, product), firstUnlike(inputs, given)], 'multiply').toEqual([-1, -1]);
  return chooseTiling(matrix, length);
}

test.each(FIELDS.map((field) => [field.order, field.modulus, field]))(
  'GF(%i) modulo %i: js follows the field, and both methods follow js',
  (order, _, field) => {
    const random = randomSource(order);
    const { matrix, inputs, outputs } = randomWork(random, field, 2, 3, 50);
    const before = outputs.map(copyOf);
    js.accumulate(matrix, inputs, outputs);
    for (const [row, output] of outputs.entries()) {
      for (let i = 0; i < 50; i++) {
        const terms = inputs.map((input, column) =>
          field.mul(matrix.coefficients[3 * row + column], symbolAt(field, input, i)),
        );
        expect(symbolAt(field, output, i)).toBe(terms.reduce((a, b) => a ^ b, symbolAt(field, before[row], i)));
      }
    }
    expect(expectAgreement(random, randomWork(random, field, 7, 5, 100)).group).toBe(0);
    expect(expectAgreement(random, randomWork(random, field, 30, 31, 1000)).group).toBe(4);
  },
);

test('for any shape, length and alignment', () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const lengths = fc.oneof(fc.nat(70), fc.nat(2200), fc.constantFrom(1023, 1024, 1025, 2048));
  const groups = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(BYTES, WORDS),
      upTo(45),
      upTo(45),
      lengths,
      fc.nat(),
      (field, rows, columns, symbols, seed) => {
        const random = randomSource(seed);
        groups.add(expectAgreement(random, randomWork(random, field, rows, columns, symbols)).group);
      },
    ),
    seeded(80),
  );
  expect([...groups]).toEqual(expect.arrayContaining([0, 4]));
});

test.each([
  ['several pieces', 3, 2, 140_001, 0],
  ['several pieces', 30, 32, 17_000, 4],
  ['several tiles', 131, 259, 20, 0],
  ['several tiles and pieces', 2, 300, 8200, 0],
  ['several batches', 90, 99, 1000, 5],
  ['several tiles of rows', 513, 20, 1000, 5],
  ['several tiles of columns', 20, 1930, 1000, 4],
])('in %s: %i by %i, of %i symbols', (_, rows, columns, symbols, group) => {
  const random = randomSource(rows);
  for (const field of [BYTES, WORDS]) {
    expect(expectAgreement(random, randomWork(random, field, rows, columns, symbols)).group).toBe(group);
  }
});

test.each([
  [2, [0, 1]],
  [2, [0]],
  [2, [1]],
  [6, [4, 5]],
  [6, [0, 1]],
])('of %i rows, the coefficients of %j add up to 1', (rows, units) => {
  const random = randomSource(rows);
  for (const field of [GF(16), BYTES, WORDS]) {
    for (let columns = 1; columns <= 9; columns++) {
      const work = randomWork(random, field, rows, columns, 100);
      for (const row of units) {
        const coefficients = work.matrix.coefficients.subarray(row * columns, (row + 1) * columns);
        coefficients[0] ^= coefficients.reduce((sum, coefficient) => sum ^ coefficient, 1);
      }
      expectAgreement(random, work);
    }
  }
});

test('the largest tiles fit in the module', () => {
  const random = randomSource(5);
  for (const [rows, columns, symbols] of [
    [256, 960, 2100],
    [256, 944, 2100],
    [128, 128, 200],
  ]) {
    const { matrix, inputs, outputs } = randomWork(random, WORDS, rows, columns, symbols);
    wasm.multiply(matrix, inputs, outputs);
    // All of it would take js too long.
    for (const start of [0, Math.min(4090, symbols), 2 * symbols - 8]) {
      const cut = (slice) => slice.subarray(start, start + 8);
      expect(js.compare(matrix, inputs.map(cut), outputs.map(cut))).toBe(-1);
    }
  }
});

test('js finds the first difference too', () => {
  const { matrix, inputs, outputs } = randomWork(randomSource(2), WORDS, 3, 2, 5000);
  js.multiply(matrix, inputs, outputs);
  for (const [row, offset] of [
    [0, 9999],
    [1, 4097],
    [2, 4096],
    [1, 0],
  ]) {
    outputs[row][offset] ^= 128;
    expect(js.compare(matrix, inputs, outputs)).toBe(offset);
  }
});

test('matrices, fields and methods can take turns', () => {
  const random = randomSource(3);
  const works = [BYTES, BYTES, WORDS, GF(256, { modulus: 0x11b })].map((field) =>
    randomWork(random, field, 30, 32, 1024),
  );
  for (const { matrix, inputs, outputs } of works) js.multiply(matrix, inputs, outputs);
  for (let turn = 0; turn < 100; turn++) {
    const { matrix, inputs, outputs } = works[random(works.length)];
    const cut = random(2) ? (slice) => slice : (slice) => slice.subarray(0, 40);
    expect(wasm.compare(matrix, inputs.map(cut), outputs.map(cut))).toBe(-1);
  }
});

test.runIf(globalThis.SharedArrayBuffer)('in shared memory', () => {
  const random = randomSource(4);
  expectAgreement(random, randomWork(random, WORDS, 3, 4, 40_000, SharedArrayBuffer));
  expectAgreement(random, randomWork(random, WORDS, 20, 30, 1000, SharedArrayBuffer));
});

test('a product takes 26 products of bits in GF(256), and 63 in GF(65536)', () => {
  expect([BYTES, WORDS].map((field) => findScheme(Field.arithmetic(field)).factors.length)).toEqual([26, 63]);
});

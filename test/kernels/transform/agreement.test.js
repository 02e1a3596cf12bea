// Holds the transform, on both backends, to the direct product. It imports nothing from Node, so it runs in browsers too.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matrixKernel } from '../../../build/lib/kernels/matrix/select.js';
import { matrixOf, sliceLogs } from '../../../build/lib/par2/parity/code.js';
import { addByTransform } from '../../../build/lib/par2/parity/transform.js';
import { randomBytes, randomPositions, randomSource, seeded } from '../../support/random.js';

const LOGS = sliceLogs(32768);

function rowsOf(count, width, seed) {
  const bytes = randomBytes(count * width + 1, seed).subarray(1);
  return { bytes, rows: Array.from({ length: count }, (_, i) => bytes.subarray(i * width, (i + 1) * width)) };
}

function expectDirectProduct(backend, powers, width) {
  const slices = rowsOf(powers.logs.length, width, 1).rows;
  const [staged, direct] = [0, 1].map(() => rowsOf(powers.exponents.length, width, 2));
  addByTransform(powers, slices, staged.rows, backend);
  matrixKernel().accumulate(matrixOf(powers, direct.rows.length, slices.length), slices, direct.rows);
  expect(staged.bytes.findIndex((byte, i) => byte !== direct.bytes[i])).toBe(-1);
}

test.each([
  ['wasm', 2100, 25],
  ['js', 4, 6],
])('%s gives the direct product for any slices, any first exponent and any gaps', (backend, symbols, runs) => {
  const check = (seed, slices, sums, gaps, first, length) => {
    const random = randomSource(seed);
    const logs = randomPositions(random, slices, [300, 3000, 32768][seed % 3]).map((i) => LOGS[i]);
    const exponents = randomPositions(random, sums, sums + gaps).map((step) => (first + step) % 65535);
    expectDirectProduct(backend, { exponents, logs }, 2 * length);
  };
  const count = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(fc.nat(), count(250), count(300), fc.nat(600), fc.nat(65534), count(symbols), check),
    seeded(runs),
  );
});

test.each(['wasm', 'js'])('%s gives the direct product for full classes and the most sums', (backend) => {
  const exponents = [...Array.from({ length: 257 }, (_, i) => 255 * i + 254), 0, 1];
  expectDirectProduct(backend, { exponents, logs: LOGS.filter((log) => log % 257 <= 33) }, 2);
});

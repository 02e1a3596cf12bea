// Holds the wasm backend to the js backend. It imports nothing from Node, so it runs in browsers too.
import { crcCatalogue, createCrc } from 'cyclic-codes/crc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LONG_LAGS } from '../../../src/kernels/crc/long-multiples.ts';
import { SHORT_LAGS } from '../../../src/kernels/crc/multiples.ts';
import { anyParameters } from '../../support/crc.js';
import { randomBytes, seeded } from '../../support/random.js';

const RING_FROM = 16384;
const WINDOW = 65536;
const RING_UNIT = 1152;
const PIECE = 131072;
const data = randomBytes(2 ** 20);

/** Both backends. The wasm one has summed enough to have searched for a multiple. */
function pair(model) {
  const wasm = createCrc(model, { backend: 'wasm' });
  wasm.compute(data);
  return [wasm, createCrc(model, { backend: 'js' })];
}

const anyModel = (maxWidth) =>
  fc.oneof(fc.constantFrom(...crcCatalogue.filter(({ width }) => width <= maxWidth)), anyParameters(maxWidth));

const keyOf = ({ width, poly }) => `${width}/${poly.toString(16)}`;

const anyLength = fc.oneof(
  fc.nat(300),
  fc.nat(WINDOW + 5000),
  fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: -17, max: 17 })).map(([n, off]) => n * RING_FROM + off),
);

test('for any model, alignment and length', () => {
  fc.assert(
    fc.property(anyModel(128), fc.nat(63), anyLength, (model, start, length) => {
      const [wasm, js] = pair(model);
      expect(wasm.compute(data.subarray(start, start + length))).toBe(js.compute(data.subarray(start, start + length)));
    }),
    seeded(200),
  );
});

test('on each side of every threshold of every catalogue polynomial', () => {
  for (const model of crcCatalogue.filter(({ width }) => width <= 64)) {
    const { name } = model;
    const degree = SHORT_LAGS[keyOf(model)].at(-1);
    const folds = [1, 4, 16].map((stride) => (stride > 1 ? 4 : 2) * stride * degree + 128);
    const [wasm, js] = ['wasm', 'js'].map((backend) => createCrc(name, { backend }));
    for (const length of [1, 16, 40, 256, RING_FROM, WINDOW, ...folds].flatMap((edge) => [edge - 1, edge, edge + 1])) {
      const message = data.subarray(1, 1 + length);
      expect(wasm.compute(message), `${name}, ${length} bytes`).toBe(js.compute(message));
    }
  }
});

/** Holds `wasm` to `js` on prefixes of the data. `js` goes on from each to the next, to save time. */
function expectPrefixes([wasm, js], lengths) {
  expect(Math.max(...lengths) + 3).toBeLessThanOrEqual(data.length);
  const oracle = js.hasher();
  let done = 0;
  for (const length of lengths.toSorted((a, b) => a - b)) {
    oracle.update(data.subarray(3 + done, 3 + length));
    done = length;
    expect(wasm.compute(data.subarray(3, 3 + length)), `${keyOf(js.model)}, ${length} bytes`).toBe(oracle.value());
  }
}

test.each(['CRC-32', 'CRC-32/BZIP2', 'CRC-32C'])('for %s at every length up to that of a packet', (name) => {
  const [wasm, js] = ['wasm', 'js'].map((backend) => createCrc(name, { backend }));
  const messages = Array.from({ length: 1600 }, (_, length) => data.subarray(length, 2 * length));
  expect(messages.map(wasm.compute)).toEqual(messages.map(js.compute));
});

test('where a long multiple takes over, and where the data or a tap meets the end of the ring', () => {
  const models = new Map(crcCatalogue.filter(({ width }) => width <= 64).map((model) => [keyOf(model), model]));
  for (const [key, model] of models) {
    const lags = LONG_LAGS[key] ?? SHORT_LAGS[key].map((lag) => 16 * lag);
    const degree = lags.at(-1);
    const units = (length) => RING_UNIT * Math.ceil(length / RING_UNIT);
    const ring = units(degree + PIECE + ({ 68: 96, 144: 144 }[lags[0]] ?? 128));
    const lap = ring - units(degree);
    // The division ends one degree behind the data.
    const laps = [lap, lap + ring].flatMap((end) => [end, end + degree, ...lags.map((lag) => end + degree + lag)]);
    const longFrom = Math.ceil(degree * Math.max(2.75, 11 / SHORT_LAGS[key].length) * (degree > 2 ** 14 ? 2 : 1));
    const edges = [longFrom, PIECE, 2 * PIECE, lap + PIECE, ...laps];
    const lengths = edges.flatMap((edge) => [-1, 0, 1, 95, 96, 127, 128, 143, 144].map((off) => edge + off));
    expectPrefixes(pair(model), lengths);
  }
});

test('for any model, on several laps of the ring', () => {
  const lengths = fc.array(fc.nat(600_000), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(anyModel(64), lengths, (model, each) => expectPrefixes(pair(model), each)),
    seeded(60),
  );
});

test('while a custom model finds ever better multiples', () => {
  for (const poly of [0x9e3779b97f4a7c15n, 0x9e3779b97f4a7c00n, 1n << 63n, 0n]) {
    const [wasm, js] = ['wasm', 'js'].map((backend) => createCrc({ width: 64, poly, init: 5n }, { backend }));
    const message = data.subarray(0, 300_001);
    expect(new Set(Array.from({ length: 60 }, () => wasm.compute(message)))).toEqual(new Set([js.compute(message)]));
  }
});

test('for hashers that take turns, in any chunking', () => {
  const turns = fc.array(fc.tuple(fc.nat(2), anyLength), { maxLength: 12 });
  fc.assert(
    fc.property(fc.array(anyModel(128), { minLength: 3, maxLength: 3 }), turns, (models, chunks) => {
      const runs = models.map(pair).map(([wasm, js]) => ({ hasher: wasm.hasher(), js, length: 0 }));
      for (const [turn, length] of chunks) {
        const run = runs[turn];
        run.hasher.update(data.subarray(run.length, run.length + length));
        run.length += length;
      }
      for (const { hasher, js, length } of runs) expect(hasher.value()).toBe(js.compute(data.subarray(0, length)));
    }),
    seeded(40),
  );
});

test('for hashers that share the ring, and are read, reset or interrupted at any point', () => {
  // One of each kind of pass, and two that are the same.
  const passes = fc.constantFrom('CRC-32', 'CRC-32', 'CRC-32C', 'CRC-64/NVME', 'CRC-16/MODBUS', 'CRC-8/SMBUS');
  const models = fc.array(fc.oneof(passes, anyModel(64)), { minLength: 3, maxLength: 3 });
  const size = fc.oneof(
    fc.constantFrom(0, 511, 512, RING_FROM, WINDOW, WINDOW + 1, PIECE, 110_000),
    fc.nat(3000),
    fc.nat(PIECE),
  );
  const action = fc.constantFrom('none', 'none', 'none', 'read', 'reset', 'text', 'compute');
  const turns = fc.array(fc.tuple(fc.nat(2), size, fc.integer({ min: 1, max: 6 }), action), { maxLength: 14 });
  fc.assert(
    fc.property(models, turns, (three, steps) => {
      const runs = three.map(pair).map((crcs) => ({ crcs, hashers: crcs.map((crc) => crc.hasher()) }));
      const same = ([wasm, js]) => expect(wasm).toBe(js);
      for (const [turn, length, chunks, then] of steps) {
        const { crcs, hashers } = runs[turn];
        for (const hasher of hashers) {
          for (let i = 0; i < chunks; i++) hasher.update(data.subarray(i * length, (i + 1) * length));
          if (then === 'reset') hasher.reset();
          if (then === 'text') hasher.update('é'.repeat(length));
        }
        if (then === 'read') same(hashers.map((hasher) => hasher.value()));
        if (then === 'compute') same(crcs.map((crc) => crc.compute(data.subarray(0, length))));
      }
      for (const { hashers } of runs) same(hashers.map((hasher) => hasher.value()));
    }),
    seeded(80),
  );
});

test('for a long stream of even chunks, which moves on to ever better multiples', () => {
  const custom = (poly) => ({ width: 64, poly, init: 5n });
  for (const [i, size] of [512, 1000, 4099, 65536].entries()) {
    for (const model of ['CRC-32', 'CRC-32C', 'CRC-64/XZ', custom(0xc2b2ae3d27d4eb4fn + BigInt(2 * i))]) {
      const [wasm, js] = ['wasm', 'js'].map((backend) => createCrc(model, { backend }).hasher());
      for (let lap = 0; lap < 3; lap++) {
        for (let at = 0; at < data.length; at += size) wasm.update(data.subarray(at, at + size));
        js.update(data);
      }
      expect(wasm.value()).toBe(js.value());
    }
  }
});

test('for a hasher that loses its tables while its message is in the ring', () => {
  const message = data.subarray(0, 2 * PIECE);
  const hasher = createCrc('CRC-64/NVME', { backend: 'wasm' }).hasher().update(message);
  // Each takes the place of one of 128 at random, so the hasher's is all but sure to go.
  for (let i = 0; i < 1500; i++) createCrc({ width: 33, poly: 2 * i + 1 }, { backend: 'wasm' }).compute([1]);
  expect(hasher.value()).toBe(createCrc('CRC-64/NVME', { backend: 'js' }).compute(message));
});

test('for batches of records of any lengths', () => {
  const lengths = fc.oneof(
    fc.array(anyLength, { maxLength: 12 }),
    fc.array(fc.nat(20), { maxLength: 3000, size: 'max' }),
  );
  fc.assert(
    fc.property(anyModel(64), lengths, (model, records) => {
      const [wasm, js] = pair(model);
      const ends = [];
      for (const length of records) ends.push((ends.at(-1) ?? 0) + length);
      const expected = ends.map((end, i) => js.compute(data.subarray(end - records[i], end)));
      expect([...wasm.computeMany(data, ends)]).toEqual(expected);
      expect([...js.computeMany(data, Uint32Array.from(ends))]).toEqual(expected);
    }),
    seeded(60),
  );
});

test('for more models at once than the module has room for', () => {
  const message = data.subarray(0, 3000);
  const models = Array.from({ length: 400 }, (_, i) => ({ width: [32, 64, 100][i % 3], poly: 2 * i + 1 }));
  const crcs = models.map((model) => createCrc(model, { backend: 'wasm' }));
  const expected = models.map((model) => createCrc(model, { backend: 'js' }).compute(message));
  for (let round = 0; round < 3; round++) expect(crcs.map((crc) => crc.compute(message))).toEqual(expected);
});

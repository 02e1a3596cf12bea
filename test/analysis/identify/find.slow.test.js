// Searches that go through most of the layouts, or all of them.
import { crcCatalogue, createCrc, findCrc } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomSource, seeded } from '../../support/random.js';
import { best, bytes, captureOf, frameOfBits, noiseBits, PLAIN } from './captures.js';

const WORDS = bytes(8, 8, 8, 8, 16, 16, 16, 24, 24, 32);

describe('a model of the catalogue', () => {
  const names = fc.constantFrom(...crcCatalogue.filter(({ width }) => width >= 8).map(({ name }) => name));
  const ends = (most) => fc.nat(most).map((count) => 8 * count);

  test('is found in any layout of bytes', () => {
    const layouts = fc.record({
      headerBits: ends(16),
      trailerBits: ends(8),
      crcFirst: fc.boolean(),
      swap: fc.constantFrom(1, 1, 2, 4, 8),
    });
    fc.assert(
      fc.property(names, layouts, fc.constantFrom('big', 'little'), fc.nat(), (name, layout, byteOrder, seed) => {
        const found = best(captureOf(randomSource(seed), name, WORDS, { ...layout, byteOrder }));
        expect(found).toMatchObject({ model: { name }, layout: { ...PLAIN, ...layout }, damaged: [] });
        expect(found.byteOrder).toBe(found.model.width > 8 ? byteOrder : 'big');
      }),
      seeded(10),
    );
  });

  test('is found in frames that are not whole bytes', () => {
    const layouts = fc.record({ headerBits: fc.nat(48), trailerBits: fc.nat(7), crcFirst: fc.boolean() });
    fc.assert(
      fc.property(names, layouts, fc.nat(), (name, layout, seed) => {
        const lengths = [27, 28, 28, 28, 28, 29, 35, 35, 41, 50];
        const { matches } = findCrc(captureOf(randomSource(seed), name, lengths, { ...layout, serial: true }));
        // Bit by bit, a model and its mirror image can be the same function.
        expect(matches.find(({ model }) => model.name === name)?.layout).toEqual({ ...PLAIN, ...layout, serial: true });
      }),
      seeded(5),
    );
  });
});

test('a model outside the catalogue is recovered from frames of any number of bits, and predicts others', () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 30 }), fc.nat(), (width, seed) => {
      const random = randomSource(seed);
      const secret = { width, poly: random(2 ** width) | 1, init: random(2 ** width), xorout: random(2 ** width) };
      const { model } = best(captureOf(random, secret, [...Array(20).fill(37), 38, 43, 52], { serial: true }));
      const fresh = (each) => captureOf(randomSource(1), each, [0, 5, 64, 99], { serial: true });
      expect(fresh(model)).toEqual(fresh(secret));
    }),
    seeded(5),
  );
});

describe('nothing is found in', () => {
  const noise = (random, count) => Array.from({ length: count }, () => random(256));
  test.each([
    ['noise', (random) => noise(random, 12)],
    ['noise of odd bits', (random) => frameOfBits(noiseBits(random, 37))],
    ['noise between constants', (random) => [0xaa, 0x55, ...noise(random, 6), 0x0d, 0x0a]],
    ['noise before zeros', (random, i) => [...noise(random, 2), ...Array(12 + i).fill(0)]],
    ['noise before a counter', (random, i) => [...noise(random, 6), 0, i]],
    ['noise before a flag', (random) => [...noise(random, 6), random(2)]],
    ['a counter before noise', (random, i) => [i, 1, 2, 3, random(256)]],
    ['a counter among constants', (_, i) => [7, i, 1, 2, 3, 4, 0xff]],
    ['a counter and its copy', (_, i) => [9, i, 5, i]],
  ])('%s', (_, frameOf) => {
    const random = randomSource(seeded().seed);
    for (const count of [6, 9, 40]) {
      expect(findCrc(Array.from({ length: count }, (_, i) => frameOf(random, i))).matches).toEqual([]);
    }
  });
});

test('a frame that follows from others is no evidence', () => {
  const crc = createCrc('CRC-8/SMBUS');
  const framesOf = (counts) => counts.map((count) => [...Array(9).fill(0x55), ...crc.append([count, 7]), 1, 2, 3, 4]);
  expect(findCrc(framesOf([0, 1, 2, 3])).matches).toEqual([]);
  expect(best(framesOf([0, 1, 2, 4])).model.name).toBe('CRC-8/SMBUS');
});

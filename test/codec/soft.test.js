import {
  bch,
  createCodec,
  createWordCodec,
  GF,
  golay,
  packSymbols,
  reedSolomon,
  UncorrectableError,
} from 'cyclic-codes';
import { ccsds, dvbS2, dvbT, golay24, nand, pdf417, pocsag } from 'cyclic-codes/standards';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bitsOf, randomFrame, signsOf, withNoise } from '../support/channel.js';
import { forSmallCodes } from '../support/codes.js';
import { randomPositions, randomSource, seeded } from '../support/random.js';

/** The confidence that some bits contradict. */
const costOf = (bits, values) =>
  bits.reduce((sum, bit, i) => sum + (bit === Number(values[i] < 0) ? 0 : Math.abs(values[i])), 0);
const wordBits = (word, count) => Array.from({ length: count }, (_, i) => (word >>> (count - 1 - i)) & 1);
const clean = (bits) => Array.from(bits, (bit) => 1 - 2 * bit);

describe('decodeSoft', () => {
  // From the tests of libm17.
  test('restores a real word with seven bits erased', () => {
    const values = clean(wordBits(0xd7880f, 24)).fill(0, 23 - 18, 24 - 12);
    expect(golay24().decodeSoft(values).message).toBe(0xd78);
  });

  test('gives the likeliest word and its lead over the next, as a search of all words does', () => {
    const property = forSmallCodes((code, random) => {
      if (code.field.order !== 2 || code.k === 0 || code.k > 11) return;
      const extend = random(2) === 1;
      const count = code.n + Number(extend);
      const codec = createWordCodec(code, { extend, mask: random(2 ** count) });
      // Small integers give ties and erasures.
      const values = Array.from({ length: count }, random(2) ? () => random(7) - 3 : () => random(2 ** 20) - 2 ** 19);
      const words = Array.from({ length: 2 ** code.k }, (_, message) => wordBits(codec.encode(message), count));
      const [least, next] = words.map((bits) => costOf(bits, values)).sort((a, b) => a - b);
      const mean = values.reduce((sum, value) => sum + Math.abs(value), 0) / count;

      const { message, errors, margin } = codec.decodeSoft(values.map((value) => value * [1, 0.1, 1e300][code.n % 3]));
      expect(costOf(words[message], values)).toBe(least);
      expect(errors).toBe(words[message].filter((bit, i) => bit !== Number(values[i] < 0)).length);
      if (next === least) expect(margin).toBe(0);
      else expect(margin).toBeCloseTo((next - least) / mean, 9);
    });
    fc.assert(property, seeded(400));
  });

  test('takes 32 bits, and infinite confidence', () => {
    const codec = pocsag();
    const values = clean(wordBits(codec.encode(0x1fffff), 32)).map((value, i) => value * (i < 5 ? -1 : Infinity));
    expect(codec.decodeSoft(values)).toMatchObject({ message: 0x1fffff, errors: 5 });
    expect(codec.decodeSoft(new Int8Array(32)).margin).toBe(0);
  });
});

describe('decodeFrameSoft', () => {
  test('finds the likeliest frame of a small code, as a search of all frames does', () => {
    const property = forSmallCodes((code, random) => {
      const { field, n, k } = code;
      if (field.characteristic !== 2 || k === 0 || field.order ** k > 512) return;
      const codec = createCodec(code, { backend: random(2) ? 'js' : 'wasm' });
      const values = withNoise(random, randomFrame(random, codec).bits, 0.9);
      const costs = Array.from(code.codewords(), (word) =>
        costOf(bitsOf(codec, field.order === 2 ? packSymbols(word.reverse(), 1) : word.reverse(), n), values),
      );
      const { frame } = codec.decodeFrameSoft(values);
      expect(costOf(bitsOf(codec, frame, n), values)).toBeCloseTo(Math.min(...costs), 9);
    });
    fc.assert(property, seeded(300));
  });

  const CODECS = [
    ['an interleaved Golay code', () => createCodec(golay(), { interleave: 5 })],
    [
      'an interleaved code over GF(64)',
      () => createCodec(reedSolomon({ n: 24, k: 12, field: GF(64) }), { interleave: 3 }),
    ],
    ['a code over GF(1024)', () => createCodec(reedSolomon({ n: 40, k: 30, field: GF(1024) }))],
    ['CCSDS, in its dual basis', () => ccsds({ t: 8, interleave: 2 })],
    ['DVB-S2', () => dvbS2({ frame: 'short', rate: '1/4' })],
    ['NAND with mirrored bits and a mask', () => nand({ sectorBytes: 64, t: 5, swapBits: true, mtd: true })],
    [
      'a code with too much parity for ordered statistics',
      () => createCodec(reedSolomon({ n: 300, k: 60, field: GF(512) })),
    ],
  ];

  test.each(CODECS)('%s corrects more weak errors than t, and lists them', (_, make) => {
    const [codec, random] = [make(), randomSource(1)];
    const { code, interleave } = codec;
    const { frame, bits } = randomFrame(random, codec);
    const values = clean(bits);
    expect(codec.decodeFrameSoft(values)).toEqual(codec.decodeFrame(frame));

    const lane = interleave - 1;
    const corrected = randomPositions(random, code.t + 2, code.n).map((symbol) => symbol * interleave + lane);
    for (const position of corrected) values[position * code.field.degree + random(code.field.degree)] *= -0.1;
    expect(codec.decodeFrameSoft(values)).toEqual({ ...codec.decodeFrame(frame), corrected });
  });

  test.each(CODECS)('%s is never less likely than its signs decoded hard', (_, make) => {
    const [codec, random] = [make(), randomSource(2)];
    for (let round = 0; round < 8; round++) {
      const { bits } = randomFrame(random, codec);
      const values = withNoise(random, bits, 0.2);
      for (const bit of randomPositions(random, codec.code.t, bits.length)) values[bit] *= -random(4) - 0.1;
      const [hard, soft] = [codec.decodeFrame(signsOf(codec, values)), codec.decodeFrameSoft(values)].map(({ frame }) =>
        costOf(bitsOf(codec, frame, bits.length / codec.code.field.degree), values),
      );
      expect(soft).toBeLessThanOrEqual(hard);
    }
  });

  test('erased symbols and confident errors are corrected together, but too many erasures are not', () => {
    const codec = dvbT();
    const { frame, bits } = randomFrame(randomSource(3), codec);
    const values = clean(bits).fill(0, 0, 8 * 10);
    for (let bit = 800; bit < 824; bit++) values[bit] *= -5;
    expect(codec.decodeFrameSoft(values).frame).toEqual(frame);
    expect(codec.decodeFrameSoft(clean(bits).fill(0, 0, 8 * 16)).frame).toEqual(frame);
    for (const count of [17, 204]) {
      expect(() => codec.decodeFrameSoft(clean(bits).fill(0, 0, 8 * count))).toThrow(UncorrectableError);
    }
  });

  test('an erased NAND sector is still one', () => {
    const values = new Array(8 * (512 + 7)).fill(-1).with(9, 0.5);
    expect(nand({ sectorBytes: 512, t: 4 }).decodeFrameSoft(values).data).toEqual(new Uint8Array(512).fill(0xff));
  });

  test('a long code refuses noise, and names the codeword', () => {
    const [codec, random] = [createCodec(bch({ n: 255, distance: 21 }), { interleave: 2 }), randomSource(4)];
    for (let round = 0; round < 30; round++) {
      const sent = clean(randomFrame(random, codec).bits);
      const noise = withNoise(random, new Array(255).fill(0.5), 1);
      const received = sent.map((value, i) => (i % 2 ? noise[i >> 1] : value));
      expect(() => codec.decodeFrameSoft(received)).toThrow(UncorrectableError);
    }
    const values = new Array(510).fill(1).map((value, i) => (i % 2 ? 0 : value));
    expect(() => codec.decodeFrameSoft(values)).toThrow(expect.objectContaining({ failed: [1] }));
  });
});

test.each([
  ['a wrong length', () => golay24().decodeSoft([1]), 'the length of values must be 24'],
  ['NaN', () => dvbT().decodeFrameSoft(new Float32Array(1632).fill(NaN, 5)), 'values[5] must be a number other'],
  ['text', () => golay24().decodeSoft(new Array(24).fill('1')), 'values[0] must be a number'],
  ['no array', () => dvbT().decodeFrameSoft(), 'an array of numbers'],
  ['an odd characteristic', () => pdf417({ n: 4, k: 2 }).decodeFrameSoft([]), 'a power of 2'],
])('%s is refused', (_, run, message) => {
  expect(run).toThrow(message);
});

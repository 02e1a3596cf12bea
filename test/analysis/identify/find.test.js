import { createCrc, findCrc } from 'cyclic-codes';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../support/random.js';
import { best, bytes, captureOf, damage, frameOfBits, noiseBits, PLAIN } from './captures.js';

const DEVICE = { width: 16, poly: 0x2f15, init: 0x1234, xorout: 0 };
const MIXED = bytes(6, 6, 6, 6, 6, 7, 7, 9, 12, 12);
const capture = (...rest) => captureOf(randomSource(1), ...rest);

describe('a model of the catalogue', () => {
  test.each([
    ['a stray bit after whole bytes', 'CRC-16/MODBUS', MIXED, { trailerBits: 1 }],
    ['a few bits of preamble', 'CRC-8/MAXIM-DOW', MIXED, { headerBits: 5 }],
    ['a stop bit after seven of CRC', 'CRC-7/MMC', bytes(5, 5, 5, 5, 5, 5), { trailerBits: 1, serial: true }],
    ['five bits of CRC after eleven of message', 'CRC-5/USB', Array(12).fill(11), { serial: true }],
  ])('is found with %s', (_, name, lengths, layout) => {
    expect(best(capture(name, lengths, layout))).toMatchObject({ model: { name }, layout: { ...PLAIN, ...layout } });
  });

  test('is found first in frames that differ only in a counter, and end in a constant', () => {
    const crc = createCrc('CRC-8/AUTOSAR');
    const messages = [0, 1, 2, 3, 4, 5].map((count) => [count, 0x40, 0x1f, 0, 0xff, 0xff]);
    const { matches } = findCrc(messages.map((message) => [crc.compute(message), ...message]));
    expect(matches).toMatchObject([{ model: { name: 'CRC-8/AUTOSAR' }, layout: { ...PLAIN, crcFirst: true } }]);
  });

  test('is not taken to lie in the zeros after it, which it fits too', () => {
    const frames = capture('CRC-16/XMODEM', MIXED).map(({ data }) => [...data, 0, 0]);
    expect(findCrc(frames).matches).toMatchObject([
      { layout: { ...PLAIN, trailerBits: 16 }, warnings: [expect.stringContaining('place open')] },
    ]);
  });

  test('is found before constant padding of any length', () => {
    expect(best(capture('CRC-16/MODBUS', MIXED, { headerBits: 8, trailerBits: 320, constant: true }))).toMatchObject({
      model: { name: 'CRC-16/MODBUS' },
      layout: { headerBits: 8, trailerBits: 320 },
    });
  });

  test('is given in the simplest of the layouts that fit', () => {
    const frames = capture('CRC-16/XMODEM', MIXED).map(({ data }) => [0, 0, ...data, 0x7e]);
    expect(findCrc(frames).matches).toMatchObject([{ layout: { ...PLAIN, trailerBits: 8 } }]);
  });

  test('after a constant header follows the model that takes the header into its init', () => {
    const { matches } = findCrc(capture('CRC-16/MODBUS', MIXED, { headerBits: 16, constant: true }));
    expect(matches).toMatchObject([
      { source: 'recovered', model: { poly: 0x8005 }, layout: PLAIN },
      { source: 'catalogue', model: { name: 'CRC-16/MODBUS' }, layout: { headerBits: 16 } },
    ]);
  });
});

describe('a model outside the catalogue', () => {
  test.each([
    [{ headerBits: 24, trailerBits: 16 }, MIXED],
    [{ headerBits: 200, crcFirst: true }, MIXED],
    [{ headerBits: 3, trailerBits: 12 }, MIXED],
    [{ swap: 4 }, bytes(4, 4, 4, 4, 8, 8, 12)],
  ])('is recovered in the stated layout %j', (layout, lengths) => {
    const found = best(capture(DEVICE, lengths, layout), layout);
    expect(found).toMatchObject({ source: 'recovered', model: DEVICE, layout: { ...PLAIN, ...layout } });
  });

  test.each([[{ trailerBits: 16 }], [{ crcFirst: true }], [{ crcFirst: true, headerBits: 16 }]])(
    'is recovered unaided in the layout %j, where the ends are constant',
    (layout) => {
      const found = best(capture(DEVICE, MIXED, { ...layout, constant: true }));
      expect(found).toMatchObject({ model: DEVICE, layout: { ...PLAIN, ...layout } });
    },
  );

  test('is not hidden by a factor of its polynomial that the catalogue has', () => {
    // 0x12f15 is a multiple of 0x89, the polynomial of CRC-7/MMC.
    const { matches } = findCrc(capture({ width: 16, poly: 0x2f15 }, MIXED, { trailerBits: 8 }));
    expect(matches).toMatchObject([{ model: { width: 16, poly: 0x2f15 }, layout: { ...PLAIN, trailerBits: 8 } }]);
  });

  test('is recovered where no two frames have one number of bits', () => {
    const frames = capture(DEVICE, [9, 14, 15, 22, 23, 24, 33, 47, 50], { serial: true });
    expect(best(frames, { width: 16 }).model).toMatchObject(DEVICE);
  });

  test('is recovered from the last nibble of whole bytes', () => {
    const found = best(capture({ width: 4, poly: 0x9 }, Array(16).fill(36), { serial: true }));
    expect(found).toMatchObject({ model: { width: 4, poly: 0x9 }, layout: { serial: true } });
    expect(found.warnings).toEqual([expect.stringContaining('length 37 bits')]);
  });
});

describe('damaged frames', () => {
  test.each([
    ['CRC-16/MODBUS', 8, [0, 5], {}],
    ['CRC-8/SMBUS', 100, [0, 1, 2, 3, 4, 5, 50, 99], { headerBits: 8, trailerBits: 8 }],
    [DEVICE, 9, [4], {}],
    [DEVICE, 9, [4], { trailerBits: 8 }],
    [DEVICE, 100, [0, 17, 18, 64], {}],
  ])('under %j are named among %i', (model, count, damaged, layout) => {
    const lengths = Array.from({ length: count }, (_, i) => MIXED[i % MIXED.length]);
    const frames = capture(model, lengths, { ...layout, constant: true });
    const found = best(frames.map((frame, i) => (damaged.includes(i) ? damage(frame) : frame)));
    expect(found).toMatchObject({ model: createCrc(model).model, layout, damaged });
    expect(damaged).not.toContain(found.example.index);
  });

  test('include scraps too short for a CRC, and each copy of one', () => {
    const scrap = frameOfBits('1');
    expect(best([scrap, ...capture('CRC-32', MIXED), scrap])).toMatchObject({ layout: PLAIN, damaged: [0, 11] });
  });

  test('may be no more than a third', () => {
    const frames = capture('CRC-32', MIXED).map((frame, i) => (i < 4 ? damage(frame) : frame));
    expect(findCrc(frames)).toEqual({ matches: [], problem: expect.stringContaining('no CRC fits') });
  });
});

test('a delimiter after four frames is not taken for a narrow CRC', () => {
  const frames = ['02b2b88803', '02a800e003', '0254f13a03', '02c8741a03'].map((hex) => Buffer.from(hex, 'hex'));
  expect(findCrc(frames).matches).toEqual([]);
});

describe('a plain sum', () => {
  const sum = (message) => message.reduce((total, byte) => total + byte);
  const xor = (message) => message.reduce((total, byte) => total ^ byte);
  test.each([
    ['the sum of all earlier bytes, in the last byte', (m) => [...m, sum(m)]],
    ['the sum of all earlier bytes, plus 0x5a, in the last byte', (m) => [...m, sum(m) + 0x5a]],
    [
      'the negated sum of all earlier bytes but the first byte, in the byte before the last 2 bytes',
      (m) => [0x3a, ...m, -sum(m), 13, 10],
    ],
    ['the sum of all earlier bytes, XOR 0x3c, in the last byte', (m) => [...m, sum(m) ^ 0x3c]],
    ['the negated sum of all earlier bytes, plus 0x55, in the last byte', (m) => [...m, 0x55 - sum(m)]],
    ['the sum of all later bytes, XOR 0x3c, in the first byte', (m) => [sum(m) ^ 0x3c, ...m]],
    ['the sum of all earlier bytes, in the last 2 bytes (high first)', (m) => [...m, sum(m) >> 8, sum(m)]],
    ['the sum of all earlier bytes, in the last 2 bytes (low first)', (m) => [...m, sum(m), sum(m) >> 8]],
    ['the XOR of all earlier bytes but the first byte, in the last byte', (m, i) => [i * i, ...m, xor(m)]],
  ])('is named as %s', (words, frameOf) => {
    const random = randomSource(1);
    const frames = MIXED.map((bits, i) => Uint8Array.from(frameOf([...frameOfBits(noiseBits(random, bits)).data], i)));
    expect(findCrc(frames)).toEqual({ matches: [], problem: `the check looks like no CRC: every frame has ${words}` });
  });

  test('is preferred to a polynomial that fits by chance', () => {
    const frames = ['424d010100b000b2', '424d020203a7ac015a', '424d030206c6430114', '424d0103048fda3401a5'];
    expect(findCrc(frames.map((hex) => Buffer.from(hex, 'hex'))).problem).toContain('the sum of all earlier bytes');
  });
});

describe('frames that are padded to one size', () => {
  const padded = (lengths, fill) =>
    capture('CRC-16/MODBUS', lengths).map(({ data }) => [...data, ...Array(24 - data.length).fill(fill)]);

  test('get a warning where a model fits across the zeros, and an example whose CRC is in its place', () => {
    const { warnings, example } = best(padded(bytes(6, 6, 7, 7, 7, 7), 0));
    expect(warnings).toContainEqual(expect.stringContaining('runs of 0x00'));
    expect(example).toMatchObject({ index: 2, end: 56 });
  });

  test('have the padding pointed out where nothing fits', () => {
    expect(findCrc(padded(MIXED, 0xff)).problem).toContain('runs of 0xff');
  });
});

test('the evidence that a match needs grows with the search, so stating the layout lowers it', () => {
  const layout = { headerBits: 96, trailerBits: 48 };
  const frames = capture('CRC-8/SMBUS', bytes(5, 6, 7), layout);
  expect(findCrc(frames).matches).toEqual([]);
  expect(best(frames, layout).model.name).toBe('CRC-8/SMBUS');
});

test('what is stated is not searched', () => {
  const frames = capture('CRC-32', MIXED, { headerBits: 8, trailerBits: 8 });
  expect(best(frames, { headerBits: 8, swap: undefined }).layout.trailerBits).toBe(8);
  for (const options of [{ headerBits: 0 }, { crcFirst: true }, { width: 16 }])
    expect(findCrc(frames, options).matches).toEqual([]);
});

test('the example is the shortest frame with a message', () => {
  const frames = capture('CRC-32', bytes(9, 0, 4, 7), { headerBits: 8 });
  const crc = createCrc('CRC-32').compute(frames[2].data.subarray(1, 5));
  expect(best(frames).example).toEqual({ index: 2, start: 8, end: 40, crc });
});

test('long frames are tried in the simplest layouts, and a failure says so', () => {
  const frames = capture('CRC-32', bytes(30_000, 30_000), { headerBits: 8 });
  expect(best(frames).layout.headerBits).toBe(8);
  expect(findCrc(frames.map(damage)).problem).toMatch(/only in the \d+ simplest layouts/);
});

test('bad arguments are refused', () => {
  expect(() => findCrc([])).toThrow(RangeError);
  expect(() => findCrc('c0ffee')).toThrow(/frames must be an array/);
  expect(() => findCrc([[1], { data: [1], bits: 9 }])).toThrow(/frames\[1\]\.bits must be .* 0 to 8/);
  expect(() => findCrc([{ data: [1], crc: 9 }])).toThrow(TypeError);
  for (const options of [{ header: 1 }, { crcFirst: 1 }, { headerBits: '8' }])
    expect(() => findCrc([[1]], options)).toThrow(TypeError);
  for (const options of [{ width: 0 }, { swap: 3 }, { trailerBits: -1 }, { serial: true, swap: 2 }]) {
    expect(() => findCrc([[1]], options)).toThrow(RangeError);
  }
});

import { analyzeCrc, createCrc, polynomial } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomSource, seeded } from '../../support/random.js';
import { randomValue } from '../models.js';

const weight = (value) => value.toString(2).replaceAll('0', '').length;

function remainder(value, divisor) {
  while (value !== 0 && Math.clz32(value) <= Math.clz32(divisor)) {
    value ^= divisor << (Math.clz32(divisor) - Math.clz32(value));
  }
  return value;
}

/** Entry k - 1 is the distance at k bits of data, from the weight of every codeword. */
function distancesByCodewords({ width, poly }, maxBits) {
  const full = (1n << BigInt(width)) | BigInt(poly);
  const codewords = [0n];
  let least = Infinity;
  return Array.from({ length: maxBits }, (_, bit) => {
    for (const codeword of [...codewords]) {
      codewords.push(codeword ^ (full << BigInt(bit)));
      least = Math.min(least, weight(codewords.at(-1)));
    }
    return least;
  });
}

/** The same from the fewest flipped bits that give each syndrome, which reaches long messages of a narrow CRC. */
function distancesBySyndromes({ width, poly }, maxBits) {
  let fewest = Uint8Array.from({ length: 2 ** width }, (_, syndrome) => weight(syndrome));
  let power = poly;
  let least = Infinity;
  return Array.from({ length: maxBits }, () => {
    least = Math.min(least, fewest[power] + 1);
    fewest = fewest.map((count, syndrome) => Math.min(count, fewest[syndrome ^ power] + 1));
    power = remainder(power << 1, 2 ** width + poly);
    return least;
  });
}

describe('the textbook', () => {
  test('the sender appends the remainder, and the frame is a multiple of the polynomial', () => {
    const model = { width: 5, poly: 0b10101 };
    expect(createCrc(model).computeBits([0b10100011, 0b01000000], 10)).toBe(0b01110);
    expect(polynomial(0b101000110101110).mod(analyzeCrc(model).polynomial).degree).toBe(-1);
  });

  test.each([
    ['CRC-16/ARC', 'x^16 + x^15 + x^2 + 1'],
    ['CRC-16/XMODEM', 'x^16 + x^12 + x^5 + 1'],
  ])('%s detects odd errors, double errors within its period, and nearly all bursts', (name, text) => {
    const analysis = analyzeCrc(name);
    expect(`${analysis.polynomial}`).toBe(text);
    expect(analysis.factors.map(({ factor }) => factor.degree)).toEqual([1, 15]);
    expect(analysis).toMatchObject({ period: 32767n, detectsOddErrors: true });
    expect([32751, 32752].map(analysis.distance)).toEqual([4, 2]);
    const detected = (length) => 100 * (1 - analysis.undetectedBursts(length));
    expect([detected(16), detected(17).toFixed(3), detected(18).toFixed(4)]).toEqual([100, '99.997', '99.9985']);
  });

  test('three terms do not detect every double error', () => {
    const { period, distance, detectsOddErrors } = analyzeCrc({ width: 3, poly: 0b011 });
    expect([period, distance(4), distance(5), detectsOddErrors]).toEqual([7n, 3, 2, false]);
  });
});

describe('bursts', () => {
  test('the share that passes is that of an exhaustive count, for every polynomial up to width 6', () => {
    for (let full = 2; full < 128; full++) {
      const width = 31 - Math.clz32(full);
      const analysis = analyzeCrc({ width, poly: full - 2 ** width });
      for (let length = 1; length <= 10; length++) {
        const bursts = [];
        for (let burst = (1 << (length - 1)) | 1; burst < 1 << length; burst += 2) bursts.push(burst << width);
        const missed = bursts.filter((burst) => remainder(burst, full) === 0);
        expect(analysis.undetectedBursts(length)).toBe(missed.length / bursts.length);
      }
    }
  });

  test('the share stays exact for the widest CRC and the longest burst', () => {
    const { undetectedBursts } = analyzeCrc({ width: 128, poly: 0x87 });
    expect([128, 129, 130, 2 ** 53 - 1].map(undetectedBursts)).toEqual([0, 2 ** -127, 2 ** -128, 2 ** -128]);
  });
});

describe('distance', () => {
  // From Philip Koopman's CRC tables (CC BY 4.0): the longest message at distance 3, 4, 5 and so on.
  test.each([
    ['CRC-5/USB', [26]],
    ['CRC-8/AUTOSAR', [119, 119, 3, 3]],
    ['CRC-8/SAE-J1850', [247, 13, 6]],
    ['CRC-15/CAN', [112, 112, 112, 112, 7, 7]],
    ['CRC-16/T10-DIF', [65519, 353, 47, 23, 8, 2]],
    ['CRC-24/OPENPGP', [8388583, 8388583, 517, 517, 30, 30]],
    ['CRC-32/ISO-HDLC', [4294967263, 91607, 2974, 268, 171, 91]],
    // These go beyond the figures that were compared with his tables, and pin this library's own results.
    ['CRC-32/ISO-HDLC', [4294967263, 91607, 2974, 268, 171, 91, 57, 34, 21, 12, 10, 10, 10]],
    ['CRC-32/ISCSI', [2147483615, 2147483615, 5243, 5243, 177, 177, 47, 47]],
    ['CRC-32/MEF', [114663, 114663, 16360, 16360, 152, 152]],
    ['CRC-32/AUTOSAR', [65502, 65502, 32736, 32736, 274, 274]],
  ])('%s has the known lengths', (name, lengths) => {
    const analysis = analyzeCrc(name);
    expect(lengths.map((_, i) => analysis.maxDataBits(i + 3))).toEqual(lengths);
  });

  test('it is the least weight of a codeword, at any width and with or without a constant term', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 128 }), fc.nat(), (width, seed) => {
        const model = { width, poly: randomValue(randomSource(seed), width) };
        const { distance } = analyzeCrc(model);
        expect(Array.from({ length: 10 }, (_, i) => distance(i + 1))).toEqual(distancesByCodewords(model, 10));
      }),
      seeded(60),
    );
  });

  test('it agrees with a count over all syndromes, whatever the order of the questions', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 14 }), fc.nat(), (width, seed) => {
        const random = randomSource(seed);
        const model = { width, poly: random(2 ** width) };
        const expected = distancesBySyndromes(model, 200);
        const analysis = analyzeCrc(model);
        for (let i = 0; i < 60; i++) {
          const [dataBits, distance] = [1 + random(200), 1 + random(9)];
          expect(analysis.distance(dataBits)).toBe(expected[dataBits - 1]);
          const longest = expected.filter((each) => each >= distance).length;
          expect(Math.min(200, analysis.maxDataBits(distance))).toBe(longest);
        }
      }),
      seeded(150),
    );
  });

  test('a multiple of few terms is found in a CRC wider than a word', () => {
    // No other multiple so short and light can be expected of a polynomial so wide.
    const multiple = polynomial('x^150 + x^77 + x^31 + x^2 + 1');
    const factors = multiple.factor().map(({ factor }) => factor);
    const generator = factors.at(-1);
    expect(generator.degree).toBeGreaterThan(32);
    const poly = BigInt(`0b${generator.coefficients.toReversed().slice(1).join('')}`);
    expect(analyzeCrc({ width: generator.degree, poly }).maxDataBits(6)).toBe(150 - generator.degree);
  });

  test('a length is 0 where no message has the distance, and Infinity past 2^53', () => {
    expect([1, 2, 16, 1e9].map(analyzeCrc('CRC-32').maxDataBits)).toEqual([Infinity, Infinity, 0, 0]);
    expect(analyzeCrc('CRC-64/NVME').maxDataBits(3)).toBe(Infinity);
    expect(analyzeCrc('CRC-32').distance(2 ** 53 - 1)).toBe(2);
  });

  test('factors x change nothing, and a polynomial of nothing else detects nothing', () => {
    const shifted = analyzeCrc({ width: 19, poly: 0x1021 << 3 });
    expect([shifted.period, shifted.maxDataBits(4), shifted.undetectedBursts(17)]).toEqual([32767n, 32751, 2 ** -15]);
    const none = analyzeCrc({ width: 8, poly: 0 });
    expect([none.distance(5), none.maxDataBits(2), none.undetectedBursts(1)]).toEqual([1, 0, 1]);
  });
});

test('bad arguments are refused', () => {
  const analysis = analyzeCrc('CRC-8/SMBUS');
  for (const method of [analysis.distance, analysis.maxDataBits, analysis.undetectedBursts]) {
    for (const value of [0, 1.5, Number.NaN, Infinity]) expect(() => method(value)).toThrow(RangeError);
    expect(() => method('8')).toThrow(TypeError);
  }
  expect(() => analyzeCrc({ width: 129, poly: 1 })).toThrow(RangeError);
  expect(() => analyzeCrc(32)).toThrow(TypeError);
});

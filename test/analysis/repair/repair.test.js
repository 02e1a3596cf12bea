import { analyzeCrc, createCrc, repairFrame, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flipBits, toHex } from '../../support/bytes.js';
import { randomBytes, randomPositions, randomSource, seeded } from '../../support/random.js';
import { randomModel, randomValue } from '../models.js';

function expectRepair(crc, frame, bits, options) {
  const repaired = repairFrame(crc, flipBits(frame, bits), options);
  expect([toHex(repaired.frame), repaired.errors]).toEqual([toHex(frame), bits.length]);
}

test('any model repairs as many bits as its distance allows, and refuses one more', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 128 }),
      fc.nat(),
      fc.constantFrom('big', 'little'),
      (width, seed, byteOrder) => {
        const random = randomSource(seed);
        const crc = createCrc({ ...randomModel(random, width), poly: randomValue(random, width) });
        const length = 1 + random(width > 32 ? 2 : 12);
        const frame = crc.append(randomBytes(length, seed), { byteOrder });
        const maxBits = (analyzeCrc(crc.model).distance(8 * length) - 1) >> 1;
        for (const count of [0, random(maxBits + 1), maxBits]) {
          expectRepair(crc, frame, randomPositions(random, count, 8 * frame.length), { maxBits, byteOrder });
        }
        expect(() => repairFrame(crc, frame, { maxBits: maxBits + 1, byteOrder })).toThrow(RangeError);
      },
    ),
    seeded(150),
  );
});

test.each(['CRC-15/CAN', 'CRC-12/UMTS', 'CRC-17/CAN-FD'])(
  '%s repairs each single bit, padding included, and takes no double error for one',
  (name) => {
    const crc = createCrc(name);
    const frame = crc.append('abc');
    for (let first = 0; first < 8 * frame.length; first++) {
      expectRepair(crc, frame, [first]);
      for (let second = 0; second < first; second++) {
        expect(() => repairFrame(crc, flipBits(frame, [first, second]))).toThrow(UncorrectableError);
      }
    }
  },
);

test('CRC-32 repairs two bits up to the length at which its distance falls, and says what that is', () => {
  const crc = createCrc('CRC-32');
  const frame = crc.append(randomBytes(371));
  expectRepair(crc, frame, [0, 8 * 371 - 1], { maxBits: 2 });
  expectRepair(crc, frame, [1500, 8 * 375 - 1], { maxBits: 2 });
  expect(() => repairFrame(crc, crc.append(randomBytes(372)), { maxBits: 2 })).toThrow(
    /distance of 5.* up to 371 bytes of data; received 372/,
  );
});

test('a wide CRC repairs several bits of a longer frame', () => {
  const crc = createCrc('CRC-64/XZ');
  expectRepair(crc, crc.append(randomBytes(1500)), [77, 11000], { maxBits: 2 });
  expectRepair(crc, crc.append(randomBytes(40)), [3, 150, 319], { maxBits: 3 });
});

test.each(['CRC-32', 'CRC-24/OPENPGP', 'CRC-64/NVME'])('%s repairs a bit anywhere in a very long frame', (name) => {
  const crc = createCrc(name);
  const frame = crc.append(randomBytes(100_000));
  const last = 8 * frame.length - 1;
  for (const bit of [0, 123_456, last - 65_543, last - 65_536, last - 65_535, last - 65_528, last]) {
    const repaired = repairFrame(crc, flipBits(frame, [bit]));
    expect([Buffer.compare(repaired.frame, frame), repaired.errors]).toEqual([0, 1]);
  }
  expect(() => repairFrame(crc, flipBits(frame, [5, 70_000]))).toThrow(UncorrectableError);
});

test('an error that would lie before the frame is not repaired, even after a longer frame', () => {
  const crc = createCrc('CRC-16/XMODEM');
  const frame = crc.append([0x80, ...new Uint8Array(99)]);
  expectRepair(crc, frame, [0]);
  expect(() => repairFrame(crc, frame.subarray(1))).toThrow(UncorrectableError);
});

test('the frame is a copy, sound or not', () => {
  const crc = createCrc('CRC-32');
  const sound = Buffer.from(crc.append('hello'));
  const damaged = Buffer.from(flipBits(sound, [9]));
  repairFrame(crc, sound).frame.fill(0);
  repairFrame(crc, damaged);
  expect([crc.verify(sound), crc.verify(damaged)]).toEqual([true, false]);
});

test('a frame without data is repaired, and one without room for a CRC is not', () => {
  const crc = createCrc('CRC-32');
  expectRepair(crc, crc.append(''), [0, 9, 31], { maxBits: 3 });
  expect(() => repairFrame(crc, [0, 0, 0])).toThrow(UncorrectableError);
});

test('bad arguments are refused', () => {
  const crc = createCrc('CRC-32');
  const frame = crc.append('hello');
  expect(() => repairFrame('CRC-32', frame)).toThrow(/crc must be a CRC from createCrc/);
  expect(() => repairFrame(crc, 5)).toThrow(/frame must be/);
  expect(() => repairFrame(crc, frame, { maxBits: -1 })).toThrow(/maxBits must be/);
  expect(() => repairFrame(crc, frame, { byteOrder: 'middle' })).toThrow(RangeError);
  expect(() => repairFrame(crc, frame, { maxErrors: 1 })).toThrow(TypeError);
});

import { createCrc, repairFrame, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flipBits, toHex } from '../../support/bytes.js';
import { randomBytes, randomSource, seeded } from '../../support/random.js';
import { errorOf, randomModel } from '../models.js';

// An off-air block from the tests of gr-gsm, after its Viterbi decoder.
test('a real GSM block with a burst of 9 bits is repaired', () => {
  const received = 'b000ca94806c002000e08921e909914a0f5405c09081ac01f11e00b4';
  const { frame } = repairFrame(createCrc('CRC-40/GSM'), Buffer.from(received, 'hex'), { maxBurst: 12 });
  expect(toHex(frame)).toBe(received.replace('05c0', '8c40'));
});

/** The bits of each burst of at most `length` in a frame of `count` bits, in the order in which they are sent. */
function* bursts(count, length, isReflected) {
  for (let start = 0; start < count; start++) {
    for (let shape = 1; shape < 2 ** Math.min(length, count - start); shape += 2) {
      const offsets = Array.from({ length }, (_, i) => i).filter((i) => (shape >> i) & 1);
      yield offsets.map((i) => (start + i) ^ (isReflected ? 7 : 0));
    }
  }
}

test('any model repairs every burst up to the length that it names, which is the longest that is unique', () => {
  const property = fc.property(fc.noBias(fc.integer()), (seed) => {
    const random = randomSource(seed);
    const model = randomModel(random, 3 + random(12));
    // An even polynomial leaves the CRC a bit that the data has no effect on.
    const poly = random(4) ? model.poly : BigInt.asUintN(model.width, model.poly << 1n);
    const crc = createCrc({ ...model, poly, refout: model.refin });
    const frame = crc.append(randomBytes(1 + random(4), seed));
    const maxBurst = Number(/at most (\d+)/.exec(errorOf(() => repairFrame(crc, frame, { maxBurst: 9 })).message)[1]);
    for (const bits of bursts(8 * frame.length, maxBurst, model.refin)) {
      const repaired = repairFrame(crc, flipBits(frame, bits), { maxBurst });
      if (toHex(repaired.frame) !== toHex(frame) || repaired.errors !== bits.length) expect.fail(`bits ${bits}`);
    }
    if (model.width !== 8 || poly !== model.poly) return;
    const syndromes = [[], ...bursts(8 * frame.length, maxBurst + 1, model.refin)].map((bits) =>
      crc.compute(flipBits(frame, bits)),
    );
    expect(new Set(syndromes).size).toBeLessThan(syndromes.length);
  });
  fc.assert(property, seeded(60));
});

test.each([
  ['two bits that are far apart', 'CRC-32', [0, 50]],
  ['a bit of data and one of padding', 'CRC-31/PHILIPS', [0, 80]],
])('%s are no burst', (_, model, bits) => {
  const crc = createCrc(model);
  const received = flipBits(crc.append(randomBytes(10)), bits);
  expect(() => repairFrame(crc, received, { maxBurst: 4 })).toThrow(UncorrectableError);
});

test('the longest burst depends on the length, in whichever order frames come', () => {
  const crc = createCrc('CRC-32C');
  const longest = (bytes) => errorOf(() => repairFrame(crc, new Uint8Array(bytes), { maxBurst: 17 })).message;
  const short = longest(10);
  expect(longest(10_000)).not.toBe(short);
  expect(longest(10)).toBe(short);
  expect(longest(2 ** 21 + 5)).toContain('at most 2 MiB');
  expect(() => repairFrame(crc, crc.append('a'), { maxBurst: 2, maxBits: 1 })).toThrow('does not combine');
});

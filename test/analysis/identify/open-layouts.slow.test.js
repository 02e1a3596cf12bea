// Layouts that the frames leave partly open: zeros after the CRC, bytes that are not sent, and one byte of a CRC.
import { createCrc, findCrc } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { randomBytes, randomSource } from '../../support/random.js';
import { best, captureOf, frameOfBits, PLAIN } from './captures.js';

const messages = (seed, lengths) => lengths.map((length, i) => randomBytes(length, 100 * seed + i));

test.each(['CRC-16/XMODEM', 'CRC-16/MODBUS', 'CRC-8/SMBUS', 'CRC-32/MPEG-2'])(
  'zeros after %s never move it',
  (name) => {
    for (let seed = 0; seed < 12; seed++) {
      const zeros = new Array(1 + (seed % 3)).fill(0);
      const found = best(messages(seed, [6, 6, 6, 6, 6, 6]).map((data) => [...createCrc(name).append(data), ...zeros]));
      expect(found).toMatchObject({ model: { name }, layout: { ...PLAIN, trailerBits: 8 * zeros.length } });
      expect(found.warnings).toContainEqual(expect.stringContaining('leave its place open'));
    }
  },
);

test.each([
  ['CRC-16/IBM-3740', [0x34, 0x12], true],
  ['CRC-8/AUTOSAR', [0x77], true],
  ['CRC-8/SAE-J1850', [0x5c, 0], true],
  ['CRC-32/ISO-HDLC', [0xab], false],
  ['CRC-16/MODBUS', [0x10], false],
])('%s is found with the unsent bytes %j, though a frame is damaged', (name, unsent, crcFirst) => {
  const crc = createCrc(name);
  const frames = messages(1, new Array(12).fill(6)).map((data) => {
    const field = crc.append([...data, ...unsent], { byteOrder: 'little' }).subarray(6 + unsent.length);
    return crcFirst ? [...field, ...data] : [...data, ...field];
  });
  frames[0][3] ^= 1;
  const found = best(frames);
  expect(found).toMatchObject({ model: { name }, layout: { ...PLAIN, crcFirst, unsent }, damaged: [0] });
  expect(found.warnings).toContainEqual(expect.stringContaining('another init or xorout'));
  expect(findCrc(frames, { unsent }).matches).toMatchObject([{ model: { name }, warnings: [] }]);
});

test.each([
  ['CRC-16/KERMIT', 'high', 8],
  ['CRC-16/MODBUS', 'low', 0],
  ['CRC-32/ISO-HDLC', 'low', 0],
])('%s is found by its %s byte', (name, crcByte, shift) => {
  const crc = createCrc(name);
  const data = messages(2, [5, 6, 6, 6, 7, 7, 7, 8]);
  const frames = data.map((message) => [0x7e, ...message, (crc.compute(message) >> shift) & 255]);
  for (const options of [{}, { crcByte }]) {
    expect(best(frames, options)).toMatchObject({
      model: { name },
      layout: { ...PLAIN, headerBits: 8, crcByte },
      example: { index: 0, crc: crc.compute(data[0]) },
    });
  }
});

test('a fit that is too weak to give says what to state, and stating that gives it', () => {
  const outcomes = Array.from({ length: 12 }, (_, seed) => {
    const frames = captureOf(randomSource(seed), { width: 10, poly: 0x3b5, init: 5 }, [38, 38, 38, 38], {
      serial: true,
    });
    const { matches, problem } = findCrc(frames);
    if (matches.length > 0 || findCrc(frames, { serial: true }).matches.length === 0) return 'other';
    expect(problem).toMatch(/10 bits fits with --serial, but too weakly/);
    return 'hint';
  });
  expect(outcomes).toContain('hint');
});

test.each([
  [{ unsent: [256] }, /unsent/],
  [{ crcByte: 'middle' }, /crcByte must/],
  [{ unsent: [1], serial: true }, /for plain bytes/],
])('the options %j are refused', (options, message) => {
  expect(() => findCrc([frameOfBits('1')], options)).toThrow(message);
});

// Lengths that do not fit in 32 bits.
import zlib from 'node:zlib';
import { createCrc } from 'cyclic-codes/crc';
import { describe, expect, test } from 'vitest';
import { randomBytes } from '../support/random.js';

describe.each(['wasm', 'js'])('%s', (backend) => {
  const crc = createCrc('CRC-32', { backend });

  test('one buffer may pass 2 GiB', () => {
    const data = new Uint8Array(2 ** 31 + 100_003);
    const tail = randomBytes(100_003);
    data.set(tail, 2 ** 31);
    const expected = zlib.crc32(tail, 0x4dbdf21c);
    expect(crc.compute(data)).toBe(expected);
    const ends = [2 ** 31, 2 ** 31 + 3, data.length];
    const records = [0x4dbdf21c, zlib.crc32(tail.subarray(0, 3)), zlib.crc32(tail.subarray(3))];
    expect([...crc.computeMany(data, ends)]).toEqual(records);
  });

  test('a stream may pass 4 GiB', async () => {
    const zeros = new Uint8Array(2 ** 20);
    async function* source() {
      for (let i = 0; i < 2 ** 12; i++) yield zeros;
      yield [0];
    }
    let seen = 0;
    expect(await crc.computeStream(source(), { onProgress: (bytes) => (seen = bytes) })).toBe(0x41d912ff);
    expect(seen).toBe(2 ** 32 + 1);
  });
});

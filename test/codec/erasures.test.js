import { createCodec, reedSolomon } from 'cyclic-codes';
import { describe, expect, test } from 'vitest';
import { expectSame } from '../support/codec.js';
import { randomBytes, randomPositions, randomSource } from '../support/random.js';

describe.each(['wasm', 'js'])('erasures on %s', (backend) => {
  const codec = createCodec(reedSolomon({ n: 20, k: 10 }), { interleave: 3, backend });
  const data = randomBytes(3000);
  const stream = codec.encode(data);
  const holes = randomPositions(randomSource(1), 600, stream.length);
  const received = stream.slice();
  for (const position of holes) received[position] ^= 0x55;

  test.each([
    ['a frozen array', () => Object.freeze([...holes])],
    ['a frozen array, backwards and twice over', () => Object.freeze([...holes, ...holes].reverse())],
    ['a Uint32Array', () => Uint32Array.from(holes)],
    ['a Float64Array, backwards', () => Float64Array.from(holes).reverse()],
    ['a Set', () => new Set(holes)],
    ['an iterator', () => holes.values()],
  ])('may be %s', (_, erasures) => {
    expect(codec.decode(received, { erasures: erasures(), maxErrors: 0 })).toEqual({ data, corrected: holes });
  });

  test('are left as they were given', () => {
    const erasures = Uint32Array.from(holes).reverse();
    codec.decode(received, { erasures });
    expectSame(erasures.reverse(), holes);
  });

  test.each([
    [[1, 2, 6000], RangeError, 'erasures[2]'],
    [[-1, 2], RangeError, 'erasures[0]'],
    [[1, 2.5, 3], RangeError, 'erasures[1]'],
    [[1, '2'], TypeError, 'erasures[1]'],
    [new BigUint64Array(1), TypeError, 'erasures[0]'],
    [new DataView(new ArrayBuffer(4)), TypeError, 'an array of positions'],
  ])('are refused as %o', (erasures, type, message) => {
    expect(() => codec.decode(received, { erasures })).toThrow(type);
    expect(() => codec.decode(received, { erasures })).toThrow(message);
  });
});

import { createShardCodec, GF, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import peer from 'wasm-reed-solomon-erasure';
import { toHex } from '../support/bytes.js';
import { randomBytes, randomPositions, randomSource, seeded } from '../support/random.js';

const MATRICES = ['vandermonde', 'cauchy', 'zfec'];
const field = GF(256, { modulus: 0x11d });

const lose = (shards, lost) => shards.map((shard, place) => (lost.includes(place) ? null : shard));
const range = (length) => Array.from({ length }, (_, i) => i);

/** The coefficient of a data shard in another shard, as the manual defines it. */
function coefficient(matrix, k, row, column) {
  if (matrix === 'cauchy') return field.inv(row ^ column);
  const x = (i) => (matrix === 'zfec' && i > 0 ? field.exp(i - 1) : i);
  const factors = range(k).map((j) => (j === column ? 1 : field.div(x(row) ^ x(j), x(column) ^ x(j))));
  return factors.reduce((a, b) => field.mul(a, b));
}

/** Spoils the shards at `places`, all in one way: at one offset, at offsets of their own, or throughout. */
function spoil(random, shards, places) {
  const [way, { length }] = [random(3), shards[0]];
  const common = random(length);
  return shards.map((shard, place) => {
    if (!places.includes(place)) return shard;
    const copy = way === 2 ? randomBytes(length, random(1e9)) : shard.slice();
    const at = way === 0 ? common : random(length);
    copy[at] = shard[at] ^ (1 + random(255));
    return copy;
  });
}

describe.each(MATRICES)('%s', (matrix) => {
  const create = (dataShards, parityShards, backend) => createShardCodec({ dataShards, parityShards, matrix, backend });

  test.each([
    [1, 1],
    [1, 255],
    [255, 1],
    [10, 4],
    [30, 226],
  ])('%i+%i has the defined coefficients', (k, m) => {
    const units = range(k).map((column) => new Uint8Array(k).with(column, 1));
    const expected = range(m).map((row) => range(k).map((column) => coefficient(matrix, k, k + row, column)));
    expect(create(k, m).parity(units).map(toHex)).toEqual(expected.map(toHex));
  });

  test('every loss and corruption within reach is undone, and one more is never passed for a success', () => {
    const [codec, data, random] = [create(3, 4), randomBytes(50), randomSource(1)];
    const shards = codec.encode(data);
    for (let pattern = 0; pattern < 3 ** 7; pattern++) {
      const [lost, corrupt] = [1, 2].map((state) => range(7).filter((i) => Math.floor(pattern / 3 ** i) % 3 === state));
      const received = lose(spoil(random, shards, corrupt), lost);
      const cost = lost.length + 2 * corrupt.length;
      if (cost <= 4) expect(codec.decode(received, 50)).toEqual({ data, corrupt });
      if (cost === 5) expect(() => codec.decode(received, 50)).toThrow(UncorrectableError);
    }
  });

  test('both backends undo damage, for any shape, length and alignment', () => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const sizes = fc.oneof(upTo(40), upTo(2500));
    fc.assert(
      fc.property(upTo(40), upTo(30), sizes, fc.nat(), (k, m, size, seed) => {
        const random = randomSource(seed);
        const data = randomBytes(k * size + 16, seed)
          .subarray(random(16))
          .subarray(0, k * size - random(k));
        const shards = create(k, m, 'js').encode(data);
        const shifted = shards.map((shard) => Buffer.concat([Buffer.alloc(1 + random(15)), shard]).subarray(-size));
        const lost = randomPositions(random, random(m + 1), k + m);
        const others = range(k + m).filter((place) => !lost.includes(place));
        const corrupt = randomPositions(random, (m - lost.length) >> 1, others.length).map((i) => others[i]);
        const spoiled = spoil(random, shards, corrupt);

        expect(create(k, m, 'wasm').encode(data).map(toHex)).toEqual(shards.map(toHex));
        for (const codec of [create(k, m, 'wasm'), create(k, m, 'js')]) {
          expect(codec.reconstruct(lose(shifted, lost)).map(toHex)).toEqual(shards.map(toHex));
          expect([codec.verify(shifted), codec.verify(spoiled)]).toEqual([true, corrupt.length === 0]);
          const result = codec.decode(lose(spoiled, lost), data.length);
          expect([toHex(result.data), result.corrupt]).toEqual([toHex(data), corrupt]);
        }
      }),
      seeded(20),
    );
  });

  test('64 of 256 shards are found corrupt', () => {
    const [codec, data, random] = [create(128, 128), randomBytes(128 * 100), randomSource(2)];
    for (let round = 0; round < 4; round++) {
      const corrupt = randomPositions(random, 64, 256);
      const result = codec.decode(spoil(random, codec.encode(data), corrupt), data.length);
      expect([toHex(result.data), result.corrupt]).toEqual([toHex(data), corrupt]);
    }
  });
});

test.each([
  [4, 2],
  [17, 3],
  [64, 32],
])('%i+%i is by default what reed-solomon-erasure gives', (k, m) => {
  const shards = createShardCodec({ dataShards: k, parityShards: m }).encode(randomBytes(k * 2000));
  expect(shards.map(toHex)).toEqual(peer.encode(shards.slice(0, k), m).map(toHex));
});

describe('4+2', () => {
  const codec = createShardCodec({ dataShards: 4, parityShards: 2 });
  const data = randomBytes(38);
  const shards = codec.encode(data);

  test('data is cut in order and filled up with zeros, into buffers of their own', () => {
    expect(codec.encode('hello').slice(0, 4).map(toHex)).toEqual(['6865', '6c6c', '6f00', '0000']);
    expect(new Set([data, ...shards].map(({ buffer }) => buffer)).size).toBe(7);
    expect({ ...codec }).toEqual({ dataShards: 4, parityShards: 2, matrix: 'vandermonde', backend: 'wasm' });
  });

  test('empty data gives empty shards, and comes back', () => {
    const empty = codec.encode('');
    expect(empty).toEqual(Array(6).fill(new Uint8Array(0)));
    expect(codec.decode(lose(empty, [0]), 0)).toEqual({ data: new Uint8Array(0), corrupt: [] });
    expect([codec.reconstruct(lose(empty, [0, 5])), codec.verify(empty)]).toEqual([empty, true]);
  });

  test('decode gives any first part of the data, whichever two shards are lost', () => {
    for (let pair = 0; pair < 36; pair++) {
      const received = lose(shards, [pair % 6, Math.floor(pair / 6)]);
      for (let length = 0; length <= 38; length++)
        expect(codec.decode(received, length).data).toEqual(data.slice(0, length));
    }
  });

  test('a corrupt byte is found at either end of long shards, and in the zeros after the data', () => {
    const long = randomBytes(599_999);
    for (const [place, at] of [
      [0, 0],
      [5, 65_536],
      [3, 149_999],
    ]) {
      const received = codec.encode(long);
      received[place][at] ^= 1;
      const result = codec.decode(received, long.length);
      expect([Buffer.compare(result.data, long), result.corrupt]).toEqual([0, [place]]);
    }
  });

  test('shards may be any bytes, and a lost one null, undefined or a hole', () => {
    const received = [
      [...shards[0]],
      undefined,
      shards[2].buffer,
      new DataView(shards[3].buffer),
      Buffer.from(shards[4]),
    ];
    received.length = 6;
    expect(codec.reconstruct(received).map(toHex)).toEqual(shards.map(toHex));
    expect(codec.reconstruct(received, { dataOnly: true })).toEqual(shards.slice(0, 4));
  });

  test('what is given is never changed', () => {
    const received = Object.freeze(shards.with(1, randomBytes(10, 9)));
    const before = received.map(toHex);
    expect(codec.decode(received, 38).corrupt).toEqual([1]);
    expect(codec.reconstruct(Object.freeze(lose(received, [0])))[1]).toBe(received[1]);
    expect([codec.verify(received), received.map(toHex)]).toEqual([false, before]);
  });

  test('parity overwrites the start of each array of into, which may lie beside the data', () => {
    const memory = new Uint8Array(63).fill(7);
    memory.set(Buffer.concat(shards.slice(0, 4)));
    const views = range(6).map((i) => memory.subarray(10 * i, i < 5 ? 10 * i + 10 : 63));
    expect(codec.parity(views.slice(0, 4), { into: views.slice(4) })).toEqual(shards.slice(4));
    expect(toHex(memory)).toBe(`${shards.map(toHex).join('')}070707`);
  });

  const create = (options) => () => createShardCodec({ dataShards: 4, parityShards: 2, ...options });
  const into =
    (...arrays) =>
    () =>
      codec.parity(shards.slice(0, 4), { into: arrays });
  const spare = new Uint8Array(20);
  const detached = new Uint8Array(10);
  structuredClone(detached, { transfer: [detached.buffer] });
  const twoWrong = shards.with(0, shards[0].with(2, ~shards[0][2])).with(4, shards[4].with(7, ~shards[4][7]));

  test.each([
    ['dataShards must be an integer from 1 to 255; received undefined', TypeError, () => createShardCodec()],
    ['parityShards must be an integer from 1 to 255; received 0', RangeError, create({ parityShards: 0 })],
    ['dataShards + parityShards must be at most 256; received 257', RangeError, create({ dataShards: 255 })],
    ['matrix must be one of "vandermonde", "cauchy", "zfec"', RangeError, create({ matrix: 'par1' })],
    ['backend must be one of', RangeError, create({ backend: 'gpu' })],
    ['options may have only', TypeError, create({ k: 4 })],
    ['data must be a string', TypeError, () => codec.encode(7)],
    ['shards must be an array of 6 shards', TypeError, () => codec.reconstruct(data)],
    [
      'the length of shards must be 6, with null for each lost shard',
      RangeError,
      () => codec.decode(shards.slice(1), 38),
    ],
    ['the length of shards[2] must be 10', RangeError, () => codec.reconstruct(shards.with(2, new Uint8Array(0)))],
    ['shards[2] must be a string', TypeError, () => codec.verify(lose(shards, [2]))],
    ['shards[0] must not be detached', TypeError, () => codec.verify(Array(6).fill(detached))],
    ['length must be an integer from 0 to 40; received 41', RangeError, () => codec.decode(shards, 41)],
    ['length must be an integer', TypeError, () => codec.decode(shards)],
    ['dataOnly must be true or false', TypeError, () => codec.reconstruct(shards, { dataOnly: 1 })],
    ['the length of dataShards must be 4; received 6', RangeError, () => codec.parity(shards)],
    ['the length of into must be 2; received 1', RangeError, into(spare)],
    ['into[1] must be a Uint8Array', TypeError, into(spare, new Uint16Array(10))],
    ['into[1] must not be detached', TypeError, into(spare, detached)],
    ['the length of into[1] must be at least 10; received 9', RangeError, into(spare, new Uint8Array(9))],
    ['into[1] must not overlap into[0]; received 1 bytes', RangeError, into(spare, spare.subarray(9))],
    ['into[0] must not overlap dataShards[3]', RangeError, into(shards[3], spare)],
    [
      '3 of 6 shards are lost, and at most 2 may be',
      UncorrectableError,
      () => codec.reconstruct(lose(shards, [0, 1, 5])),
    ],
    ['6 of 6 shards are lost', UncorrectableError, () => codec.decode(Array(6), 0)],
    [
      'disagree at byte 2, and 1 spare shard cannot tell',
      UncorrectableError,
      () => codec.decode(lose(twoWrong, [4]), 38),
    ],
    [
      'disagree at byte 7, and more are corrupt than the 1 that 2',
      UncorrectableError,
      () => codec.decode(twoWrong, 38),
    ],
  ])('%s', (message, Type, act) => {
    expect(act).toThrow(Type);
    expect(act).toThrow(message);
  });
});

test.each([
  [
    [[], [1], [2], [3]],
    'the length of shards[0] must be 1, as that of shards[1] is, with null for each lost shard; received 0',
  ],
  [[[], [], [], [3]], 'the length of shards[0] must be 1'],
  [[[1], null, [2, 2], [3, 3]], 'the length of shards[0] must be 2'],
])('among %j, the shard that is empty or unlike the rest is blamed', (shards, message) => {
  expect(() => createShardCodec({ dataShards: 2, parityShards: 2 }).reconstruct(shards)).toThrow(message);
});

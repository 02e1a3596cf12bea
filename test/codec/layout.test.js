import { bch, createCodec, GF, golay, hamming, reedSolomon } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../support/bytes.js';
import {
  anyDepth,
  anyEvenCode,
  codewordPositions,
  damageStream,
  expectSame,
  isBinary,
  randomData,
  unpack,
} from '../support/codec.js';
import { randomSource, seeded } from '../support/random.js';

const anyCode = fc.oneof(
  { weight: 5, arbitrary: anyEvenCode },
  {
    weight: 1,
    arbitrary: fc.constantFrom(
      golay(GF(3)),
      reedSolomon({ n: 20, k: 13, field: GF(929) }),
      reedSolomon({ n: 8, k: 4, field: GF(9) }),
    ),
  },
);

const text = (string) => new TextEncoder().encode(string);

// Streams that users stored must open in every later release: never change these.
const GOLDEN = [
  [
    'RS(255,223)',
    reedSolomon({ n: 255, k: 223 }),
    1,
    text('cyclic'),
    '6379636c6963005e496c6df00f4336c8415c362a4d2d2d5628670f167dc3b2c6beccb72e9024',
  ],
  [
    'RS(7,3) with a short last frame',
    reedSolomon({ n: 7, k: 3 }),
    3,
    text('cyclic codes!'),
    '6379636c696320636fb4bce1b96cccd71b6d7ae6316465732152ebe3997262922c5ed3e554',
  ],
  ['Golay', golay(), 1, text('cyclic'), '6377bb2c6281b192e4b18a00'],
  ['Hamming(7,4) at depth 5', hamming(3), 5, text('cyclic'), '63796e9ee6d8d3e8d18c6018'],
  [
    'a shortened BCH code at depth 3',
    bch({ n: 63, distance: 5 }).shorten(30),
    3,
    text('cyclic codes'),
    '6379636c696320639d8a5ca736f646573bb8e36669',
  ],
  [
    '16-bit symbols',
    reedSolomon({ n: 4, k: 2, field: GF(65536) }),
    2,
    Uint16Array.of(1, 258, 65535, 0, 4096),
    '00010102ffff000000441c38ff0b306010000000600000008000',
  ],
  ['the ternary Golay code', golay(GF(3)), 1, Uint8Array.of(0, 1, 2, 2, 1, 0, 1), '0001020201000102000101010102010002'],
];

describe.each(['wasm', 'js'])('%s', (backend) => {
  test.each(GOLDEN)('format 1 of %s is as released', (_, code, interleave, data, stream) => {
    const codec = createCodec(code, { interleave, backend });
    const bytes = (symbols) =>
      toHex(symbols instanceof Uint16Array ? [...symbols].flatMap((s) => [s >> 8, s & 0xff]) : symbols);
    const encoded = codec.encode(data);
    expect(bytes(encoded)).toBe(stream);
    expect(codec.decode(encoded)).toEqual({ data, corrected: [] });
  });

  const holds = (check) =>
    fc.assert(
      fc.property(anyCode, anyDepth, fc.nat(), (code, interleave, seed) => {
        const random = randomSource(seed);
        const codec = createCodec(code, { interleave, backend });
        const data = randomData(random, code, random(Math.min(3 * codec.chunkLength, 1500)));
        check({ code, codec, data, random, stream: codec.encode(data) });
      }),
      seeded(80),
    );

  test('a stream is the data in order, and its codewords are the code’s', () => {
    holds(({ code, codec, data, stream }) => {
      const symbols = unpack(code, stream);
      const words = codewordPositions(codec, data.length);
      for (const word of words) {
        const sent = word.map((position) => symbols[position]).reverse();
        expect(code.contains([...sent, ...Array(code.n - sent.length).fill(0)])).toBe(true);
      }
      const messages = words.flatMap((word) => word.slice(0, word.length - (code.n - code.k))).sort((a, b) => a - b);
      expectSame(
        messages.map((position) => symbols[position]),
        unpack(code, data),
      );
      expect(symbols.slice(words.flat().length).join('')).toMatch(isBinary(code) ? /^0{0,7}$/ : /^$/);
      expect([codec.encodedLength(data.length), codec.decodedLength(stream.length)]).toEqual([
        stream.length,
        data.length,
      ]);
    });
  });

  test('damage within capacity is repaired, and listed', () => {
    holds(({ code, codec, data, stream, random }) => {
      const amount = () => {
        const errors = random(code.t + 1);
        return [errors, random(2) * 2 * (code.t - errors)];
      };
      const { received, erasures, changed } = damageStream(random, codec, stream, amount);
      const before = received.slice();
      const result = codec.decode(received, { erasures });
      expectSame(result.data, data);
      expectSame(result.corrected, changed);
      expectSame(received, before);
    });
  });

  test('syndromes are each codeword’s remainder', () => {
    holds(({ code, codec, data, stream, random }) => {
      const { received } = damageStream(random, codec, stream, () => [random(2), 0]);
      const symbols = unpack(code, received);
      const remainders = codewordPositions(codec, data.length).map((word) =>
        code
          .syndrome([...Array(code.n - word.length).fill(0), ...word.map((position) => symbols[position])].reverse())
          .reverse(),
      );
      const padding = Array(isBinary(code) ? (code.k - code.n) & 7 : 0).fill(0);
      expectSame(
        unpack(code, codec.syndromes(received)),
        remainders.flatMap((each) => [...each, ...padding]),
      );
      expectSame(
        codec.findDamaged(received),
        remainders.flatMap((each, i) => (each.some(Boolean) ? [i] : [])),
      );
    });
  });

  test('the bits that fill a binary stream’s last byte are ignored, erased or not', () => {
    const codec = createCodec(hamming(3), { backend });
    const stream = codec.encode([0x5a]);
    stream[1] |= 3;
    expect(codec.decode(stream, { erasures: [14, 15] })).toEqual({ data: fromHex('5a'), corrected: [] });
  });
});

test('only the lengths that encoding gives are streams', () => {
  for (const codec of [
    createCodec(reedSolomon({ n: 14, k: 10 }), { interleave: 2 }),
    createCodec(golay()),
    createCodec(hamming(2)),
  ]) {
    const lengths = new Map(Array.from({ length: 100 }, (_, length) => [codec.encodedLength(length), length]));
    for (let length = 0; length < 100; length++) {
      if (lengths.has(length)) expect(codec.decodedLength(length)).toBe(lengths.get(length));
      else expect(() => codec.decode(new Uint8Array(length))).toThrow(/one that encoding gives/);
    }
  }
});

test('a chunk is the least data that fills whole frames and whole bytes', () => {
  const chunk = (code, interleave) => createCodec(code, { interleave }).chunkLength;
  expect([chunk(golay(), 1), chunk(golay(), 2), chunk(golay(), 128), chunk(reedSolomon({ n: 14, k: 10 }), 3)]).toEqual([
    12, 12, 192, 30,
  ]);
});

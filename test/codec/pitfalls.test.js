// What goes wrong for users of other Reed-Solomon and BCH libraries.
import { bch, createCodec, GF, golay, reedSolomon, UncorrectableError } from 'cyclic-codes';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../support/bytes.js';
import { randomBytes } from '../support/random.js';

const MESSAGE = '00010203040506070809';
const WORD = `${MESSAGE}f09f84ea`;

describe.each(['wasm', 'js'])('%s', (backend) => {
  const rs = (parameters, interleave) =>
    createCodec(reedSolomon({ firstRoot: 0, ...parameters }), { interleave, backend });
  const small = rs({ n: 14, k: 10 });

  test('with an odd parity count, a word past capacity is not passed as sound', () => {
    const received = new Uint8Array(255);
    received[0] = received[9] = 1;
    expect(rs({ n: 255, k: 252 }).tryDecode(received).failed).toEqual([0]);
  });

  test.each([
    ['an error in the shortened part', '0000000000000000000049f9fa4b'],
    ['a repeated root of the locator', '00000000000000000000304db3ce'],
  ])('%s is a failure', (_, hex) => expect(() => small.decode(fromHex(hex))).toThrow(UncorrectableError));

  test('an error in the zeros before a short last frame is a failure', () => {
    for (const depth of [1, 2]) {
      const codec = rs({ n: 14, k: 10 }, depth);
      // A codeword that starts with a symbol which a shorter frame does not send.
      const stream = codec.encode([9, ...Array(3 * depth - 1).fill(0)]);
      expect(codec.tryDecode(stream.subarray(1))).toMatchObject({ corrected: [], failed: [0] });
    }
  });

  test.each([
    ['exactly n - k erasures', 'ffffffff040506070809f09f84ea', [0, 1, 2, 3], [0, 1, 2, 3]],
    ['errors and erasures at the limit', 'ff0102030405ff070809f09f84ff', [0, 13], [0, 6, 13]],
    ['an erasure listed twice', '0001ff0304ff06ff0809f09f84ea', [2, 2, 5, 5, 7], [2, 5, 7]],
    ['an erasure on a sound symbol', WORD, [3], []],
  ])('%s is repaired', (_, hex, erasures, corrected) => {
    expect(small.decode(fromHex(hex), { erasures })).toEqual({ data: fromHex(MESSAGE), corrected });
  });

  test('erasures count through the whole stream, in any order', () => {
    const received = fromHex(`${WORD}ffffffff040506070809f09f84ea`);
    expect(toHex(small.decode(received, { erasures: new Set([17, 14, 16, 15]) }).data)).toBe(MESSAGE + MESSAGE);
  });

  test('a codeword that was lost and filled with zeros fails, though zeros are a codeword', () => {
    expect(small.tryDecode(new Uint8Array(14), { erasures: [0, 1, 2, 3, 4] }).failed).toEqual([0]);
  });

  test('a modulus in which 2 is not primitive gets another α', () => {
    const field = GF(256, { modulus: 0x11b });
    expect(field.primitiveElement).toBe(3);
    expect(toHex(rs({ n: 14, k: 10, field, firstRoot: 1 }).encode(fromHex(MESSAGE)))).toBe(`${MESSAGE}8d53957e`);
    expect(() => GF(256, { modulus: 0x11b, primitiveElement: 2 })).toThrow(RangeError);
  });

  test('symbols above 8 bits stay whole', () => {
    expect([...rs({ n: 5, k: 3, field: GF(4096, { modulus: 0x1053 }) }).encode([1, 2, 4095])]).toEqual([
      1, 2, 4095, 83, 4015,
    ]);
  });

  test.each([
    [31, 9, 5],
    [63, 25, 13],
  ])('BCH of length %i and designed distance %i corrects %i errors', (n, distance, t) => {
    const codec = createCodec(bch({ n, distance }), { backend });
    const received = new Uint8Array(n);
    for (let bit = 0; bit < 2 * t; bit += 2) received[bit >> 3] |= 0x80 >> (bit & 7);
    expect([codec.code.t, codec.decode(received).corrected.length]).toEqual([t, t]);
  });

  test('codecs used in turn give what each gives alone', () => {
    const codecs = [
      small,
      rs({ n: 14, k: 10, firstRoot: 1 }),
      createCodec(golay(), { backend }),
      rs({ n: 255, k: 223 }, 3),
    ];
    const data = randomBytes(1000);
    const alone = codecs.map((codec) => codec.encode(data));
    for (const i of [3, 0, 2, 1, 0, 3]) {
      expect(codecs[i].encode(data)).toEqual(alone[i]);
      expect(codecs[i].decode(alone[i].with(5, alone[i][5] ^ 4)).data).toEqual(data);
    }
  });

  test('the longest Reed-Solomon code works', () => {
    const codec = rs({ n: 65535, k: 65503, field: GF(65536) });
    const data = new Uint16Array(randomBytes(2 * 65503).buffer);
    expect(codec.decode(codec.encode(data).fill(7, 40_000, 40_016)).corrected).toHaveLength(16);
  });

  test('past t a decoder may land on another codeword, which maxErrors prevents', () => {
    const codec = rs({ n: 7, k: 5, field: GF(8) });
    const words = [];
    for (let i = 0; i < 7; i++) {
      for (let j = 0; j < i; j++) {
        for (let values = 0; values < 49; values++)
          words.push(
            Array(7)
              .fill(0)
              .with(i, 1 + (values % 7))
              .with(j, 1 + Math.floor(values / 7)),
          );
      }
    }
    expect(words.length - codec.tryDecode(words.flat()).failed.length).toBe(735);
    expect(codec.tryDecode(words.flat(), { maxErrors: 0 }).failed).toHaveLength(1029);
  });
});

test('a code that the field cannot hold, or a reducible modulus, is refused', () => {
  expect(() => reedSolomon({ n: 256, k: 200 })).toThrow(RangeError);
  expect(() => reedSolomon({ n: 310, k: 10 })).toThrow(RangeError);
  expect(() => GF(256, { modulus: 0x101 })).toThrow(RangeError);
});

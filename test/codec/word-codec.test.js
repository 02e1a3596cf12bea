import { bch, createWordCodec, cyclicCode, GF, golay, hamming, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomPositions, randomSource, seeded } from '../support/random.js';

const anyShortCode = fc.constantFrom(
  hamming(3),
  hamming(5),
  golay(),
  golay().shorten(4),
  bch({ n: 31, distance: 11 }),
  bch({ n: 31, distance: 15 }),
  bch({ n: 31, distance: 31 }),
  bch({ n: 63, distance: 5 }).shorten(31),
  cyclicCode({ n: 32, generator: 1 }),
);

test.each(['wasm', 'js'])('on %s, words are the code’s, and t errors are corrected', (backend) => {
  fc.assert(
    fc.property(anyShortCode, fc.boolean(), fc.nat(), (code, wanted, seed) => {
      const random = randomSource(seed);
      const extend = wanted && code.n < 32;
      const bits = code.n + Number(extend);
      const mask = random(2 ** bits);
      const codec = createWordCodec(code, { extend, mask, backend });
      const messages = Uint32Array.from({ length: 20 }, () => random(2 ** code.k));

      const words = messages.map((message) => {
        const word = code.encode(Array.from({ length: code.k }, (_, i) => (message >>> i) & 1));
        if (extend) word.unshift(word.reduce((a, b) => a ^ b));
        return word.reduceRight((sum, bit) => 2 * sum + bit, 0) ^ mask;
      });
      expect(codec.encodeMany(messages)).toEqual(words);
      expect(codec.encode(messages[0])).toBe(words[0]);

      const errors = Int8Array.from(words, () => random(code.t + 1));
      const received = words.map((word, i) =>
        randomPositions(random, errors[i], bits).reduce((w, bit) => w ^ (1 << bit), word),
      );
      expect(codec.decodeMany(received)).toEqual({ messages, errors });
      expect(codec.decode(received[0])).toEqual({ message: messages[0], errors: errors[0] });
    }),
    seeded(60),
  );
});

test('an extended code refuses t + 1 errors, and leaves the message as received', () => {
  const random = randomSource(1);
  for (const code of [golay(), bch({ n: 31, distance: 15 })]) {
    const codec = createWordCodec(code, { extend: true });
    const spoil = () =>
      randomPositions(random, code.t + 1, code.n + 1).reduce((word, bit) => word ^ (1 << bit), codec.encode(5));
    const words = Uint32Array.from({ length: 5000 }, spoil);
    const { messages, errors } = codec.decodeMany(words);
    expect([new Set(errors), messages]).toEqual([new Set([-1]), words.map((word) => word >>> (code.n + 1 - code.k))]);
    expect(() => codec.decode(words[0])).toThrow(UncorrectableError);
  }
});

test.each([
  ['a word longer than 32 bits', () => createWordCodec(hamming(6)), RangeError],
  ['a ternary code', () => createWordCodec(golay(GF(3))), RangeError],
  ['a mask wider than the word', () => createWordCodec(hamming(3), { mask: 128 }), RangeError],
  ['a message wider than k', () => createWordCodec(hamming(3)).encode(16), RangeError],
  ['one in a batch', () => createWordCodec(hamming(3)).encodeMany(Uint32Array.of(1, 16)), /messages\[1\]/],
  ['a word wider than n', () => createWordCodec(hamming(3)).decodeMany(Uint32Array.of(128)), RangeError],
  ['a plain array', () => createWordCodec(hamming(3)).encodeMany([1]), TypeError],
])('%s is refused', (_, call, error) => expect(call).toThrow(error));

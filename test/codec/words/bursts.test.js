import { createWordCodec, UncorrectableError } from 'cyclic-codes';
import { golay24, rds } from 'cyclic-codes/standards';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forSmallCodes } from '../../support/codes.js';
import { seeded } from '../../support/random.js';

// The blocks are from the tests of redsea.
test('a real block of RDS is corrected, unless its burst is longer than allowed', () => {
  const codec = rds({ offset: 'A' });
  expect(codec.decode(0x10b85cc, { maxBurst: 2 })).toEqual({ message: 0x22e1, errors: 2 });
  expect(() => codec.decode(0x14b85cc, { maxBurst: 2 })).toThrow(UncorrectableError);
});

test('wrong options for RDS and its bursts are refused', () => {
  const codec = rds({ offset: 'A' });
  expect(() => codec.decode(0, { maxBurst: 6 })).toThrow('at most 5');
  expect(() => codec.decodeMany(new Uint32Array(1), { maxBurst: 1, maxErrors: 1 })).toThrow('does not combine');
  expect(() => rds({ offset: 'E' })).toThrow(RangeError);
});

test('a word codec corrects the bursts that its code does', () => {
  const property = forSmallCodes((code, random) => {
    if (code.field.order !== 2 || code.k === 0) return;
    const [mask, maxBurst] = [random(2 ** code.n), random(code.maxBurst() + 1)];
    const codec = createWordCodec(code, { mask });
    expect(() => codec.decode(0, { maxBurst: code.maxBurst() + 1 })).toThrow(`at most ${code.maxBurst()},`);
    const words = Uint32Array.from({ length: 30 }, () => random(2 ** code.n));
    const { messages, errors } = codec.decodeMany(words, { maxBurst });
    for (const [i, word] of words.entries()) {
      const decode = () =>
        code.decode(
          Array.from({ length: code.n }, (_, bit) => ((word ^ mask) >> bit) & 1),
          { maxBurst },
        );
      if (errors[i] < 0) expect(decode).toThrow(UncorrectableError);
      else {
        expect([messages[i], errors[i]]).toEqual([
          Number.parseInt(decode().message.reverse().join(''), 2),
          decode().corrected.length,
        ]);
        expect(codec.decode(word, { maxBurst })).toEqual({ message: messages[i], errors: errors[i] });
      }
    }
  });
  fc.assert(property, seeded(150));
});

test('a burst may include the parity bit', () => {
  const codec = golay24();
  expect(codec.decode(codec.encode(0xabc) ^ 0b11111, { maxBurst: 5 })).toEqual({ message: 0xabc, errors: 5 });
});

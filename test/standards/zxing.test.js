import zxing from '@zxing/library';
import { dataMatrix, qr } from 'cyclic-codes/standards';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damageStream } from '../support/codec.js';
import { randomBytes, randomSource, seeded } from '../support/random.js';

test.each([
  ['QR', qr, zxing.GenericGF.QR_CODE_FIELD_256],
  ['Data Matrix', dataMatrix, zxing.GenericGF.DATA_MATRIX_FIELD_256],
])('for %s, ZXing decodes what we encode, and we decode what it encodes', (_, preset, field) => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 2, max: 34 }), fc.nat(), (k, t, seed) => {
      const codec = preset({ n: k + 2 * t, k });
      const data = randomBytes(k, seed);
      const damaged = (block) => damageStream(randomSource(seed), codec, Uint8Array.from(block), () => [t, 0]).received;

      const ours = Int32Array.from(damaged(codec.encode(data)));
      new zxing.ReedSolomonDecoder(field).decode(ours, 2 * t);
      expect([...ours.subarray(0, k)]).toEqual([...data]);

      const theirs = Int32Array.from({ length: k + 2 * t }, (_, i) => data[i] ?? 0);
      new zxing.ReedSolomonEncoder(field).encode(theirs, 2 * t);
      expect(codec.decode(damaged(theirs)).data).toEqual(data);
    }),
    seeded(40),
  );
});

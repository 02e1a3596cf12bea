// Holds the wasm backend to the js backend. It imports nothing from Node, so it runs in browsers too.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { md5Kernel } from '../../../build/lib/kernels/md5/select.js';
import { toHex } from '../../support/bytes.js';
import { randomBytes, seeded } from '../../support/random.js';

const [wasm, js] = ['wasm', 'js'].map((backend) => md5Kernel(backend));
const data = randomBytes(700_000);
/** Lengths at the edges of a block and of a window, and any other. */
const length = fc.oneof(fc.nat(130), fc.integer({ min: 16_190, max: 16_450 }), fc.nat(35_000));

test.each([
  ['', 'd41d8cd98f00b204e9800998ecf8427e'],
  ['abc', '900150983cd24fb0d6963f7d28e17f72'],
  ['1234567890'.repeat(8), '57edf4a22be3c955ac49da2e2107b67a'],
])('the MD5 of %j is that of RFC 1321', (text, digest) => {
  for (const kernel of [wasm, js]) {
    const md5 = kernel.create();
    md5.update(new TextEncoder().encode(text));
    expect(toHex(md5.digest())).toBe(digest);
  }
});

test('the backends agree on any number of messages, in chunks of any lengths', () => {
  const rounds = fc
    .integer({ min: 1, max: 20 })
    .chain((count) =>
      fc.array(fc.array(length, { minLength: count, maxLength: count }), { minLength: 1, maxLength: 3 }),
    );
  const digestsOn = (kernel, lengths) => {
    const hashers = lengths[0].map(() => kernel.create());
    for (const round of lengths)
      kernel.updateAll(
        hashers,
        round.map((each, i) => data.subarray(i + each, i + 2 * each)),
      );
    return hashers.map((md5) => toHex(md5.digest()));
  };
  fc.assert(
    fc.property(rounds, (lengths) => void expect(digestsOn(wasm, lengths)).toEqual(digestsOn(js, lengths))),
    seeded(60),
  );
});

test('the backends agree on messages of one length, end to end', () => {
  const check = (less, count) => {
    const [fromWasm, fromJs] = [wasm, js].map((kernel) => {
      const digests = new Uint8Array(16 * count);
      kernel.digestEach(data.subarray(3, 3 + count * (less + 1)), less + 1, digests);
      return toHex(digests);
    });
    expect(fromWasm).toBe(fromJs);
  };
  fc.assert(fc.property(length, fc.nat(19), check), seeded(80));
});

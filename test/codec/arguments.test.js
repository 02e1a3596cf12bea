import { runInNewContext } from 'node:vm';
import { createCodec, cyclicCode, GF, golay, multiplyMany, reedSolomon, UncorrectableError } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../support/bytes.js';

const codec = createCodec(reedSolomon({ n: 14, k: 10, firstRoot: 0 }));
const nibbles = createCodec(reedSolomon({ n: 15, k: 11, field: GF(16) }));

test('the error of a failed stream carries everything else, with the failed codeword as received', () => {
  const received = fromHex('ff010203040506070809f09f84ea0100000000000000000049f9fa4b');
  const report = { data: fromHex('0001020304050607080901000000000000000000'), corrected: [0], failed: [1] };
  expect(codec.tryDecode(received, { maxErrors: 1 })).toEqual(report);
  expect(() => codec.decode(received, { maxErrors: 1 })).toThrow(UncorrectableError);
  expect(() => codec.decode(received, { maxErrors: 1 })).toThrow(expect.objectContaining(report));
});

test('bytes come in any form', () => {
  const { buffer } = new TextEncoder().encode('..text');
  const foreign = runInNewContext('new Uint8Array([116, 101, 120, 116])');
  for (const data of [buffer.slice(2), new DataView(buffer, 2), Buffer.from('text'), foreign, [...foreign]]) {
    expect(codec.encode(data)).toEqual(codec.encode('text'));
  }
  expect(codec.decode(codec.encode(''))).toEqual({ data: new Uint8Array(), corrected: [] });
});

test.each(['wasm', 'js'])('on %s, `into` is overwritten as far as the result goes and no further', (backend) => {
  const binary = createCodec(golay(), { interleave: 3, backend });
  const memory = new Uint8Array(64).fill(0xff);
  const stream = binary.encode('eleven byte', { into: memory.subarray(1, 30) });
  const { data } = binary.decode(stream, { into: memory.subarray(40) });
  expect([stream.buffer === memory.buffer, stream.byteOffset, data.byteOffset]).toEqual([true, 1, 40]);
  expect(toHex(memory)).toBe(
    `ff${toHex(binary.encode('eleven byte')).padEnd(78, 'f')}${toHex(Buffer.from('eleven byte')).padEnd(48, 'f')}`,
  );
});

test('a field of odd characteristic runs on js, and says so', () => {
  expect(createCodec(golay(GF(3)), { backend: 'wasm' }).backend).toBe('js');
});

test('multiplyMany gives the field’s products, and over GF(2) those of the bits', () => {
  for (const field of [GF(9), GF(16), GF(256), GF(929), GF(65536)]) {
    const a = Array.from({ length: 300 }, (_, i) => (i * i * 7) % field.order);
    expect([...multiplyMany(field, a, 5)]).toEqual(a.map((x) => field.mul(x, 5)));
    expect([...multiplyMany(field, a, a.toReversed())]).toEqual(a.map((x, i) => field.mul(x, a[299 - i])));
  }
  expect([[0x3c], 1, 0].map((b) => multiplyMany(GF(2), [0x5a], b)[0])).toEqual([0x18, 0x5a, 0]);
});

const shared = new Uint8Array(40);

test.each([
  ['no code', () => createCodec({ n: 7, k: 4 }), TypeError],
  ['a code with no message', () => createCodec(cyclicCode({ n: 3, generator: 'x^3 + 1' })), RangeError],
  ['a depth of 0', () => createCodec(golay(), { interleave: 0 }), RangeError],
  ['a depth past the limit', () => createCodec(golay(), { interleave: 4097 }), /from 1 to 4096/],
  ['an unknown option', () => createCodec(golay(), { depth: 2 }), TypeError],
  ['wide elements as bytes', () => codec.encode(new Uint16Array(4)), TypeError],
  ['text as elements', () => nibbles.encode('abc'), TypeError],
  [
    'a symbol outside the field',
    () => nibbles.encode(Uint8Array.of(1, 16)),
    /data\[1\] must be an integer from 0 to 15/,
  ],
  ['a received symbol outside the field', () => nibbles.decode([0, 0, 0, 0, 256]), RangeError],
  ['an erasure past the end', () => codec.decode(new Uint8Array(14), { erasures: [14] }), RangeError],
  ['erasures that are no list', () => codec.decode(new Uint8Array(14), { erasures: 3 }), TypeError],
  ['maxErrors above t', () => codec.decode(new Uint8Array(14), { maxErrors: 3 }), RangeError],
  ['too short an `into`', () => codec.encode('a', { into: new Uint8Array(4) }), RangeError],
  ['the wrong kind of `into`', () => codec.encode('a', { into: new Uint16Array(9) }), TypeError],
  ['an `into` that overlaps', () => codec.encode(shared.subarray(13, 23), { into: shared }), /overlap/],
  ['a negative length', () => codec.encodedLength(-1), RangeError],
  ['factors of unequal lengths', () => multiplyMany(GF(256), [1, 2], [1]), RangeError],
  ['a constant outside the field', () => multiplyMany(GF(16), [1], 16), RangeError],
  ['products in place', () => multiplyMany(GF(256), shared, 2, { into: shared }), /overlap/],
])('%s is refused', (_, call, error) => expect(call).toThrow(error));

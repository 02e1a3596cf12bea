import { bch, cyclicCode, GF, golay, hamming, reedSolomon } from 'cyclic-codes';
import fc from 'fast-check';
import { randomPositions } from './random.js';

const gcd = (a, b) => (b ? gcd(b, a % b) : a);

export const anyReedSolomon = fc
  .record({
    m: fc.oneof(fc.integer({ min: 2, max: 16 }), fc.constant(8)),
    size: fc.nat(400),
    parity: fc.oneof(fc.nat(8), fc.nat(70)),
    firstRoot: fc.oneof(fc.nat(1), fc.nat(70_000)),
    rootStep: fc.constantFrom(1, 1, 2, 5, 11),
    other: fc.boolean(),
  })
  .map(({ m, size, parity, other, ...roots }) => {
    const length = (2 ** m - 1) / gcd(2 ** m - 1, roots.rootStep);
    const n = size % 4 ? 2 + (size % (length - 1)) : Math.min(length, 300);
    const field = m === 8 && other ? GF(256, { modulus: 0x11b }) : GF(2 ** m);
    return reedSolomon({ n, k: n - 1 - (parity % (n - 1)), field, ...roots });
  });

export const anyBch = fc
  .record({
    n: fc.constantFrom(7, 15, 17, 21, 31, 45, 63, 73, 127, 255, 511, 1023, 4095),
    distance: fc.integer({ min: 2, max: 24 }),
    firstRoot: fc.constantFrom(1, 1, 1, 0, 2, 5),
    cut: fc.nat(),
  })
  .map(({ n, distance, firstRoot, cut }) => [bch({ n, distance: Math.min(n, distance), firstRoot }), cut])
  .filter(([code]) => code.k > 0)
  .map(([code, cut]) => code.shorten(cut % 2 ? cut % code.k : 0));

/** Codes that no run of roots decodes in full, or that have no parity, repeated roots or other symbols. */
export const anyOtherCode = fc.constantFrom(
  golay(),
  golay().shorten(7),
  hamming(2),
  hamming(3).dual(),
  cyclicCode({ n: 5, generator: 1 }),
  cyclicCode({ n: 2, generator: 'x + 1' }),
  cyclicCode({ n: 14, generator: 'x^7 + x^6 + x^3 + x^2 + x + 1' }),
  cyclicCode({ n: 21, generator: 'x^9 + x^3 + 1' }),
  bch({ n: 15, distance: 5, field: GF(4) }),
  bch({ n: 257, distance: 4, field: GF(256) }),
);

export const anyEvenCode = fc.oneof(anyReedSolomon, anyReedSolomon, anyBch, anyBch, anyOtherCode);

export const anyDepth = fc.oneof(
  fc.constant(1),
  fc.integer({ min: 1, max: 20 }),
  fc.constantFrom(56, 57, 128, 131, 256),
);

export const isBinary = (code) => code.field.order === 2;

export function randomData(random, code, length) {
  const { order } = code.field;
  const limit = isBinary(code) ? 256 : order;
  return new (order > 256 ? Uint16Array : Uint8Array)(length).map(() => random(limit));
}

/** One element a symbol. */
export const unpack = (code, array) =>
  isBinary(code)
    ? Array.from({ length: 8 * array.length }, (_, i) => (array[i >> 3] >> (7 - (i & 7))) & 1)
    : [...array];

/** The positions in the stream of each codeword's symbols, highest power first, from the words of format 1. */
export function codewordPositions({ code, interleave }, dataLength) {
  const frameData = code.k * interleave;
  const words = [];
  for (let left = dataLength * (isBinary(code) ? 8 : 1), at = 0; left > 0; left -= frameData) {
    const frame = Array.from({ length: interleave }, () => []);
    for (let j = Math.max(0, frameData - left); j < code.n * interleave; j++) frame[j % interleave].push(at++);
    words.push(...frame);
  }
  return words;
}

/** Changes the symbol at `position` to another. */
export function spoil(random, { field }, stream, position) {
  if (field.order === 2) stream[position >> 3] ^= 0x80 >> (position & 7);
  else stream[position] = field.add(stream[position], 1 + random(field.order - 1));
}

/** Gives each codeword the `[errors, erasures]` that `amount()` says. Half of the erased symbols stay sound. */
export function damageStream(random, codec, stream, amount) {
  const received = stream.slice();
  const [erasures, changed] = [[], []];
  for (const word of codewordPositions(codec, codec.decodedLength(stream.length))) {
    const [errors, erased] = amount();
    const chosen = randomPositions(random, Math.min(errors + erased, word.length), word.length);
    for (let i = 0; chosen.length > 0; i++) {
      const position = word[chosen.splice(random(chosen.length), 1)[0]];
      if (i < erased) erasures.push(position);
      if (i < erased && random(2)) continue;
      spoil(random, codec.code, received, position);
      changed.push(position);
    }
  }
  return { received, erasures, changed: changed.sort((a, b) => a - b) };
}

/** Asserts that two long arrays are equal, much faster than `toEqual`. */
export function expectSame(actual, expected, what = 'arrays') {
  if (actual.length !== expected.length) throw new Error(`${what}: length ${actual.length}, not ${expected.length}`);
  for (let at = 0; at < actual.length; at++) {
    if (actual[at] !== expected[at]) throw new Error(`${what}: ${actual[at]} at ${at}, not ${expected[at]}`);
  }
}

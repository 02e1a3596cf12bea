import { cyclicCodes, GF } from 'cyclic-codes';
import fc from 'fast-check';
import { randomSymbols } from './algebra.js';
import { randomPositions, randomSource } from './random.js';

/** Lengths for each q at which brute force is quick, with and without repeated roots. */
const LENGTHS = { 2: [1, 6, 7, 9, 12, 15], 3: [4, 6, 8], 4: [5, 6], 5: [4, 6], 7: [4], 9: [4] };

/** Every cyclic code of those lengths, the trivial ones too. */
export const smallCodes = Object.entries(LENGTHS).flatMap(([q, lengths]) =>
  lengths.flatMap((n) => [...cyclicCodes(n, GF(Number(q)))]),
);

/** The fast-check property that `holds(code, random)` for a small code, shortened now and then unless `cyclic`. */
export const forSmallCodes = (holds, { cyclic = false } = {}) =>
  fc.property(fc.noBias(fc.integer()), (seed) => {
    const random = randomSource(seed);
    const code = smallCodes[random(smallCodes.length)];
    holds(cyclic || random(3) > 0 ? code : code.shorten(random(code.k)), random);
  });

export const randomCodeword = (random, code) => code.encode(randomSymbols(random, code.field, code.k));

/** A copy of a word with `count` of its symbols wrong. */
export function withErrors(random, field, word, count) {
  const received = [...word];
  for (const i of randomPositions(random, count, word.length)) {
    received[i] = field.add(word[i], 1 + random(field.order - 1));
  }
  return received;
}

export const weightOf = (word) => word.filter(Boolean).length;

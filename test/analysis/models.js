import { randomBytes } from '../support/random.js';

/** A repeatable value of `width` bits. */
export function randomValue(random, width) {
  let value = 0n;
  for (let i = 0; i < width; i += 16) value = (value << 16n) | BigInt(random(65536));
  return BigInt.asUintN(width, value);
}

/** Repeatable parameters, with a constant term in the polynomial and with any bit orders. */
export function randomModel(random, width) {
  const [poly, init, xorout] = [1, 2, 3].map(() => randomValue(random, width));
  return { width, poly: poly | 1n, init, refin: random(2) === 1, refout: random(2) === 1, xorout };
}

export const randomMessages = (random, lengths) => lengths.map((length) => randomBytes(length, random(2 ** 31)));

/** What a function throws. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

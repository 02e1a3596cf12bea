/** The settings of a repeatable fast-check run. `SEED=7 npm test` explores other cases. */
export const seeded = (numRuns = 100) => ({ seed: Number(globalThis.process?.env.SEED ?? 1), numRuns });

/** A repeatable source of integers: each call gives one below `limit`. */
export function randomSource(seed) {
  let state = seed | 0;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

/** Repeatable bytes. */
export function randomBytes(length, seed = 1) {
  const random = randomSource(seed);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = random(256);
  return bytes;
}

/** `count` distinct integers below `limit`, ascending. */
export function randomPositions(random, count, limit) {
  const chosen = new Set();
  while (chosen.size < count) chosen.add(random(limit));
  return [...chosen].sort((a, b) => a - b);
}

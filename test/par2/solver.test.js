import { repairPar2, verifyPar2 } from 'cyclic-codes/par2';
import { expect, test } from 'vitest';
import { randomBytes, randomPositions, randomSource, seeded } from '../support/random.js';
import { expectRepair, filesOf, packetsOf, protect, seal, spoiled } from './sets.js';

const SLICE = 8;
const data = randomBytes(700 * SLICE);
const full = await protect({ data }, { sliceSize: SLICE, recoverySlices: 1400 });

const packets = await packetsOf(full);

/** The set in one file, with only the recovery slices that have these exponents. */
function only(exponents) {
  const kept = packets.filter(({ type, body }) => type !== 'RecvSlic' || exponents.includes(body.readUInt32LE(0)));
  return new File([Buffer.concat(kept.map(seal))], 'set.par2');
}
const scattered = only(Array.from({ length: 700 }, (_, i) => 2 * i));

const losing = (slices) => ({ data: spoiled(data, ...slices.map((slice) => slice * SLICE)) });

// Slices 0 and 128 have the constants 2 and 2^256, and 255 · 257 = 65535.
test('recovery slices that depend on each other count as one', async () => {
  const report = await verifyPar2([only([0, 257, 514]), ...filesOf(losing([0, 128]))]);
  expect(report).toMatchObject({ status: 'unrepairable', missingSlices: 2, recoverySlices: 3, neededSlices: 1 });
});

test.each([
  [
    [0, 128],
    [0, 257, 258],
  ],
  [
    [0, 128],
    [0, 257, 514, 1000],
  ],
  [
    [0, 128, 129],
    [0, 257, 258],
  ],
])('slices %j are restored from exponents %j', async (slices, exponents) => {
  await expectRepair(only(exponents), losing(slices), { data });
});

test('any lost slices are restored from scattered recovery slices, with one to spare', async () => {
  const { seed, numRuns } = seeded(12);
  const random = randomSource(seed);
  for (let run = 0; run < numRuns; run++) {
    const count = 1 + random(run % 4 === 0 ? 700 : 40);
    const exponents = randomPositions(random, count + 1, count + 1 + random(1400 - count));
    await expectRepair(only(exponents), losing(randomPositions(random, count, 700)), { data });
  }
});

test('progress rises through every stage to 1', async () => {
  const seen = [];
  await repairPar2([scattered], { onProgress: (share, stage) => seen.push({ share, stage }) });
  const shares = seen.map(({ share }) => share);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  const stages = ['reading', 'checking', 'searching', 'solving', 'restoring', 'confirming'];
  expect([...new Set(seen.map(({ stage }) => stage))]).toEqual(stages);
  expect(seen.filter(({ stage }) => stage === 'solving').length).toBeGreaterThan(10);
});

test('an abort reaches the solving of a matrix', async () => {
  const controller = new AbortController();
  const reason = new Error('enough');
  let calls = 0;
  const onProgress = (_, stage) => {
    if (stage === 'solving' && ++calls === 5) controller.abort(reason);
  };
  await expect(repairPar2([scattered], { signal: controller.signal, onProgress })).rejects.toBe(reason);
  expect(calls).toBe(5);
});

test('a signal that has aborted stops each job at once', async () => {
  const signal = AbortSignal.abort('stop');
  for (const job of [protect({ data }, { signal }), verifyPar2(full, { signal }), repairPar2(full, { signal })]) {
    await expect(job).rejects.toBe('stop');
  }
});

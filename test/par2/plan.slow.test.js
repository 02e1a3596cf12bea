// How a job divides its work, and that the bytes do not depend on it.
import { createPar2, repairPar2 } from 'cyclic-codes/par2';
import { describe, expect, test } from 'vitest';
import { matrixKernel } from '../../build/lib/kernels/matrix/select.js';
import { matrixOf, sliceLogs } from '../../build/lib/par2/parity/code.js';
import { planFor } from '../../build/lib/par2/parity/plan.js';
import { randomBytes, randomPositions, randomSource, seeded } from '../support/random.js';
import { bytesOf, edited, filesOf, keepingExponents, packetsOf, spoiled } from './sets.js';

const [KiB, MiB, GiB] = [2 ** 10, 2 ** 20, 2 ** 30];

function plan(bytes, slices, resources, sums = Math.round(slices / 20)) {
  const sliceSize = 4 * Math.ceil(bytes / slices / 4);
  const made = planFor(
    { sliceSize, slices, bytes, sums, heldRows: sums },
    { threads: 2, freeMemory: 16 * GiB, ...resources },
  );
  const batchRows = made.batchSize * (made.byClass ? Math.ceil(slices / 256) : 1);
  return { ...made, rowBytes: made.passes[0].width * (sums + 2 * batchRows) };
}

describe('the plan', () => {
  test('takes the transform only for many slices', () => {
    expect([2000, 32768].map((slices) => plan(256 * MiB, slices).byClass)).toEqual([false, true]);
  });

  test.each([2000, 8000, 32768])('keeps to its memory at any size, with %i slices', (slices) => {
    for (let bytes = MiB; bytes < 1000 * GiB; bytes *= 3) {
      expect(plan(bytes, slices).rowBytes).toBeLessThan(bytes <= 512 * MiB ? 150e6 : 900 * MiB);
      expect(plan(bytes, slices, { freeMemory: 2 * GiB }).rowBytes).toBeLessThan(400 * MiB);
      expect(plan(bytes, slices, { memory: 64 * MiB }).rowBytes).toBeLessThanOrEqual(16 * MiB);
    }
  });

  test.each([2000, 8000, 16_000])('takes as much memory as makes reads of 512 KiB, with %i slices', (slices) => {
    for (const bytes of [2 * GiB, 100 * GiB]) expect(plan(bytes, slices).readSize).toBeGreaterThanOrEqual(510 * KiB);
    expect(plan(100 * GiB, 2000).rowBytes).toBeLessThan(200 * MiB);
  });
});

/** The fewest recovery slices for which the transform is chosen. */
function switchFor(slices, sliceSize) {
  let sums = 1;
  while (!plan(slices * sliceSize, slices, { threads: 0 }, sums).byClass) sums++;
  return sums;
}

test.each([
  [6000, 2048, undefined],
  [32768, 64, undefined],
  [3000, 4100, 16 * MiB],
])('%i slices of %i bytes give the direct product on both sides of the switch', async (count, sliceSize, memory) => {
  const random = randomSource(seeded().seed);
  const data = randomBytes(count * sliceSize - random(sliceSize), count);
  const padded = Buffer.concat([data], count * sliceSize);
  const slices = Array.from({ length: count }, (_, i) => padded.subarray(i * sliceSize, (i + 1) * sliceSize));
  const at = switchFor(count, sliceSize);
  const exponents = Array.from({ length: 2 * at }, (_, i) => i);
  const expected = exponents.map(() => Buffer.alloc(sliceSize));
  matrixKernel().multiply(matrixOf({ exponents, logs: sliceLogs(count) }, 2 * at, count), slices, expected);

  let set;
  for (const recoverySlices of [at - 1, at, 2 * at]) {
    set = await createPar2(filesOf({ data }), { sliceSize, recoverySlices, memory, threads: 0 });
    const made = (await packetsOf(set)).filter(({ type }) => type === 'RecvSlic');
    expect(made.map(({ body }) => body.subarray(4).equals(expected[body.readUInt32LE(0)]))).toEqual(
      Array(recoverySlices).fill(true),
    );
  }

  // A repair from a later first exponent, with gaps.
  const volume = await edited(
    set,
    keepingExponents((exponent) => exponent > 2 && exponent % 11 !== 5),
  );
  for (const lost of [at >> 1, Math.floor(1.5 * at)]) {
    const damaged = spoiled(data, ...randomPositions(random, lost, count).map((i) => i * sliceSize));
    const { files } = await repairPar2([volume, ...filesOf({ data: damaged })], { memory, threads: 0 });
    expect((await bytesOf(files[0])).equals(data)).toBe(true);
  }
});

test('too little memory is refused', async () => {
  await expect(createPar2(filesOf({ a: 'text' }), { memory: 1000 })).rejects.toThrow(
    'memory must be an integer of at least',
  );
});

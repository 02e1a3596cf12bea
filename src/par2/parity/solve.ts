// Chooses the recovery slices that restore m lost slices. A run of m consecutive exponents always does (locator.ts).
// Where the best run has gaps, the sums in the gaps are the unknowns, and each spare recovery slice is an equation for
// them. The code is not MDS, so such equations can depend on each other, and all of them are tried.
import type { Job } from '../work/job.js';
import { BLOCK_ROWS, Elimination } from './elimination.js';
import { distanceFrom, Locator } from './locator.js';
import { accumulateRows } from './tiles.js';

/** The elimination holds 4 bytes for each pair of gaps. */
const MAX_GAPS = 8192;

export interface Solution {
  /** The exponents to use: those of the run, with undefined in its gaps, and then a spare one for each gap. */
  readonly exponents: readonly (number | undefined)[];
  /** How many slices `restore` takes in, over all of its products. */
  readonly cost: number;
  /** Adds the lost slices to `outputs`, given a power sum for each of `exponents`, zero in the gaps. It changes those. */
  restore(sums: readonly Uint8Array[], outputs: readonly Uint8Array[]): Promise<void>;
}

/** The start of the run of `length` that holds the most of `exponents`, which ascend. */
function bestRun(exponents: readonly number[], length: number): number {
  let [best, most] = [0, 0];
  for (let start = 0, end = 0; start < exponents.length; start++) {
    while (exponents[end] < exponents[start] + length) end++;
    if (end - start > most) [best, most] = [exponents[start], end - start];
  }
  return best;
}

/**
 * The solution for the lost slices, from the recovery slices with the `available` exponents. Or else how many more of
 * those it takes at least.
 */
export async function solve(
  job: Job,
  lost: readonly { readonly log: number }[],
  available: Iterable<number>,
): Promise<Solution | number> {
  const exponents = [...available].sort((a, b) => a - b);
  const logs = lost.map(({ log }) => log);
  const m = logs.length;
  if (m === 0) return { exponents: [], cost: 0, restore: async () => {} };
  if (exponents.length < m) return m - exponents.length;
  const first = bestRun(exponents, m);
  const byDistance = new Map(exponents.map((exponent) => [distanceFrom(first, exponent), exponent]));
  const run = logs.map((_, distance) => byDistance.get(distance));
  const gaps = run.flatMap((exponent, distance) => (exponent === undefined ? [distance] : []));
  if (gaps.length > MAX_GAPS) {
    throw new Error(
      `too many recovery slices are lost: ${m} lost slices take ${m} in a row with at most ${MAX_GAPS} missing, and the fullest row lacks ${gaps.length}`,
    );
  }

  // The work of an equation, in the locator's steps. The kernel does some 8 in the time of one.
  const equationCost = m + gaps.length ** 2 / 2;
  job.progress.begin('solving', m ** 2 / 2 + gaps.length * equationCost);
  const locator = await Locator.of(job, logs);
  const elimination = new Elimination(gaps.length);
  const candidates = [...byDistance.keys()].filter((distance) => distance >= m).sort((a, b) => a - b);
  const rows = locator.sumRows(candidates);
  const spares: number[] = [];
  for (let next = 0; elimination.shortfall > 0; next += BLOCK_ROWS) {
    const block = candidates.slice(next, next + BLOCK_ROWS);
    if (block.length === 0) return elimination.shortfall;
    const equations: Uint16Array[] = [];
    while (equations.length < block.length) {
      const row: Uint16Array = rows.next().value;
      equations.push(Uint16Array.from(gaps, (gap) => row[gap]));
      await job.advance(0);
    }
    const chosen = elimination.offer(equations);
    spares.push(...block.filter((_, i) => chosen[i]));
    await job.advance(chosen.filter(Boolean).length * equationCost);
  }
  const inverse = elimination.inverse();

  return {
    exponents: [...run, ...spares.map((distance) => byDistance.get(distance))],
    cost: gaps.length > 0 ? 2 * m + gaps.length : m,
    async restore(sums, outputs) {
      const [runSums, spareSums] = [sums.slice(0, m), sums.slice(m)];
      const gapSums = gaps.map((gap) => runSums[gap]);
      await accumulateRows(job, locator.sumRows(spares), runSums, spareSums);
      await accumulateRows(job, inverse.values(), spareSums, gapSums);
      await accumulateRows(job, locator.inverseRows(first), runSums, outputs);
    },
  };
}

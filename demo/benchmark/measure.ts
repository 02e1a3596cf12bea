// Checks the contenders of a workload, and times those that are right.
import type { ProgressCallback } from '../jobs/progress.js';
import type { Contender, Run, Workload, workloads } from './workloads.js';

/** A contender's speed in MB/s, or why it has none. */
export type Measurement = { name: string; ours: boolean } & ({ speed: number } | { skipReason: string });

export type WorkloadName = keyof typeof workloads;

const ROUNDS = 5;
/** Browsers round their clock to as much as a millisecond, so runs are timed in batches at least this long. */
const BATCH_MS = 25;

function timeBatch(run: Run, count: number): number {
  const start = performance.now();
  for (let i = 0; i < count; i++) run();
  return performance.now() - start;
}

/** A function that gives the milliseconds of one run, or the reason that the contender is not timed. */
async function createTimer({ prepare }: Contender, { isRight }: Workload): Promise<(() => number) | string> {
  try {
    const run = await prepare();
    if (!isRight(run())) return 'gave a wrong result';
    // Finding the size of a batch warms the code up as well.
    let count = 1;
    while (timeBatch(run, count) < BATCH_MS) count *= 2;
    return () => timeBatch(run, count) / count;
  } catch (error) {
    return `cannot run here: ${(error as Error).message}`;
  }
}

/** Each speed is the median of rounds in which the contenders take turns, so that other load slows them all alike. */
export async function measure(workload: Workload, report: ProgressCallback): Promise<Measurement[]> {
  const { bytes, contenders } = workload;
  let steps = 0;
  const advance = (): void => report(++steps / (contenders.length * (ROUNDS + 1)));

  const entries = [];
  for (const contender of contenders) {
    entries.push({ ...contender, timer: await createTimer(contender, workload), times: [] as number[] });
    advance();
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { timer, times } of entries) {
      if (typeof timer !== 'string') times.push(timer());
      advance();
    }
  }
  return entries.map(({ name, ours, timer, times }) => {
    if (typeof timer === 'string') return { name, ours, skipReason: timer };
    return { name, ours, speed: bytes / 1000 / times.sort((a, b) => a - b)[ROUNDS >> 1] };
  });
}

export async function benchmark({ name, size }: { name: WorkloadName; size: number }, report: ProgressCallback) {
  const { workloads } = await import('./workloads.js');
  return measure(workloads[name](size), report);
}

// Checks the contenders of a workload, and times those that are right.
import type { ProgressCallback } from '../jobs/task.js';
import type { Run, Workload, workloads } from './workloads.js';

/** A contender's speed in MB/s and the size of the data that it was given, or why it has none. */
export type Measurement = { name: string; ours: boolean } & ({ speed: number; size: number } | { skipReason: string });

export type WorkloadName = keyof typeof workloads;

const ROUNDS = 5;
/** Browsers round their clock to as much as a millisecond, so runs are timed in batches at least this long. */
const BATCH_MS = 25;
/** A contender's data starts at this size, and grows by this factor for as long as one run is shorter than a batch. */
const FIRST_SIZE = 1024;
const GROWTH = 4;

interface Timer {
  size: number;
  /** Times one batch, and gives its speed in MB/s. */
  sample(): number;
}

function timeBatch(run: Run, count: number): number {
  const start = performance.now();
  for (let i = 0; i < count; i++) run();
  return performance.now() - start;
}

/** A timer for a contender, on as much of `fullSize` as it gets through quickly, or the reason that it is not timed. */
async function createTimer(
  workloadOf: (size: number) => Workload,
  index: number,
  fullSize: number,
): Promise<Timer | string> {
  for (let size = Math.min(FIRST_SIZE, fullSize); ; size = Math.min(GROWTH * size, fullSize)) {
    const { bytes, contenders, isRight } = workloadOf(size);
    const run = await contenders[index].prepare();
    if (!isRight(run())) return 'gave a wrong result';
    // One slow run may be no more than a pause of the machine.
    if (size < fullSize && (timeBatch(run, 1) < BATCH_MS || timeBatch(run, 1) < BATCH_MS)) continue;
    // Finding the size of a batch warms the code up as well.
    let count = 1;
    while (timeBatch(run, count) < BATCH_MS) count *= 2;
    return { size, sample: () => (bytes * count) / 1000 / timeBatch(run, count) };
  }
}

/** Each speed is the median of rounds in which the contenders take turns, so that other load slows them all alike. */
export async function measure(
  build: (size: number) => Workload,
  size: number,
  report: ProgressCallback,
): Promise<Measurement[]> {
  const built = new Map<number, Workload>();
  const workloadOf = (bytes: number): Workload => {
    const workload = built.get(bytes) ?? build(bytes);
    built.set(bytes, workload);
    return workload;
  };
  const { contenders } = workloadOf(size);
  let steps = 0;
  const advance = (): void => report(++steps / (contenders.length * (ROUNDS + 1)));

  const entries = [];
  for (const [index, { name, ours }] of contenders.entries()) {
    const timer = await createTimer(workloadOf, index, size).catch(({ message }) => `cannot run here: ${message}`);
    entries.push({ name, ours, timer, speeds: [] as number[] });
    advance();
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { timer, speeds } of entries) {
      if (typeof timer !== 'string') speeds.push(timer.sample());
      advance();
    }
  }
  return entries.map(({ name, ours, timer, speeds }) => {
    if (typeof timer === 'string') return { name, ours, skipReason: timer };
    return { name, ours, size: timer.size, speed: speeds.sort((a, b) => a - b)[ROUNDS >> 1] };
  });
}

export async function benchmark({ name, size }: { name: WorkloadName; size: number }, report: ProgressCallback) {
  const { workloads } = await import('./workloads.js');
  return measure(workloads[name], size, report);
}

// Times the contenders of one case against each other.
//
// A case is { name, bytes?, contenders, targets?, limitMs?, rounds?, notes?, peers? }, or { name, setUp } where making
// the rest is costly: `setUp()` returns it, and is called only if the case is to run.
//   contenders  [{ name, run, check }], ours first. `check(run())` must be true before anything is timed.
//               One with `bytes` of its own works on another amount, and its time is scaled to the case's.
//               One that is timed elsewhere, such as a C program, has `time()` in place of `run` and `check`:
//               it checks its own results and gives milliseconds a call. One that cannot run has `skip`, the reason.
//   targets     { [contender's name]: the least ratio of our speed to theirs }
//   peers       false where every contender is ours, so that a ratio would say nothing
//   limitMs     the longest that our call may take
import { Bench } from 'tinybench';

const ROUNDS = 7;
const ROUND_MS = 40;
const WARM_UP_MS = 100;
/** A sample must be long enough that reading the clock does not show in it. */
const SAMPLE_MS = 0.05;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A loop of its own for each contender: a shared one would reach them all through one slow, polymorphic call. */
function repeater({ name, run }) {
  const body = `let last; for (let i = 0; i < count; i++) last = run(); return last; // ${name} ${Math.random()}`;
  return new Function('run', `return (count) => { ${body}\n};`)(run);
}

/** Checks and warms a contender, and returns a function that times one round of it. */
async function prepare(contender) {
  if (contender.time) return contender.time;
  const verify = async (result) => {
    if (!(await contender.check(result))) throw new Error(`${contender.name} gave a wrong result`);
  };
  await verify(contender.run());

  const repeat = repeater(contender);
  let count = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) {
    const start = performance.now();
    repeat(count);
    if (performance.now() - start < SAMPLE_MS) count *= 2;
  }
  await verify(repeat(1));

  return () => {
    const bench = new Bench({ time: ROUND_MS, iterations: 1, warmup: false, throws: true });
    const [task] = bench.add(contender.name, () => void repeat(count), { async: false }).runSync();
    return task.result.latency.p50 / count;
  };
}

/** The median time of each contender, taken in alternating rounds, and how ours compares. */
export async function measure({
  name,
  bytes,
  contenders,
  targets = {},
  limitMs,
  notes,
  peers = true,
  rounds: count = ROUNDS,
}) {
  const running = contenders.filter((contender) => !contender.skip);
  const timers = [];
  for (const contender of running) timers.push(await prepare(contender));
  const rounds = Array.from({ length: count }, () =>
    timers.map((time, i) => time() * (running[i].bytes ? bytes / running[i].bytes : 1)),
  );
  const results = running.map((contender, i) => ({
    name: contender.name,
    ms: median(rounds.map((round) => round[i])),
    ratio: peers && i > 0 ? median(rounds.map((round) => round[i] / round[0])) : undefined,
    target: targets[contender.name],
  }));
  const skipped = contenders.filter((contender) => contender.skip).map(({ name, skip }) => ({ name, reason: skip }));
  return { name, bytes, limitMs, results, skipped, notes };
}

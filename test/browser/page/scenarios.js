// What jobs.test.js does within a page. Each scenario gives its findings by the name of the job.
import { bytesOf, prepareJobs } from '../../package/consumer/bulk-probe.js';
import * as library from '../../package/consumer/library.js';
import { watchWorkers } from '../../package/consumer/watch-workers.js';

const threads = 2;

const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** Timers stand for all else that a page has to do. */
let turns = 0;
setInterval(() => turns++);

async function forEachJob({ names, length, fileOf }, run) {
  const jobs = await prepareJobs(library, { length, fileOf });
  const findings = {};
  for (const name of names) findings[name] = await run(jobs[name]);
  return findings;
}

/** Makes Files that tell `onRead` of each slice. This thread reads them with no turn of the event loop. */
const instantFiles = (onRead) => (bytes, name) => {
  const file = new File([bytes], name);
  file.slice = (start, end) => {
    const part = bytes.subarray(start, end);
    onRead(part.length);
    return Object.assign(File.prototype.slice.call(file, start, end), { arrayBuffer: async () => part.slice().buffer });
  };
  return file;
};

export const plain = ({ options, prelude, ...inputs }) =>
  forEachJob(inputs, (job) => watchWorkers(() => job(options), prelude));

/** As `plain`, but from a worker. */
export const inOwnWorker = (inputs) =>
  new Promise((resolve, reject) => {
    const worker = new Worker('/worker.js', { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(inputs);
  });

/** Aborts each job once its count of workers of this `kind` is above zero. */
const abortedOnce = (kind, options) => (inputs) =>
  forEachJob(inputs, (job) =>
    watchWorkers((workers) => {
      const controller = new AbortController();
      const onProgress = () => workers[kind] > 0 && controller.abort(new Error('enough'));
      return job({ ...options, signal: controller.signal, onProgress });
    }),
  );

export const aborted = abortedOnce('started', { threads });
export const abortedWhenNested = abortedOnce('nested', { threads: 3 });

/** A destination that fails cancels the stream that is piped to it. */
export const cancelled = (inputs) =>
  forEachJob(inputs, (job) => watchWorkers(() => job({ threads }, () => Promise.reject(new Error('enough')))));

/** The reader stops at its first chunk, until the workers have answered all that they were asked. */
export const slowReader = (inputs) =>
  forEachJob(inputs, async (job) => {
    let stall;
    async function askedWhenIdle(workers) {
      while (workers.answered < workers.asked) await nextTurn();
      return workers.asked;
    }
    const outcome = await watchWorkers((workers) => job({ threads }, () => (stall ??= askedWhenIdle(workers))));
    return { ...outcome, shareAsked: (await stall) / outcome.workers.asked };
  });

/** Counts the turns from a job's first read to its last report. The wait for a worker to be refused is left out. */
export function turning(inputs) {
  let first;
  // Some jobs look at a header before they ask for workers.
  const onRead = (length) => {
    if (length > 2 ** 17) first ??= turns;
  };
  return forEachJob({ ...inputs, fileOf: instantFiles(onRead) }, async (job) => {
    let last;
    first = undefined;
    const outcome = await watchWorkers(() => job({ threads, onProgress: () => (last = turns) }));
    return { ...outcome, turns: last - first };
  });
}

/** Neither the page's timers nor its workers' ever fire. */
export const withoutTimers = ({ options, ...inputs }) =>
  forEachJob(inputs, (job) =>
    watchWorkers(async () => {
      const real = { setTimeout, setInterval, requestAnimationFrame };
      for (const name of Object.keys(real)) globalThis[name] = () => 0;
      try {
        return await job(options);
      } finally {
        Object.assign(globalThis, real);
      }
    }, 'self.setTimeout = self.setInterval = () => 0;'),
  );

/** One chunk that is already in memory goes through each stream, so only the stream itself can let the loop turn. */
export async function streams({ length }) {
  const codec = library.createCodec(library.reedSolomon({ n: 255, k: 223 }), { backend: 'js' });
  const data = bytesOf(length - (length % codec.chunkLength));
  const encoded = codec.encode(data);
  async function through({ readable, writable }, input, expected) {
    const before = turns;
    const [{ value }] = await Promise.all([readable.getReader().read(), writable.getWriter().write(input)]);
    return { turns: turns - before, isRight: library.crc32(value) === library.crc32(expected) };
  }
  return {
    encodeStream: await through(library.encodeStream(codec), data, encoded),
    decodeStream: await through(library.decodeStream(codec), encoded, data),
  };
}

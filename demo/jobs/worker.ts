// The worker's entry: runs one job for each request.
import { type JobReply, type JobRequest, jobs } from './jobs.js';
import type { ProgressCallback } from './task.js';

/** The least time between updates of the progress bar. */
const REPORT_MS = 30;

const reply = (message: JobReply): void => postMessage(message);

addEventListener('message', async ({ data: { name, input } }: MessageEvent<JobRequest>) => {
  let reported = -Infinity;
  const report: ProgressCallback<unknown> = (done, partial) => {
    if (partial === undefined && performance.now() - reported < REPORT_MS) return;
    reported = performance.now();
    reply({ kind: 'progress', done, partial });
  };
  try {
    const job = jobs[name] as (input: unknown, report: ProgressCallback<unknown>) => unknown;
    reply({ kind: 'result', result: await job(input, report) });
  } catch (error) {
    reply({ kind: 'failure', message: (error as Error).message });
  }
});

// The worker's entry: runs one job for each request.
import { benchmark } from '../benchmark/race.js';
import { checksums, distances, identify } from '../checksum/jobs.js';
import { clock, describeCode, factor, transmit, weigh } from '../explore/jobs.js';
import { describeCodec } from '../protect/codecs.js';
import { damageFile, decodeFile, encodeFile } from '../protect/file-jobs.js';
import { repairPicture } from '../protect/picture-job.js';
import type { JobReply, JobRequest, Report } from './protocol.js';

// biome-ignore format: a line a view
export const jobs = {
  checksums, identify, distances,
  describeCodec, encodeFile, damageFile, decodeFile, repairPicture,
  factor, describeCode, weigh, transmit, clock,
  benchmark,
};

/** A progress bar needs no more news than this. */
const REPORT_MS = 30;

const reply = (message: JobReply): void => postMessage(message);

addEventListener('message', async ({ data: { name, input } }: MessageEvent<JobRequest>) => {
  let reported = -Infinity;
  const report: Report<unknown> = (done, partial) => {
    if (partial === undefined && performance.now() - reported < REPORT_MS) return;
    reported = performance.now();
    reply({ kind: 'progress', done, partial });
  };
  try {
    const job = jobs[name] as (input: unknown, report: Report<unknown>) => unknown;
    reply({ kind: 'result', result: await job(input, report) });
  } catch (error) {
    reply({ kind: 'failure', message: (error as Error).message });
  }
});

// The work that would block the page, and so is asked of a worker.
import { benchmark } from '../benchmark/measure.js';
import { checksums, distances, identify, writeC, writeVerilog } from '../checksum/jobs.js';
import { describeCodec } from '../encode/codecs.js';
import { repairPicture } from '../encode/picture-job.js';
import { circuitState, describeCode, factor, findWeights, transmit } from '../explore/jobs.js';

// biome-ignore format: a line a view
export const jobs = {
  checksums, identify, distances, writeC, writeVerilog,
  describeCodec, repairPicture,
  factor, describeCode, findWeights, transmit, circuitState,
  benchmark,
};

// What passes between the page and a worker. The page imports only these types, so it loads none of the jobs.

export type JobName = keyof typeof jobs;
export type InputOf<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export interface JobRequest {
  name: JobName;
  input: unknown;
}

export type JobReply<Result = unknown> =
  | { kind: 'progress'; done: number | undefined; partial?: Result }
  | { kind: 'result'; result: Result }
  | { kind: 'failure'; message: string };

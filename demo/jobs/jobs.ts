// All the work that the page can ask of a worker.
import { benchmark } from '../benchmark/measure.js';
import { checksums, distances, identify, writeC, writeVerilog } from '../checksum/jobs.js';
import { describeCodec } from '../encode/codecs.js';
import { damageFile, decodeFile, encodeFile } from '../encode/file-jobs.js';
import { repairPicture } from '../encode/picture-job.js';
import { circuitState, describeCode, factor, findWeights, transmit } from '../explore/jobs.js';
import { checkSet, createSet, repairSet } from '../repair/jobs.js';

// biome-ignore format: a line a view
export const jobs = {
  checksums, identify, distances, writeC, writeVerilog,
  describeCodec, encodeFile, damageFile, decodeFile, repairPicture,
  createSet, checkSet, repairSet,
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

export type JobReply =
  | { kind: 'progress'; done: number | undefined; partial?: unknown }
  | { kind: 'result'; result: unknown }
  | { kind: 'failure'; message: string };

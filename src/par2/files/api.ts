// The three functions of `cyclic-codes/par2`.

import { checkOptions, wrongType, wrongValue } from '../../common/arguments.js';
import { totalSize } from '../../common/lists.js';
import { withoutPar2Ending } from '../../common/par2-names.js';
import { WorkerPool } from '../../threads/pool.js';
import { canPostBlob } from '../../threads/runtime.js';
import { checkSlicing, SLICING_OPTIONS, type SlicingOptions } from '../create/slicing.js';
import type { Par2Report } from '../report.js';
import type { Source } from '../work/platform.js';
import {
  checkJobOptions,
  JOB_OPTIONS,
  type MemoryOptions,
  type Par2Options,
  type Par2Stage,
} from '../work/progress.js';
import { blobPlatform } from './blob-platform.js';
import { type JobMessage, type JobName, type JobResult, type JobSettings, jobs, type Par2Repair } from './jobs.js';
import { checkFiles } from './sort-files.js';

/** A job on less than this is done before a worker could start. Each file counts for some more. */
const WORKER_BYTES = 2 ** 21;
const FILE_BYTES = 2 ** 14;

const workerScript = async (): Promise<string> => (await import('../generated/blob-worker.js')).default;

/** A worker does the job, and the rest of the `threads` work for that one. Undefined if none can start. */
async function runInWorker<Name extends JobName>(
  job: Name,
  sources: readonly Source[],
  all: JobSettings,
): Promise<JobResult<Name> | undefined> {
  const { signal, onProgress, threads, ...rest } = all;
  const script = await workerScript().catch(() => undefined);
  if (!script) return undefined;
  const pool = new WorkerPool(script);
  const onAbort = (): unknown => pool.close(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  try {
    await pool.growTo(1);
    if (signal?.aborted) throw signal.reason;
    if (pool.size === 0) return undefined;
    const message: JobMessage = { job, sources, settings: { ...rest, threads: threads && threads - 1 }, script };
    return await pool.run(message, { onProgress: ([share, stage]: [number, Par2Stage]) => onProgress?.(share, stage) });
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await pool.close();
  }
}

/** A page's thread has other things to do, so there the whole job moves to a worker. */
async function run<Name extends JobName>(
  job: Name,
  sources: readonly Source[],
  settings: JobSettings,
): Promise<JobResult<Name>> {
  checkJobOptions(settings);
  const workersCanRead = sources.every(({ handle }) => canPostBlob(handle));
  const isLarge = totalSize(sources) + FILE_BYTES * sources.length >= WORKER_BYTES;
  const leavesPage = workersCanRead && 'document' in globalThis && (settings.threads ?? Number(isLarge)) > 0;
  const result = leavesPage ? await runInWorker(job, sources, settings) : undefined;
  const platform = { ...blobPlatform, workersCanRead, workerScript: leavesPage ? undefined : workerScript };
  return result ?? (jobs[job](platform, sources, settings) as Promise<JobResult<Name>>);
}

/** Options of `createPar2`. */
export interface CreatePar2Options extends SlicingOptions, Par2Options, MemoryOptions {
  /** What the set's files are named after. By default the first file's name, without its folders. */
  name?: string;
}

/**
 * The .par2 files of a recovery set for `files`, the index first. A file's `name` is its path within the set.
 *
 * @example
 * const set = await createPar2([photo], { name: 'photos', redundancy: 10 });
 */
export async function createPar2(files: Iterable<File>, options?: CreatePar2Options): Promise<File[]> {
  const { name, ...settings } = checkOptions(options, ['name', ...SLICING_OPTIONS, ...JOB_OPTIONS, 'memory']);
  checkSlicing(settings);
  const sources = checkFiles(files);
  if (name !== undefined && typeof name !== 'string') throw wrongType('name', 'a string', name);
  const stem = name === undefined ? `${sources[0]?.name.split('/').at(-1)}` : withoutPar2Ending(name);
  if (stem === '') throw wrongValue('name', 'more than an ending', name ?? '.par2');
  return run('create', sources, { ...settings, stem });
}

/** Checks data against its recovery set. `files` has the .par2 files and the data together, in any order. */
export async function verifyPar2(files: Iterable<File>, options?: Par2Options): Promise<Par2Report> {
  return run('verify', checkFiles(files), checkOptions(options, JOB_OPTIONS));
}

/**
 * Rebuilds what is damaged or missing among `files`, which are as for `verifyPar2`. If that is impossible it throws an
 * `UncorrectableError`, whose `report` says why.
 *
 * @example
 * const { report, files } = await repairPar2([...set, damagedPhoto]);
 */
export async function repairPar2(files: Iterable<File>, options?: Par2Options & MemoryOptions): Promise<Par2Repair> {
  return run('repair', checkFiles(files), checkOptions(options, [...JOB_OPTIONS, 'memory']));
}

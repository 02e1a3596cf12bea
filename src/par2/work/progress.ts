import { checkCallback, checkInteger, checkSignal } from '../../common/arguments.js';
import { checkThreads, type ThreadOptions } from '../../threads/pool.js';

/** What a job is doing. */
export type Par2Stage = 'reading' | 'protecting' | 'checking' | 'searching' | 'solving' | 'restoring' | 'confirming';

/** Options of every job on a recovery set. */
export interface Par2Options extends ThreadOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called now and then with the share of the job that is done, which rises to 1. */
  onProgress?: (share: number, stage: Par2Stage) => void;
}

/** The option of jobs that compute or use recovery slices. */
export interface MemoryOptions {
  /**
   * The most memory to use, in bytes. More means fewer passes over the data. By default a job stays under 300 MB, but a
   * large one on a disk may take a quarter of the free memory, up to 1 GiB.
   */
  memory?: number;
}

export interface JobOptions extends Par2Options, MemoryOptions {}

export const JOB_OPTIONS = ['signal', 'onProgress', 'threads'] as const;
const MIN_MEMORY = 2 ** 24;

export function checkJobOptions({ signal, onProgress, threads, memory }: JobOptions): void {
  checkCallback('onProgress', onProgress);
  checkSignal(signal);
  checkThreads(threads);
  if (memory !== undefined) checkInteger('memory', memory, MIN_MEMORY);
}

/** The stages of a job, each with the share of the job that is done at its end. */
export type StageEnds = Partial<Record<Par2Stage, number>>;

const SMALLEST_STEP = 0.001;

/** Turns amounts of work into one rising share, and is where an abort takes effect. */
export class JobProgress {
  readonly #options: Par2Options;
  readonly #stageEnds: StageEnds;
  #stage: Par2Stage = 'reading';
  #share = 0;
  #reported = -1;
  #end = 0;
  #sharePerUnit = 0;

  constructor(options: Par2Options, stageEnds: StageEnds) {
    checkJobOptions(options);
    this.#options = options;
    this.#stageEnds = stageEnds;
    this.checkSignal();
  }

  /** Starts a stage, in which `advance` will be given `total` at most. */
  begin(stage: Par2Stage, total: number): void {
    this.#stage = stage;
    this.#share = this.#end;
    this.#end = Math.max(this.#end, this.#stageEnds[stage] ?? 0);
    this.#sharePerUnit = (this.#end - this.#share) / Math.max(total, 1);
    this.#report();
  }

  advance(amount: number): void {
    this.#share = Math.min(this.#end, this.#share + amount * this.#sharePerUnit);
    if (this.#share >= this.#reported + SMALLEST_STEP) this.#report();
    else this.checkSignal();
  }

  /** The job is done, and too late to abort. */
  finish(): void {
    this.#options.onProgress?.(1, this.#stage);
  }

  checkSignal(): void {
    const { signal } = this.#options;
    if (signal?.aborted) throw signal.reason;
  }

  #report(): void {
    this.#reported = this.#share;
    this.#options.onProgress?.(this.#share, this.#stage);
    this.checkSignal();
  }
}

import type { Platform, Source, WorkerPool } from './platform.js';
import { type Par2Options, Progress, type StageEnds } from './progress.js';
import { SourceReader } from './reader.js';
import { runTask, type TaskContext, type TaskInput, type TaskName, type TaskResult } from './tasks.js';

/** Threads take longer to start than hashing less than this does. */
const POOL_BYTES = 24 * 2 ** 20;
/** About how much one task reads, and what it costs to open one more file, in bytes. */
const TASK_BYTES = 2 ** 23;
const OPEN_BYTES = 2 ** 13;

/** One call of the API: its progress, its threads and its open files. */
export class Job implements TaskContext {
  readonly platform: Platform;
  readonly progress: Progress;
  readonly reader: SourceReader;
  readonly #readers: SourceReader[] = [];
  /** For the tasks that this thread runs itself. */
  readonly #context: TaskContext;
  #pool?: WorkerPool;
  #queue: Promise<unknown> = Promise.resolve();
  #pauseAt = 0;
  #closed = false;

  private constructor(platform: Platform, progress: Progress) {
    this.platform = platform;
    this.progress = progress;
    this.reader = this.newReader(true);
    this.#context = { reader: this.newReader(true), advance: this.advance };
  }

  /** Does `work`, and leaves no thread running and no file open, however it ends. */
  static async perform<T>(
    platform: Platform,
    options: Par2Options,
    stageEnds: StageEnds,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    const job = new Job(platform, new Progress(options, stageEnds));
    try {
      const result = await work(job);
      job.progress.finish();
      return result;
    } finally {
      job.#closed = true;
      await Promise.all([job.#pool?.close(), job.#queue]);
      job.closeFiles();
    }
  }

  /** How many tasks can run at once. */
  get threadCount(): number {
    return this.#pool?.size ?? 1;
  }

  newReader(salvaging: boolean): SourceReader {
    const reader = new SourceReader(this.platform, salvaging);
    this.#readers.push(reader);
    return reader;
  }

  /** The sources of which this thread could not read some part. */
  unreadable(): Set<Source> {
    return new Set(this.#readers.flatMap((reader) => [...reader.unreadable]));
  }

  closeFiles(): void {
    for (const reader of this.#readers) reader.close();
  }

  /** Counts work as done. Long loops await this, so that events get their turn and an abort is seen. */
  readonly advance = (amount: number): Promise<void> | undefined => {
    if (this.#closed) throw new Error('the job has ended');
    this.progress.advance(amount);
    if (performance.now() < this.#pauseAt) return undefined;
    return this.platform.pause().then(() => {
      this.#pauseAt = performance.now() + this.platform.pauseEveryMs;
    });
  };

  /** Starts threads if the work ahead is worth it. `bytes` is as many as MD5 would hash in the time of that work. */
  async startThreadsFor(bytes: number): Promise<void> {
    if (bytes >= POOL_BYTES) this.#pool ??= await this.platform.startWorkers?.();
  }

  /** Runs a task on another thread if there is one, and otherwise after those that are waiting. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const here = async (): Promise<unknown> => {
      await this.advance(0);
      return runTask(name, input, this.#context);
    };
    const result = this.#pool?.run(name, input, (amount) => this.progress.advance(amount)) ?? this.#queue.then(here);
    // This also keeps a failure from counting as unhandled before the caller gets to it.
    const settled = result.catch(() => {});
    if (!this.#pool) this.#queue = settled;
    return result as Promise<TaskResult<Name>>;
  }

  /** Whether each check passes. They are grouped into tasks by the bytes that they cover. */
  async check<Name extends 'checkFiles' | 'checkSlices'>(name: Name, checks: TaskInput<Name>): Promise<boolean[]> {
    const groups: (typeof checks)[number][][] = [];
    let [room, total] = [0, 0];
    for (const check of checks) {
      if (room <= 0) {
        groups.push([]);
        room = TASK_BYTES;
      }
      groups[groups.length - 1].push(check);
      const bytes = OPEN_BYTES + ('length' in check ? check.length : check.source.size);
      room -= bytes;
      total += bytes;
    }
    if (groups.length > 1) await this.startThreadsFor(total);
    const results: boolean[][] = await Promise.all(groups.map((group) => this.run(name, group as TaskInput<Name>)));
    return results.flat();
  }
}

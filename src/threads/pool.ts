import { checkInteger } from '../common/arguments.js';
import { errorFrom, type Reply } from './protocol.js';
import { startThread, type Thread } from './runtime.js';

const MAX_THREADS = 64;
/** Queue two tasks for each worker, so that it never waits for the next. */
const TASKS_PER_WORKER = 2;
/** A worker that says nothing for this long is taken to be unable to start. */
const START_TIMEOUT_MS = 10_000;

/** The option of every job that can use workers. */
export interface ThreadOptions {
  /** The number of workers. By default it suits the machine and the job, and 0 is the calling thread. */
  threads?: number;
}

export function checkThreads(threads: unknown): void {
  if (threads !== undefined) checkInteger('threads', threads, 0, MAX_THREADS);
}

export interface TaskOptions {
  /** Buffers in the input that the worker takes over. */
  readonly transfer?: ArrayBuffer[];
  /** No task is queued behind a long one. */
  readonly isLong?: boolean;
  readonly onProgress?: (progress: never) => void;
}

interface Task extends TaskOptions {
  readonly input: unknown;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

interface PoolWorker {
  readonly thread: Thread;
  readonly tasks: Task[];
}

/** Workers that take tasks from one queue. Once a task or a worker fails, every task does. */
export class WorkerPool {
  readonly #workers: PoolWorker[] = [];
  readonly #waiting: Task[] = [];
  #failure?: { reason: unknown };
  readonly #script: string;
  readonly #starting: Promise<void>[] = [];

  /** The workers run `script`, which calls `serve`. */
  constructor(script: string) {
    this.#script = script;
  }

  /** Starts workers until there are `count`. Fewer may start, or none. */
  async growTo(count: number): Promise<void> {
    while (this.#starting.length < count && !this.#failure) this.#starting.push(this.#addWorker());
    await Promise.all(this.#starting);
  }

  /** The number of workers that are running. */
  get size(): number {
    return this.#workers.length;
  }

  /** An input that cannot be sent to a thread fails only its own task. */
  run<Result>(input: unknown, options?: TaskOptions): Promise<Result> {
    if (this.#failure) return Promise.reject(this.#failure.reason);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ ...options, input, resolve: resolve as Task['resolve'], reject });
      this.#dispatch();
    });
  }

  /** Ends every worker. Tasks that are not done fail with `reason`. */
  async close(reason: unknown = new Error('the job has ended')): Promise<void> {
    this.#fail(reason);
    await Promise.all(this.#starting);
    await Promise.all(
      this.#workers.map(({ thread }) => {
        thread.ref?.();
        return thread.terminate();
      }),
    );
  }

  #addWorker(): Promise<void> {
    return new Promise((resolve) => {
      let worker: PoolWorker | undefined;
      let isStarting = true;
      const endStart = (isReady: boolean): void => {
        isStarting = false;
        clearTimeout(timer);
        if (thread && isReady) {
          worker = { thread, tasks: [] };
          this.#workers.push(worker);
          this.#dispatch();
        } else thread?.terminate();
        resolve();
      };
      const timer = setTimeout(endStart, START_TIMEOUT_MS, false);
      const thread = startThread(this.#script, {
        onMessage: (reply) => (isStarting ? endStart(true) : worker && this.#onMessage(worker, reply as Reply)),
        onFailure: (error) => (isStarting ? endStart(false) : worker && this.#fail(error)),
      });
      if (!thread) endStart(false);
    });
  }

  #dispatch(): void {
    for (let depth = 1; depth <= TASKS_PER_WORKER; depth++) {
      for (const { thread, tasks } of this.#workers) {
        while (this.#waiting.length > 0 && tasks.length < depth && !tasks[0]?.isLong) {
          const task = this.#waiting.shift() as Task;
          try {
            thread.postMessage(task.input, task.transfer);
            tasks.push(task);
          } catch (error) {
            task.reject(error);
          }
        }
      }
    }
    // An idle worker must not keep Node alive for a stream that nobody reads to its end.
    for (const { thread, tasks } of this.#workers) tasks.length > 0 ? thread.ref?.() : thread.unref?.();
  }

  #onMessage({ tasks }: PoolWorker, reply: Reply): void {
    if (this.#failure) return;
    try {
      if ('error' in reply) throw errorFrom(reply);
      if ('progress' in reply) tasks[0].onProgress?.(reply.progress as never);
      else if ('result' in reply) tasks.shift()?.resolve(reply.result);
      this.#dispatch();
    } catch (reason) {
      this.#fail(reason);
    }
  }

  #fail(reason: unknown): void {
    this.#failure ??= { reason };
    for (const tasks of [this.#waiting, ...this.#workers.map((worker) => worker.tasks)]) {
      for (const { reject } of tasks.splice(0)) reject(reason);
    }
  }
}

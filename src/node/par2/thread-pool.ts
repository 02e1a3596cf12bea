import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, WorkerPool } from '../../par2/work/platform.js';
import type { TaskName } from '../../par2/work/tasks.js';
import { disk } from './disk.js';

/** A worker runs its tasks in the order that they came. */
export interface Request {
  task: TaskName;
  input: unknown;
}

export type Reply =
  | { amount: number }
  | { result: unknown }
  /** A cloned error keeps only its type and message, so members such as `code` go beside it. */
  | { error: Error; members: object };

/** Each costs memory, and with more the one that reads and hashes the files could not keep them busy. */
const MAX_THREADS = 6;
/** Queue two tasks for each worker, so that it never waits for the next. */
const TASKS_PER_THREAD = 2;

interface Task extends Request {
  advance(amount: number): void;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  readonly tasks: Task[];
}

/** Worker threads that take tasks from one queue. The first failure fails every task. */
class ThreadPool implements WorkerPool {
  readonly #threads: Thread[] = [];
  readonly #waiting: Task[] = [];
  #failure?: { reason: unknown };

  get size(): number {
    return this.#threads.length;
  }

  add(script: string): void {
    const worker = new Worker(script, { eval: true, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } });
    const thread: Thread = { worker, tasks: [] };
    worker.on('message', (reply: Reply) => this.#onMessage(thread, reply));
    worker.on('error', (error) => this.#fail(error));
    worker.on('exit', () => this.#fail(new Error('a worker thread ended before its work did')));
    this.#threads.push(thread);
  }

  run(task: Request['task'], input: unknown, advance: Task['advance']): Promise<unknown> {
    if (this.#failure) return Promise.reject(this.#failure.reason);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ task, input, advance, resolve, reject });
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    this.#fail(new Error('the job has ended'));
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }

  #dispatch(): void {
    for (let depth = 1; depth <= TASKS_PER_THREAD; depth++) {
      for (const { worker, tasks } of this.#threads) {
        const task = tasks.length < depth && this.#waiting.shift();
        if (!task) continue;
        tasks.push(task);
        worker.postMessage({ task: task.task, input: task.input } satisfies Request);
      }
    }
  }

  #onMessage({ tasks }: Thread, reply: Reply): void {
    if (this.#failure) return;
    try {
      if ('error' in reply) throw Object.assign(reply.error, reply.members);
      if ('amount' in reply) tasks[0].advance(reply.amount);
      else tasks.shift()?.resolve(reply.result);
      this.#dispatch();
    } catch (reason) {
      this.#fail(reason);
    }
  }

  #fail(reason: unknown): void {
    this.#failure ??= { reason };
    for (const tasks of [this.#waiting, ...this.#threads.map((thread) => thread.tasks)]) {
      for (const { reject } of tasks.splice(0)) reject(reason);
    }
  }
}

async function startWorkers(): Promise<WorkerPool | undefined> {
  const count = Math.min(availableParallelism(), MAX_THREADS);
  if (count === 1) return undefined;
  const { default: script } = await import('../generated/task-worker.js');
  const pool = new ThreadPool();
  try {
    while (pool.size < count) pool.add(script);
  } catch {
    // Node's permission model may forbid threads, or the system may have no more.
  }
  return pool.size > 0 ? pool : undefined;
}

export const threadedDisk: Platform = { ...disk, startWorkers };

import type { InputOf, JobName, JobReply, JobRequest, ResultOf } from './jobs.js';
import type { Task } from './task.js';

/**
 * The page's end of a worker, for the library's synchronous functions. It takes one job at a time. A busy worker
 * receives no message, so a job is stopped by ending its worker.
 */
export class JobWorker {
  #worker: Worker | undefined;

  task<Name extends JobName>(name: Name, input: InputOf<Name>): Task<ResultOf<Name>> {
    return ({ signal, report }) =>
      new Promise((resolve, reject) => {
        this.#worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
        const worker = this.#worker;
        const terminate = (reason: unknown): void => {
          worker.terminate();
          if (this.#worker === worker) this.#worker = undefined;
          reject(reason);
        };
        signal.addEventListener('abort', () => terminate(signal.reason));
        worker.onerror = ({ message }) => terminate(new Error(message ?? 'The worker could not be loaded.'));
        worker.onmessage = ({ data }: MessageEvent<JobReply<ResultOf<Name>>>) => {
          if (data.kind === 'progress') report(data.done, data.partial);
          else if (data.kind === 'result') resolve(data.result);
          else reject(new Error(data.message));
        };
        worker.postMessage({ name, input } satisfies JobRequest);
      });
  }
}

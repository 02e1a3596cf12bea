// How the commands run a job on a recovery set.
import { InvalidArgumentError, Option } from 'commander';
import type { Par2Options } from '../../node/index.js';
import { STOP_SIGNALS } from '../io/failure.js';
import { byteSize } from '../io/options.js';
import { Progress } from '../io/progress.js';

export function memoryOption(): Option {
  const description = 'the most to use, such as 500M (default: 300M, or for a large job up to 1G)';
  return new Option('--memory <size>', description).argParser((text) => {
    const bytes = byteSize(text);
    if (bytes < 2 ** 24) throw new InvalidArgumentError('It must be at least 16M.');
    return bytes;
  });
}

/** Runs a job under a progress bar. A signal aborts it, and ends the process once the job has cleared up. */
export async function withProgress<T>(label: string, job: (options: Par2Options) => Promise<T>): Promise<T> {
  const progress = new Progress(label, 1);
  const controller = new AbortController();
  const abort = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of STOP_SIGNALS) process.once(signal, abort);
  try {
    return await job({
      signal: controller.signal,
      onProgress: (share, stage) => progress.show(share, `${stage} ${label}`),
    });
  } finally {
    progress.clear();
    for (const signal of STOP_SIGNALS) process.off(signal, abort);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}

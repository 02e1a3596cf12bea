// A thread of a pool.
import { parentPort } from 'node:worker_threads';
import { SourceReader } from '../../par2/work/reader.js';
import { runTask } from '../../par2/work/tasks.js';
import { disk } from './disk.js';
import type { Reply, Request } from './thread-pool.js';

const REPORT_BYTES = 2 ** 22;

const reply = (message: Reply): void => parentPort?.postMessage(message);
const reader = new SourceReader(disk, true);
let unreported = 0;
let queue = Promise.resolve();

function advance(amount: number): undefined {
  unreported += amount;
  if (unreported < REPORT_BYTES) return;
  reply({ amount: unreported });
  unreported = 0;
}

async function serve({ task, input }: Request): Promise<void> {
  try {
    reply({ result: await runTask(task, input, { reader, advance }).finally(() => reader.close()) });
  } catch (error) {
    reply({ error: error as Error, members: { ...(error as Error) } });
  }
}

parentPort?.on('message', (request: Request) => {
  queue = queue.then(() => serve(request));
});

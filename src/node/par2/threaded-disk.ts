import type { Platform } from '../../par2/work/platform.js';
import { disk } from './disk.js';

/** Not in disk.ts, which the worker's own script includes. */
export const threadedDisk: Platform = {
  ...disk,
  workerScript: async () => (await import('../generated/task-worker.js')).default,
};

// A worker for recovery sets on Blobs. It does a whole job, or tasks for the thread that does one.
import { serve } from '../../threads/protocol.js';
import type { Par2Stage } from '../work/progress.js';
import { type TaskMessage, taskRunner } from '../work/tasks.js';
import { blobPlatform } from './blob-platform.js';
import { type JobMessage, jobs } from './jobs.js';

const runTask = taskRunner(blobPlatform);

serve((message: JobMessage | TaskMessage, channel) => {
  if (!('job' in message)) return runTask(message, channel);
  const { job, sources, settings, script } = message;
  const platform = { ...blobPlatform, workersCanRead: true, workerScript: async () => script };
  const onProgress = (share: number, stage: Par2Stage): void => channel.report([share, stage]);
  return jobs[job](platform, sources, { ...settings, onProgress });
});

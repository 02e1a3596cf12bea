// A worker for bulk tasks. It serves one job, and so one codec.
import { buildCodec } from '../codec/recipe.js';
import { streamsBlobs } from '../common/blobs.js';
import { Pacer } from '../common/pacer.js';
import { serve } from '../threads/protocol.js';
import { runTask, type TaskContext, type TaskMessage } from './tasks.js';

const streams = streamsBlobs() ? { buffer: new Uint8Array(0), cursors: [] } : undefined;
const context: TaskContext = { pacer: new Pacer(), streams };

serve(async (message: TaskMessage, { transfer }) => {
  context.codec ??= message.recipe && buildCodec(message.recipe);
  const result = await runTask(message, context);
  transfer.push(...result.outputs.map(({ buffer }) => buffer));
  return result;
});

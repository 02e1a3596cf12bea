import type { Command } from 'commander';
import { joinBlobs, type ShardDamage } from '../../bulk/index.js';
import { reasonFor } from '../../node/files/errors.js';
import { FileBlob } from '../../node/files/file-blob.js';
import { expandWildcards } from '../../node/files/windows.js';
import { plural } from '../../text/phrases.js';
import { openDestination, refuseTerminal, replacesInput } from '../io/destination.js';
import { beginChecking, fail, UsageError, warn } from '../io/failure.js';
import { Progress } from '../io/progress.js';

async function run(given: string[], { output }: { output: string }): Promise<void> {
  refuseTerminal(output);
  // Shards are there to be lost, so one that cannot be opened is no failure.
  const shards = expandWildcards(given).flatMap((name) => {
    try {
      return { name, blob: FileBlob.open(name), damaged: 0 };
    } catch (error) {
      warn(`${name}: passed over: ${reasonFor(error)}`);
      return [];
    }
  });
  const replaced = shards.find(({ name }) => replacesInput(name, output));
  if (replaced) throw new UsageError(`the output would replace ${replaced.name}, which is among the shards`);

  let progress: Progress | undefined;
  const onProgress = (done: number, total: number): void => {
    progress ??= new Progress('joining', total);
    progress.update(done);
  };
  const onDamage = ({ shard, isStranger, pieces }: ShardDamage): void => {
    if (isStranger) warn(`${shards[shard].name}: passed over: it is no shard of the same data`);
    shards[shard].damaged += pieces.length;
  };
  const destination = await openDestination(output);
  beginChecking();
  try {
    const blobs = shards.map(({ blob }) => blob.asBlob());
    for await (const bytes of joinBlobs(blobs, { onProgress, onDamage })) await destination.write(bytes);
  } catch (error) {
    return fail(reasonFor(error));
  } finally {
    progress?.clear();
    for (const { name, damaged } of shards)
      if (damaged > 0) warn(`${name}: ${plural(damaged, 'piece')} damaged or cut off`);
  }
  await destination.commit();
}

export function define(command: Command): void {
  command
    .description('put a file together from its shard files')
    .argument('<shards...>', 'the shard files, in any order')
    .option('-o, --output <file>', 'the output; - for standard output', '-')
    .action(run);
}

import { basename } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { splitBlob } from '../../bulk/index.js';
import { createShardCodec } from '../../index.js';
import { FileBlob } from '../../node/files/file-blob.js';
import { inFolder } from '../../node/files/path.js';
import { plural, printable } from '../../text/phrases.js';
import { type Destination, openDestination } from '../io/destination.js';
import { UsageError } from '../io/failure.js';
import { inputSize } from '../io/input.js';
import { print } from '../io/output.js';
import { Progress } from '../io/progress.js';

interface Options {
  shards: { dataShards: number; parityShards: number };
  output?: string[];
}

function shardCounts(text: string): Options['shards'] {
  const [, dataShards = 0, parityShards = 0] = (/^(\d+)\+(\d+)$/.exec(text.replaceAll(' ', '')) ?? []).map(Number);
  if (dataShards > 0 && parityShards > 0 && dataShards + parityShards <= 256) return { dataShards, parityShards };
  throw new InvalidArgumentError('It must be two counts such as 4+2, each at least 1 and together at most 256.');
}

async function run(input: string, { shards, output: folders }: Options): Promise<void> {
  if (input === '-' || inputSize(input) === undefined) {
    throw new UsageError('the input must be the name of a regular file, since every shard states its length');
  }
  if (folders?.includes('-')) throw new UsageError('shards are several files, so -o takes a folder and not -');
  const names = Array.from({ length: shards.dataShards + shards.parityShards }, (_, place) => {
    const stem = folders ? inFolder(folders[place % folders.length], basename(input)) : input;
    return `${stem}.${place}.shard`;
  });
  const blob = FileBlob.open(input);
  const destinations: Destination[] = [];
  for (const name of names) destinations.push(await openDestination(name));

  const progress = new Progress(input, blob.size);
  const outputs = destinations.map(({ write, flush }) => new WritableStream<Uint8Array>({ write, close: flush }));
  await splitBlob(blob.asBlob(), createShardCodec(shards), outputs, {
    onProgress: (done) => progress.update(done),
  }).finally(() => progress.clear());
  if (blob.hasChanged()) throw new Error(`${input} changed while it was being read`);
  // No file is replaced until all are on disk.
  for (const destination of destinations) await destination.commit();
  const range = `${printable(names[0])} to ${printable(names[names.length - 1])}`;
  print(`Wrote ${range}. Any ${plural(shards.dataShards, 'shard')} of the ${names.length} will do.`);
}

export function define(command: Command): void {
  command
    .description('cut a file into shard files, of which some may be lost')
    .argument('<file>', 'the input')
    .requiredOption('--shards <k+m>', 'such as 4+2: any 4 of 6 files give the input back', shardCounts)
    .option(
      '-o, --output <folder>',
      'where the files go; give it again to deal them over several folders (default: beside the input)',
      (folder: string, folders: string[] = []) => [...folders, folder],
    )
    .action(run);
}

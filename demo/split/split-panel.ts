// Splits a file into shard files, whenever the file or the counts change.
import { createShardCodec } from 'cyclic-codes';
import { splitBlob } from 'cyclic-codes/bulk';
import { type OutputFiles, savePrompt, writeFiles } from '../jobs/output-files.js';
import { JobRunner } from '../jobs/runner.js';
import { bulkOptions, type Task } from '../jobs/task.js';
import { copyable } from '../page/copy-button.js';
import { byId, hint, verdict } from '../page/dom.js';
import { DownloadLinks, downloadList } from '../page/downloads.js';
import { DropZone } from '../page/drop-zone.js';
import { readInteger } from '../page/fields.js';
import { formatQuantity, shellWord } from '../page/format.js';
import type { Fault } from './shard-row.js';

const MAX_SHARDS = 256;

/** The faults that the sample's shards start with, so that the join has something to show. */
const SAMPLE_FAULTS: readonly Fault[] = ['none', 'lost', 'none', 'damaged'];

/** Numbered lines, enough of them that each shard has several pieces. */
function sampleFile(): File {
  const lines = Array.from({ length: 30_000 }, (_, i) => `This is line ${i + 1} of the sample, whole and in place.\n`);
  return new File([lines.join('')], 'sample.txt');
}

/** Starts the panel. `onShards` gets each set of shard files, and an empty one while there is none. */
export function splitPanel(onShards: (shards: File[], faults?: readonly Fault[]) => void): void {
  const [dataInput, parityInput] = [byId('split-k', HTMLInputElement), byId('split-m', HTMLInputElement)];
  const zone = new DropZone(byId('split-file', HTMLInputElement), update);
  const runner = new JobRunner('split');
  const downloads = new DownloadLinks();

  function update(faults?: readonly Fault[]): void {
    const { file } = zone;
    const dataShards = readInteger(dataInput);
    parityInput.max = String(MAX_SHARDS - (dataShards ?? 1));
    const parityShards = readInteger(parityInput);
    runner.clear();
    downloads.revoke();
    onShards([]);
    if (!file || !dataShards || !parityShards) return;

    const names = Array.from({ length: dataShards + parityShards }, (_, place) => `${file.name}.${place}.shard`);
    const plan = { names, size: (file.size * names.length) / dataShards };
    const split: Task<OutputFiles> = (context) =>
      writeFiles(plan, context.signal, (writes) => {
        const outputs = writes.map((write) => new WritableStream({ write }));
        return splitBlob(file, createShardCodec({ dataShards, parityShards }), outputs, bulkOptions(context));
      });
    const show = ({ files, isSaved }: OutputFiles): void => {
      byId('split-output').replaceChildren(
        verdict('good', `Split into ${formatQuantity(files.length, 'shard')}. Any ${dataShards} of them will do.`),
        ...(isSaved ? [hint(`Saved as ${names[0]} to ${names.at(-1)}`)] : downloadList(downloads, files)),
        copyable('the split command', `cyclic split ${shellWord(file.name)} --shards ${dataShards}+${parityShards}`),
      );
      onShards(files, faults);
    };
    runner.runTask(split, show, savePrompt(plan));
  }

  for (const input of [dataInput, parityInput]) input.addEventListener('input', () => update());
  zone.setFile(sampleFile());
  update(SAMPLE_FAULTS);
}

// Makes a recovery set for the files that are dropped.
import { createPar2 } from 'cyclic-codes/par2';
import { JobRunner } from '../jobs/runner.js';
import { par2Options, type Task } from '../jobs/task.js';
import { byId, verdict } from '../page/dom.js';
import { DownloadLinks, downloadList } from '../page/downloads.js';
import { readInteger } from '../page/fields.js';
import { formatQuantity } from '../page/format.js';
import { MultiDropZone } from '../page/multi-drop-zone.js';

export function createPanel(): void {
  const redundancyInput = byId('create-redundancy', HTMLInputElement);
  const zone = new MultiDropZone('create', update);
  const runner = new JobRunner('create');
  const downloads = new DownloadLinks();

  function update(): void {
    const { files } = zone;
    const redundancy = readInteger(redundancyInput);
    runner.clear();
    downloads.revoke();
    if (files.length === 0 || !redundancy) return;
    // As the command does, it takes its name from the first file or folder.
    const name = `${files[0].name.split('/')[0]}.par2`;
    const create: Task<File[]> = (context) => createPar2(files, { name, redundancy, ...par2Options(context) });
    runner.runTask(create, (set) => {
      const summary = `The set protects ${formatQuantity(files.length, 'file')}. Keep all of it beside them.`;
      byId('create-output').replaceChildren(verdict('good', summary), ...downloadList(downloads, set));
    });
  }

  redundancyInput.addEventListener('input', update);
}

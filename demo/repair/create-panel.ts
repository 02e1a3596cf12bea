// Makes a recovery set for the files that are dropped.
import { JobRunner } from '../jobs/runner.js';
import { byId, verdict } from '../page/dom.js';
import { DownloadLinks, downloadList } from '../page/downloads.js';
import { readInteger } from '../page/fields.js';
import { formatQuantity } from '../page/format.js';
import { MultiDropZone } from './multi-drop-zone.js';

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
    runner.run('createSet', { files, redundancy }, (set) => {
      const summary = `The set protects ${formatQuantity(files.length, 'file')}. Keep all of it beside them.`;
      byId('create-output').replaceChildren(verdict('good', summary), ...downloadList(downloads, set));
    });
  }

  redundancyInput.addEventListener('input', update);
}

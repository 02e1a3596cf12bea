// Checks dropped files against their recovery set, and repairs them.

import { type Par2FileReport, type Par2Repair, type Par2Report, repairPar2, verifyPar2 } from 'cyclic-codes/par2';
import { hasPar2Ending } from '../../src/text/phrases.js';
import { JobRunner } from '../jobs/runner.js';
import { par2Options } from '../jobs/task.js';
import { byId, element, scrollRegion, verdict } from '../page/dom.js';
import { DownloadLinks, downloadList } from '../page/downloads.js';
import { asSentence, formatCount, formatQuantity } from '../page/format.js';
import { MultiDropZone } from '../page/multi-drop-zone.js';
import { strip } from '../page/strip.js';

const MAX_ROWS = 200;

function sliceStrip({ slices, lostSlices }: Par2FileReport, mark: 'lost' | 'restored'): HTMLElement {
  const label = `${formatQuantity(slices - lostSlices.length, 'slice')} sound, ${formatCount(lostSlices.length)} ${mark}`;
  return strip(slices, lostSlices, mark, label);
}

function fileRow(file: Par2FileReport, isRepaired: boolean): HTMLElement {
  const { name, status, reason } = file;
  const state = isRepaired && status !== 'intact' ? `repaired; it was ${status}` : status;
  return element(
    'li',
    {},
    element('div', { className: 'row' }, element('strong', {}, name), element('small', {}, state)),
    sliceStrip(file, isRepaired ? 'restored' : 'lost'),
    ...(reason && !isRepaired ? [element('small', {}, asSentence(reason))] : []),
  );
}

/** Lists a set's files, each with a strip that shows its slices. Files that are not intact come first. */
function sliceMap(files: Par2FileReport[], isRepaired: boolean): HTMLElement {
  const sorted = files.toSorted((a, b) => Number(a.status === 'intact') - Number(b.status === 'intact'));
  const rows = sorted.slice(0, MAX_ROWS).map((file) => fileRow(file, isRepaired));
  if (files.length > MAX_ROWS)
    rows.push(element('li', {}, `And ${formatQuantity(files.length - MAX_ROWS, 'more file')}.`));
  return scrollRegion(element('ul', { className: 'slice-map scroll' }, ...rows), 'Files of the set');
}

function reportVerdict({ status, missingSlices, recoverySlices, neededSlices }: Par2Report): HTMLElement {
  if (status === 'intact') return verdict('good', 'Every file is intact.');
  const counts = `Slices lost: ${formatCount(missingSlices)}. Recovery slices: ${formatCount(recoverySlices)}.`;
  if (status === 'repairable') return verdict('doubtful', `${counts} The damage can be repaired.`);
  const remedy =
    neededSlices > 0
      ? `A repair takes ${formatQuantity(neededSlices, 'more recovery slice')}. Add the rest of the set, or any copies of the files.`
      : 'The set cannot restore a file of which it has only the checksum.';
  return verdict('bad', `${counts} ${remedy}`);
}

/** Names in a set are relative to its folder, so if that folder was dropped, its name is removed from each path. */
function fromSetFolder(files: File[]): File[] {
  const names = new Set(files.map(({ name }) => name));
  const [folder = ''] = [...names]
    .filter(hasPar2Ending)
    .map((name) => name.slice(0, name.lastIndexOf('/') + 1))
    .sort((a, b) => a.length - b.length);
  return files.map((file) => {
    const name = file.name.slice(folder.length);
    return file.name.startsWith(folder) && !names.has(name) ? new File([file], name) : file;
  });
}

export function repairPanel(): void {
  const zone = new MultiDropZone('repair', check);
  const runner = new JobRunner('repair');
  const downloads = new DownloadLinks();
  const result = byId('repair-result');

  function showRepair({ report, files }: Par2Repair): void {
    const [restored, rebuilt] = [formatQuantity(report.missingSlices, 'slice'), formatQuantity(files.length, 'file')];
    const summary = `Restored ${restored}, and rebuilt ${rebuilt}. Every slice matches its MD5 in the set.`;
    result.replaceChildren(sliceMap(report.files, true), verdict('good', summary), ...downloadList(downloads, files));
  }

  function showReport(report: Par2Report): void {
    result.replaceChildren(sliceMap(report.files, false), reportVerdict(report));
    if (report.damagedVolumes.length > 0) {
      result.append(verdict('doubtful', `The set itself is damaged, in ${report.damagedVolumes.join(', ')}.`));
    }
    if (report.status !== 'repairable') return;
    const repair = element('button', { id: 'repair-run', type: 'button', className: 'primary' }, 'Repair');
    repair.addEventListener('click', () =>
      runner.runTask((context) => repairPar2(fromSetFolder(zone.files), par2Options(context)), showRepair),
    );
    result.append(repair);
  }

  function check(): void {
    runner.clear();
    downloads.revoke();
    if (zone.files.length > 0)
      runner.runTask((context) => verifyPar2(fromSetFolder(zone.files), par2Options(context)), showReport);
  }
}

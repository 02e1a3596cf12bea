// The PAR2 view's work.
import { createPar2, type Par2Repair, type Par2Report, repairPar2, verifyPar2 } from 'cyclic-codes/par2';
import type { ProgressCallback } from '../jobs/progress.js';

export function createSet(
  { files, redundancy }: { files: File[]; redundancy: number },
  report: ProgressCallback,
): Promise<File[]> {
  // As the command does, it takes its name from the first file or folder.
  const [name] = files[0].name.split('/');
  return createPar2(files, { name: `${name}.par2`, redundancy, onProgress: (share) => report(share) });
}

/** Names in a set are relative to its folder, so if that folder was dropped, its name is removed from each path. */
function fromSetFolder(files: File[]): File[] {
  const names = new Set(files.map(({ name }) => name));
  const [folder = ''] = [...names]
    .filter((name) => /\.par2$/i.test(name))
    .map((name) => name.slice(0, name.lastIndexOf('/') + 1))
    .sort((a, b) => a.length - b.length);
  return files.map((file) => {
    const name = file.name.slice(folder.length);
    return file.name.startsWith(folder) && !names.has(name) ? new File([file], name) : file;
  });
}

export const checkSet = (files: File[], report: ProgressCallback): Promise<Par2Report> =>
  verifyPar2(fromSetFolder(files), { onProgress: (share) => report(share) });

export const repairSet = (files: File[], report: ProgressCallback): Promise<Par2Repair> =>
  repairPar2(fromSetFolder(files), { onProgress: (share) => report(share) });

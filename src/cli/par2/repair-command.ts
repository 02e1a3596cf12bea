import { basename } from 'node:path';
import { isatty } from 'node:tty';
import type { Command } from 'commander';
import { STANDARD_ERROR, STANDARD_INPUT, writeError } from '../../node/files/descriptors.js';
import { SyncFile } from '../../node/files/read.js';
import { type RepairFailure, type RepairResult, repairFiles, verifyFiles } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { memoryOption, withProgress } from './job.js';
import { verdict } from './report.js';
import { addSetArguments, forEachSet, type Outcome, type SetOptions } from './sets.js';

interface Options extends SetOptions {
  purge?: boolean;
  keepNewer?: boolean;
  memory?: number;
}

function outcomeLines({ report, files, backups }: RepairResult, keepNewer = false): string[] {
  const lines = [report.status === 'intact' ? verdict(report) : `Repaired ${plural(files.length, 'file')}.`];
  if (backups.length === 1) lines.push(`The damaged file is kept as ${basename(backups[0])}.`);
  if (backups.length > 1) lines.push(`The damaged files are kept under names such as ${basename(backups[0])}.`);
  const newer = report.files.filter((file) => file.newer).length;
  if (keepNewer && newer > 0) lines.push(`Left ${plural(newer, 'newer file')} alone.`);
  return lines;
}

/** Asks at the terminal whether to keep files that may have been edited, if there are any. */
async function wantsNewerKept(paths: string[], base: string | undefined): Promise<boolean> {
  const { files } = await withProgress(paths[0], (job) => verifyFiles(paths, { base, ...job }));
  const newer = files.filter((file) => file.newer);
  if (newer.length === 0) return false;
  for (const { name } of newer) writeError(`${printable(name)}\n`);
  writeError(`${plural(newer.length, 'file')} changed after the set was written. Destroy those changes? [y/N] `);
  const answer = Buffer.alloc(1024);
  return !/^\s*y/i.test(answer.toString('utf8', 0, new SyncFile(STANDARD_INPUT).readNext(answer)));
}

async function repairOne(paths: string[], { base, purge, memory, keepNewer }: Options): Promise<Outcome> {
  if (purge && !keepNewer && isatty(STANDARD_INPUT) && isatty(STANDARD_ERROR))
    keepNewer = await wantsNewerKept(paths, base);
  try {
    const result = await withProgress(paths[0], (job) =>
      repairFiles(paths, { base, purge, memory, keepNewer, ...job }),
    );
    return { report: result.report, lines: outcomeLines(result, keepNewer) };
  } catch (error) {
    const { report, files = [], backups = [], otherErrors = [] } = error as Partial<RepairFailure>;
    const lines = report && files.length > 0 ? outcomeLines({ report, files, backups }, keepNewer) : [];
    return { report, lines, errors: [error, ...otherErrors] };
  }
}

export function define(command: Command): void {
  addSetArguments(command.description('rebuild damaged and missing files from their PAR2 recovery set'))
    .option('--keep-newer', 'leave alone the files that were modified after the set was written')
    .option('--purge', 'keep no backups of the damaged files')
    .addOption(memoryOption())
    .action((set: string, more: string[], options: Options) =>
      forEachSet([set, ...more], options, (paths) => repairOne(paths, options)),
    );
}

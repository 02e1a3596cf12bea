import { basename } from 'node:path';
import type { Command } from 'commander';
import { expandWildcards } from '../../node/files/windows.js';
import { type RepairFailure, type RepairResult, repairFiles } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { beginChecking, failWith } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import { memoryOption, withProgress } from './job.js';
import { addSetArguments, failOnOtherSets, printFaults, type SetOptions, verdict } from './report.js';

function printOutcome({ report, files, backups }: RepairResult): void {
  print(report.status === 'intact' ? verdict(report) : `Repaired ${plural(files.length, 'file')}.`);
  if (backups.length === 0) return;
  const example = printable(basename(backups[0]));
  print(
    backups.length === 1
      ? `The damaged file is kept as ${example}.`
      : `The damaged files are kept under names such as ${example}.`,
  );
}

async function run(
  first: string,
  rest: string[],
  options: SetOptions & { purge?: boolean; memory?: number },
): Promise<void> {
  const { json, ...settings } = options;
  const [set, ...more] = expandWildcards([first, ...rest]);
  beginChecking();
  const show = json ? printJson : printFaults;
  try {
    const result = await withProgress(set, (job) => repairFiles([set, ...more], { ...settings, ...job }));
    show(result.report);
    failOnOtherSets(more, result.report);
    if (!json) printOutcome(result);
  } catch (error) {
    const { report, files = [], backups = [], otherErrors = [] } = error as Partial<RepairFailure>;
    if (report) show(report);
    if (report && files.length > 0 && !json) printOutcome({ report, files, backups });
    for (const each of [error, ...otherErrors]) failWith(each);
  }
}

export function define(command: Command): void {
  addSetArguments(command.description('rebuild damaged and missing files from their PAR2 recovery set'))
    .option('--purge', 'keep no backups of the damaged files')
    .addOption(memoryOption())
    .action(run);
}

import { basename } from 'node:path';
import type { Command } from 'commander';
import { type Par2Report, repairFiles } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { beginChecking } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import { addSetArguments, failOnOtherSets, printFaults, type SetOptions, verdict } from './report.js';
import { withProgress } from './with-progress.js';

async function run(
  set: string,
  more: string[],
  { base, json, purge }: SetOptions & { purge?: boolean },
): Promise<void> {
  beginChecking();
  const show = json ? printJson : printFaults;
  const { report, files, backups } = await withProgress(set, (options) =>
    repairFiles([set, ...more], { base, purge, ...options }),
  ).catch((error: { report?: Par2Report }) => {
    if (error.report) show(error.report);
    throw error;
  });
  show(report);
  failOnOtherSets(more, report);
  if (json) return;
  print(report.status === 'intact' ? verdict(report) : `Repaired ${plural(files.length, 'file')}.`);
  if (backups.length === 0) return;
  const example = printable(basename(backups[0]));
  print(
    backups.length === 1
      ? `The damaged file is kept as ${example}.`
      : `The damaged files are kept under names such as ${example}.`,
  );
}

export function define(command: Command): void {
  addSetArguments(command.description('rebuild damaged and missing files from their PAR2 recovery set'))
    .option('--purge', 'keep no backups of the damaged files')
    .action(run);
}

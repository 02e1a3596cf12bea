import type { Command } from 'commander';
import { expandWildcards } from '../../node/files/windows.js';
import { verifyFiles } from '../../node/index.js';
import { beginChecking, FAILURE } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import { withProgress } from './job.js';
import { addSetArguments, failOnOtherSets, printFaults, type SetOptions, verdict } from './report.js';

async function run(first: string, rest: string[], { base, json }: SetOptions): Promise<void> {
  const [set, ...more] = expandWildcards([first, ...rest]);
  beginChecking();
  const report = await withProgress(set, (options) => verifyFiles([set, ...more], { base, ...options }));
  if (json) {
    printJson(report);
  } else {
    printFaults(report);
    print(verdict(report));
  }
  failOnOtherSets(more, report);
  if (report.status !== 'intact') process.exitCode = FAILURE;
}

export function define(command: Command): void {
  addSetArguments(command.description('check files against their PAR2 recovery set')).action(run);
}

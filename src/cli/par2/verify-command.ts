import type { Command } from 'commander';
import { verifyFiles } from '../../node/index.js';
import { FAILURE } from '../io/failure.js';
import { withProgress } from './job.js';
import { verdict, weaknesses } from './report.js';
import { addSetArguments, forEachSet, type SetOptions } from './sets.js';

function run(set: string, more: string[], options: SetOptions & { strict?: boolean }): Promise<void> {
  return forEachSet([set, ...more], options, async (paths) => {
    const report = await withProgress(paths[0], (job) => verifyFiles(paths, { base: options.base, ...job }));
    const isIntact = report.status === 'intact';
    if (!isIntact) process.exitCode = FAILURE;
    const found = options.strict ? weaknesses(report) : [];
    const errors = found.length > 0 ? [new Error(`the set needs an update: ${found.join(', ')}`)] : [];
    // Among many lines, or in a job that discards them, the set that fails must stand out.
    if (options.all && !isIntact) errors.unshift(new Error(`files are not intact, and the set is ${report.status}`));
    return { report, lines: [verdict(report)], errors };
  });
}

export function define(command: Command): void {
  addSetArguments(command.description('check files against their PAR2 recovery set'))
    .option('--strict', 'also fail on a damaged or lost volume, no recovery slices, or a file that is not in the set')
    .action(run);
}

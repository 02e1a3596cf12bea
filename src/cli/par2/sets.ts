// What `verify` and `repair` share: their arguments, and going through one set or all.
import { basename } from 'node:path';
import type { Command } from 'commander';
import { reasonFor } from '../../node/files/errors.js';
import { walk } from '../../node/files/folders.js';
import { escapeStrayBytes, inFolder } from '../../node/files/path.js';
import { isSameFile, stat, tryStat } from '../../node/files/stat.js';
import { expandWildcards } from '../../node/files/windows.js';
import type { Par2Report } from '../../node/index.js';
import { hasPar2Ending, printable, stemOf } from '../../text/phrases.js';
import { beginChecking, describeFailure, fail, failWith } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import { printFaults, warnOfSet } from './report.js';

export interface SetOptions {
  base?: string;
  json?: boolean;
  all?: boolean;
}

/** What came of one set. */
export interface Outcome {
  report?: Par2Report;
  /** Lines for standard output, after the report's faults. */
  lines?: string[];
  /** What makes the command fail. */
  errors?: unknown[];
}

export function addSetArguments(command: Command): Command {
  return command
    .argument('<set>', 'any .par2 file of the set, or the file or folder that it is named after')
    .argument('[more...]', 'other files and folders to search for renamed files, pieces and volumes')
    .option('--all', 'take every set in or under the paths')
    .option('--base <folder>', "the folder that the set's names start from (default: the set's own)")
    .option('--json', 'print the report as JSON');
}

/** One file of each set in or under the paths: its index, if that is there. */
function findSets(paths: readonly string[]): string[] {
  const sets = new Map<string, string>();
  const add = (path: string): void => {
    const stem = stemOf(path);
    if (hasPar2Ending(basename(path)) && path.length < (sets.get(stem)?.length ?? Number.POSITIVE_INFINITY))
      sets.set(stem, path);
  };
  for (const path of paths) {
    try {
      if (!stat(path).isDirectory()) add(path);
      else {
        for (const { name, type, error } of walk(path)) {
          const found = name ? inFolder(path, name) : path;
          if (error) fail(`${found}: ${reasonFor(error)}`);
          else if (type?.isFile() || tryStat(found)?.isFile()) add(found);
        }
      }
    } catch (error) {
      failWith(error);
    }
  }
  return [...sets.values()];
}

/** `work` is given a set's file, and then what else to search. */
export async function forEachSet(
  given: string[],
  options: SetOptions,
  work: (paths: string[]) => Promise<Outcome>,
): Promise<void> {
  const { all, json, base } = options;
  const paths = expandWildcards(given);
  const jobs = all ? findSets(paths).map((set) => [set]) : [paths];
  if (jobs.length === 0) fail(`no recovery set is in or under ${paths.join(', ')}`);
  const reports: object[] = [];
  beginChecking();
  for (const [set, ...more] of jobs) {
    const {
      report,
      lines = [],
      errors = [],
    } = await work([set, ...more]).catch((error): Outcome => ({ errors: [error] }));
    // `verify *.par2` must not pass for a check of every set.
    const other = more.find((path) => report?.foreignVolumes.some((name) => name === path || isSameFile(name, path)));
    if (all) reports.push({ set, ...(report ?? { status: 'unusable', reason: describeFailure(errors[0]) }) });
    else if (json && report) printJson(report);
    const prefix = all ? `${set}: ` : '';
    if (!json && report) {
      printFaults(report, { set, base, prefix, isSearched: more.length > 0 });
      for (const line of lines) print(printable(escapeStrayBytes(prefix + line)));
    }
    if (report) warnOfSet(report, prefix);
    for (const error of errors) all ? fail(`${set}: ${describeFailure(error)}`) : failWith(error);
    if (other) fail(`${other} belongs to another set, which takes a run of its own`);
  }
  if (all && json) printJson(reports);
}

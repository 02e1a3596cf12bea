// What `verify` and `repair` share: their arguments, and a report in plain words.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Par2Report } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { fail } from '../io/failure.js';
import { print } from '../io/output.js';

export interface SetOptions {
  base?: string;
  json?: boolean;
}

export function addSetArguments(command: Command): Command {
  return command
    .argument('<set>', 'any .par2 file of the set')
    .argument('[more...]', 'other files and folders to search for renamed files, pieces and volumes')
    .option('--base <folder>', "the folder that the set's names start from (default: the set's own)")
    .option('--json', 'print the report as JSON');
}

/** One line for each thing that is wrong. */
export function printFaults({ files, damagedVolumes, foreignVolumes }: Par2Report): void {
  const lines = [
    ...files.filter(({ reason }) => reason).map(({ name, status, reason }) => `${name}: ${status}: ${reason}`),
    ...damagedVolumes.map((name) => `${name}: damaged: only its whole packets are used`),
    ...foreignVolumes.map((name) => `${name}: not checked: it belongs to another set`),
  ];
  if (lines.length > 0) print(lines.map(printable).join('\n'));
}

/** `verify *.par2` must not pass for a check of every set. */
export function failOnOtherSets(more: readonly string[], { foreignVolumes }: Par2Report): void {
  const foreign = new Set(foreignVolumes.map((name) => resolve(name)));
  const other = more.find((path) => foreign.has(resolve(path)));
  if (other) fail(`${other} belongs to another set, which takes a run of its own`);
}

export function verdict({ status, files, missingSlices, recoverySlices, neededSlices }: Par2Report): string {
  const atHand = `${plural(recoverySlices, 'recovery slice')} at hand`;
  if (status === 'intact') return `${plural(files.length, 'file')} intact, with ${atHand}.`;
  const count = files.filter(({ reason }) => reason).length;
  const found = `${count} of ${plural(files.length, 'file')} not intact: ${plural(missingSlices, 'slice')} lost, ${atHand}.`;
  if (status === 'repairable') return `${found} Repair is possible.`;
  if (neededSlices === 0) return `${found} A file that has only its checksum in the set cannot be repaired.`;
  return `${found} Repair is not possible without ${plural(neededSlices, 'more recovery slice')}.`;
}

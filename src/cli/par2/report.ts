// What `verify` and `repair` share: their arguments, and a report in plain words.

import type { Command } from 'commander';
import { isSameFile } from '../../node/files/stat.js';
import type { Par2FileReport, Par2Report } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { fail, warn } from '../io/failure.js';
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

function faultLines({ name, status, reason, blocked, storedAs }: Par2FileReport): string[] {
  return [
    ...(reason ? [`${name}: ${blocked ? 'not checked' : status}: ${reason}`] : []),
    ...(storedAs ? [`${name}: this disk cannot hold that name, so here it is ${storedAs}`] : []),
  ];
}

/** One line for each thing that is wrong. */
export function printFaults({ files, damagedVolumes, foreignVolumes, unreadable, wrongRecovery }: Par2Report): void {
  for (const { name, reason } of unreadable) warn(`${name}: not searched: ${reason}`);
  const lines = [
    ...files.flatMap(faultLines),
    ...damagedVolumes.map((name) => `${name}: damaged: only its whole packets are used`),
    ...foreignVolumes.map((name) => `${name}: not checked: it belongs to another set`),
  ];
  if (lines.length > 0) print(lines.map(printable).join('\n'));
  if (wrongRecovery) warn('a recovery slice is wrong in spite of its checksum, so others were used; make the set anew');
}

/** `verify *.par2` must not pass for a check of every set. */
export function failOnOtherSets(more: readonly string[], { foreignVolumes }: Par2Report): void {
  const other = more.find((path) => foreignVolumes.some((name) => name === path || isSameFile(name, path)));
  if (other) fail(`${other} belongs to another set, which takes a run of its own`);
}

export function verdict({ status, files, missingSlices, recoverySlices, neededSlices }: Par2Report): string {
  const atHand = `${plural(recoverySlices, 'recovery slice')} at hand`;
  if (status === 'intact') return `${plural(files.length, 'file')} intact, with ${atHand}.`;
  const count = files.filter(({ reason }) => reason).length;
  const found = `${count} of ${plural(files.length, 'file')} not intact: ${plural(missingSlices, 'slice')} lost, ${atHand}.`;
  if (status === 'repairable') return `${found} Repair is possible.`;
  const blocked = files.filter((file) => file.blocked).length;
  if (neededSlices === 0 && blocked > 0) {
    return `${found} ${plural(blocked, 'file')} cannot be checked or repaired${count > blocked ? ', but the rest can' : ''}.`;
  }
  if (neededSlices === 0) return `${found} A file that has only its checksum in the set cannot be repaired.`;
  return `${found} Repair is not possible without ${plural(neededSlices, 'more recovery slice')}.`;
}

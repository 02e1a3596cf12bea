import { type Command, InvalidArgumentError, Option } from 'commander';
import { expandWildcards } from '../../node/files/windows.js';
import { protectFiles } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { UsageError, warn } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';
import { print, printJson } from '../io/output.js';
import { memoryOption, withProgress } from './job.js';

interface Options {
  output?: string;
  base?: string;
  redundancy?: number;
  sliceSize?: number;
  recoverySlices?: number;
  memory?: number;
  json?: boolean;
}

function percentage(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)%?$/.test(text))
    throw new InvalidArgumentError('It must be a percentage, such as 10 or 2.5.');
  return Number.parseFloat(text);
}

async function run(paths: string[], { json, ...settings }: Options): Promise<void> {
  if (settings.output === '-') throw new UsageError('a set is several files, so -o takes a name and not -');
  const result = await withProgress(paths[0], (options) =>
    protectFiles(expandWildcards(paths), { ...settings, ...options }),
  );
  const { files, protectedFiles, skipped, unportable, slices, sliceSize, recoverySlices } = result;
  for (const name of skipped) warn(`${name}: left out, as it is a link or a special file`);
  for (const { name, reason } of unportable) warn(`${name}: protected, but ${reason}`);
  if (json) return printJson(result);
  print(`Protected ${plural(protectedFiles.length, 'file')}, in ${plural(slices, 'slice')} of ${sliceSize} bytes.`);
  const volumes = `${plural(files.length - 1, 'volume')} with ${plural(recoverySlices, 'recovery slice')}`;
  print(`Wrote ${printable(files[0])}, and ${volumes}.`);
}

export function define(command: Command): void {
  command
    .description('write a PAR2 recovery set for files and folders')
    .argument('<paths...>', 'files, and folders to take whole')
    .option('-o, --output <set>', "the set's name (default: the first path with .par2 added)")
    .option('-r, --redundancy <percent>', 'how much of the data can be restored (default: 5)', percentage)
    .option('-s, --slice-size <bytes>', 'a multiple of 4 (default: what gives about 2,000 slices)', wholeNumber)
    .addOption(
      new Option('-c, --recovery-slices <count>', 'how many slices can be restored, in place of -r')
        .argParser(wholeNumber)
        .conflicts('redundancy'),
    )
    .option('--base <folder>', "the folder that the set's names start from (default: the set's own)")
    .addOption(memoryOption())
    .option('--json', 'print the result as JSON')
    .action(run);
}

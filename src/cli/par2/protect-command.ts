import { type Command, InvalidArgumentError, Option } from 'commander';
import { withSlashes } from '../../node/files/path.js';
import { expandWildcards } from '../../node/files/windows.js';
import { type ProtectChanges, type ProtectOptions, type ProtectResult, protectFiles } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { FAILURE, UsageError, warn } from '../io/failure.js';
import { byteSize, wholeNumber } from '../io/options.js';
import { print, printJson } from '../io/output.js';
import { memoryOption, withProgress } from './job.js';

type Options = Omit<ProtectOptions, 'output'> & { output?: string; json?: boolean };

/** A smaller set is not worth a word about its size. */
const NOTABLE_BYTES = 2 ** 16;

function percentage(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)%?$/.test(text))
    throw new InvalidArgumentError('It must be a percentage, such as 10 or 2.5.');
  return Number.parseFloat(text);
}

function sizeInWords(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0
    ? plural(bytes, 'byte')
    : `${Number((bytes / 1000 ** power).toPrecision(3))} ${'KMGT'[power - 1]}B`;
}

/** The options that would shrink a set that is far larger than its redundancy. */
function waysToShrink({
  files,
  protectedFiles,
  slices,
  sliceSize,
  recoverySlices,
  dataSize,
  setSize,
}: ProtectResult): string[] {
  const [wanted, recovery] = [(dataSize * recoverySlices) / slices, recoverySlices * sliceSize];
  if (!(setSize > 2 * wanted + NOTABLE_BYTES)) return [];
  const ways = files.length > 2 && setSize - recovery > wanted ? ['--volumes 1'] : [];
  // A slice costs 20 bytes in each of three descriptions. This size makes those about as large as one slice.
  const larger = 2 ** Math.ceil(Math.log2(60 * dataSize) / 2);
  const smaller = 2 ** Math.max(2, Math.floor(Math.log2(dataSize / slices)));
  if (slices > 4 * protectedFiles.length && 60 * slices > wanted && larger > sliceSize)
    ways.push(`--slice-size ${larger}`);
  else if (recovery > 2 * wanted && dataSize / smaller + protectedFiles.length < 32768)
    ways.push(`--slice-size ${smaller}`);
  return ways;
}

function printChanges({ added, moved, edited, rotted, gone, excluded, backups }: ProtectChanges): void {
  const lists = {
    new: added,
    'newer than the set': edited,
    'damaged, and no newer than the set': rotted,
    'gone or unreadable': gone,
    excluded,
    'left out, as it is a damaged copy': backups,
  };
  for (const { from, to } of moved) print(printable(`${from}: moved to ${to}`));
  for (const [what, names] of Object.entries(lists)) for (const name of names) print(printable(`${name}: ${what}`));
}

function printResult(result: ProtectResult): void {
  const { files, protectedFiles, slices, sliceSize, recoverySlices, dataSize, setSize, changes } = result;
  if (changes) printChanges(changes);
  if (files.length === 0) {
    print(`The set is up to date, with ${plural(protectedFiles.length, 'file')} intact.`);
    return;
  }
  print(`Protected ${plural(protectedFiles.length, 'file')}, in ${plural(slices, 'slice')} of ${sliceSize} bytes.`);
  const volumes = `${plural(files.length - 1, 'volume')} with ${plural(recoverySlices, 'recovery slice')}`;
  print(`Wrote ${printable(files[0])}, and ${volumes}.`);
  const ways = waysToShrink(result);
  const advice = ways.length > 0 ? ` It would be smaller with ${ways.join(' ')}.` : '';
  print(`The set takes ${sizeInWords(setSize)}, for ${sizeInWords(dataSize)} of data.${advice}`);
}

async function run(paths: string[], { json, ...settings }: Options): Promise<void> {
  if (settings.output === '-') throw new UsageError('a set is several files, so -o takes a name and not -');
  if (settings.force && !settings.update) throw new UsageError('--force goes with --update');
  const protecting = withProgress(paths[0], (job) => protectFiles(expandWildcards(paths), { ...settings, ...job }));
  const result = await protecting.catch((error: { changes?: ProtectChanges }) => {
    // First, since a closed pipe may end the process at the next write.
    process.exitCode = FAILURE;
    if (error.changes) json ? printJson({ changes: error.changes }) : printChanges(error.changes);
    throw error;
  });
  for (const name of result.skipped) warn(`${name}: left out, as it is a link or a special file`);
  for (const { name, reason } of result.unportable) warn(`${name}: protected, but ${reason}`);
  (json ? printJson : printResult)(result);
}

export function define(command: Command): void {
  command
    .description('write a PAR2 recovery set for files and folders')
    .argument('<paths...>', 'files, and folders to take whole')
    .option('-o, --output <set>', "the set's name (default: the first path with .par2 added)")
    .option('-r, --redundancy <percent>', 'how much of the data can be restored (default: 5)', percentage)
    .option(
      '-s, --slice-size <bytes>',
      'a multiple of 4, or such as 64K (default: what gives about 2,000 slices)',
      byteSize,
    )
    .addOption(
      new Option('-c, --recovery-slices <count>', 'how many slices can be restored, in place of -r')
        .argParser(wholeNumber)
        .conflicts('redundancy'),
    )
    .option('--update', 'verify the set, then take in new, moved and newer files; with no set, make one')
    .option('--force', 'update even if files are damaged or gone')
    .option(
      '--exclude <pattern>',
      "leave out what matches, such as '*.tmp'; it may be given again",
      (pattern: string, patterns: string[] = []) => [...patterns, withSlashes(pattern)],
    )
    .option('--volumes <count>', 'this many of equal size (default: with 1, 2, 4 … recovery slices)', wholeNumber)
    .option('--base <folder>', "the folder that the set's names start from (default: the set's own)")
    .addOption(memoryOption())
    .option('--json', 'print the result as JSON')
    .action(run);
}

import { type Command, InvalidArgumentError, Option } from 'commander';
import { crcCatalogue, createCrc } from '../../crc/index.js';
import { withSlashes } from '../../node/files/path.js';
import { expandWildcards } from '../../node/files/windows.js';
import { UsageError } from '../io/failure.js';
import { wordSize } from '../io/options.js';
import { type CheckOptions, checkLists } from './check/check.js';
import { crcFromOption, modelOption } from './model-option.js';
import { type FilesOptions, sumFiles } from './sum/files.js';
import { type InlineOptions, sumInline } from './sum/inline.js';
import { isSwap } from './sum/multi-hasher.js';
import { FORMATS } from './sum/result.js';

interface Options extends InlineOptions, FilesOptions, CheckOptions {
  model: string;
  check?: boolean;
}

const INLINE = ['text', 'hex', 'bits'];
/** What leaves no list of lines to be written. */
const NO_LINES = [...INLINE, 'check', 'json'];
const CHECK_GROUP = 'With --check:';

function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError('It must be an encoding of the web, such as windows-1251, ibm866 or shift_jis.');
  }
}

async function run(files: string[], options: Options, command: Command): Promise<void> {
  const stray = command.options.find(
    (option) => option.helpGroupHeading === CHECK_GROUP && option.attributeName() in options,
  );
  if (stray && !options.check) throw new UsageError(`${stray.long} goes with --check`);
  if (options.sfv && options.format !== 'hex') throw new UsageError(`--sfv writes hex, not ${options.format}`);
  if (options.tag && options.binary === false) throw new UsageError('--tag has no mark for text mode; leave out -t');

  if (!isSwap(options.swap)) options.swap = undefined;
  const crcs = options.all ? crcCatalogue.map(({ name }) => createCrc(name)) : [crcFromOption(options.model)];
  const paths = files.length > 0 ? expandWildcards(files).map(withSlashes) : [options.recursive ? '.' : '-'];
  if (options.check) return checkLists(paths, crcs[0], options);
  if (!INLINE.some((key) => key in options)) return sumFiles(paths, crcs, options);
  if (files.length > 0) throw new UsageError(`give the data in place or in files, not both; received "${files[0]}"`);
  sumInline(crcs, options);
}

export function define(command: Command): void {
  const add = (flags: string, description: string, conflicts: string[] = []): Option => {
    const option = new Option(flags, description).conflicts(conflicts);
    command.addOption(option);
    return option;
  };
  /** Of the flags that set one key, the last counts, as in `sha256sum`. */
  const sets = (flag: string, key: keyof Options, value: unknown): unknown =>
    command.on(`option:${flag}`, () => command.setOptionValue(key, value));

  command
    .description('print or check the CRCs of files')
    .argument('[files...]', 'files to sum, or with --check lists to verify; none or - for standard input')
    .addOption(modelOption())
    .addOption(new Option('--format <format>', 'how a CRC is written').choices(FORMATS).default('hex'))
    .action(run);
  add('--all', 'show every model of the catalogue', ['model', 'check']);
  add('--swap <bytes>', 'first reverse each word of 2, 4 or 8 bytes', ['bits']).argParser(wordSize);
  add('-r, --recursive', 'take every file under each folder', INLINE);
  add('--text <text>', 'sum this text, as UTF-8', ['hex', 'bits', 'check']);
  add('--hex <hex>', 'sum these bytes', ['bits', 'check']);
  add('--bits <bits>', 'sum these bits, the first to be sent first', ['check']);
  add('--json', 'print JSON');
  add('-c, --check', "verify this command's output, .sfv files, or files with a CRC in their name");

  command.optionsGroup('Forms of list:');
  add('--sfv', 'write "name CRC", as in an .sfv file', [...NO_LINES, 'all', 'tag', 'binary', 'zero']);
  add('--tag', 'write "MODEL (name) = crc"', NO_LINES);
  add('-t', 'write "crc  name", the default', [...NO_LINES, 'sfv']);
  add('-b, --binary', 'write "crc *name"', NO_LINES);
  add('-z, --zero', 'end each line with a zero byte, and escape no name', NO_LINES);
  sets('t', 'binary', false);
  sets('tag', 'binary', true);

  command.optionsGroup(CHECK_GROUP);
  add('--quiet', 'print only the failures');
  add('--status', 'print no results: the exit status tells', ['json']);
  add('-w, --warn', 'name each line that cannot be read');
  add('--strict', 'fail on a line that cannot be read, as is the default');
  add('--ignore-missing', 'pass over files that do not exist');
  add('--encoding <name>', "the list's code page, such as windows-1251").argParser(encodingName);
  for (const flag of ['quiet', 'status', 'warn']) sets(flag, 'verbosity', flag);
}

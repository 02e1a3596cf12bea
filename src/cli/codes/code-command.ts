import { type Command, Option } from 'commander';
import type { CyclicCode, WordDecodeOptions } from '../../index.js';
import { readWord, showWord } from '../../text/words.js';
import { UsageError } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';
import { print, printJson, printTable } from '../io/output.js';
import { announced } from '../io/progress.js';
import { addCodeOptions, type CodeOptions, codeFrom, refuseOptions } from './code-options.js';
import { Description, SHORT_CODE } from './description.js';

interface Options extends CodeOptions {
  encode?: string;
  decode?: string;
  method?: WordDecodeOptions['method'];
  maxBurst?: number;
  systematic?: boolean;
  full?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command.description('describe a code, or encode or decode one word').argument('[name]', 'the code, as for --code');
  addCodeOptions(command)
    .addOption(new Option('--encode <message>', 'encode k symbols, lowest power first').conflicts(['decode', 'full']))
    .addOption(new Option('--decode <word>', 'decode n symbols, lowest power first; ? is an erasure').conflicts('full'))
    .addOption(new Option('--method <method>', 'the decoder').choices(['table', 'meggitt', 'algebraic']))
    .addOption(
      new Option('--max-burst <length>', 'correct one burst, in place of scattered errors')
        .argParser(wholeNumber)
        .conflicts('method'),
    )
    .option('--systematic', 'show the matrices in systematic form')
    .option('--no-systematic', 'encode and decode with c = m·g')
    .option('--full', `show h, the dual, the weights and the matrices above n = ${SHORT_CODE} too`)
    .option('--json', 'print JSON')
    .action(run);
}

function run(name: string | undefined, options: Options): void {
  if (name !== undefined) refuseOptions(options, ['code'], 'names a second code');
  if (options.decode === undefined) refuseOptions(options, ['method', 'maxBurst'], 'needs --decode');
  const code = codeFrom({ ...options, code: name ?? options.code });
  if (!code) throw new UsageError('name a code, such as golay, bch:15,5 or rs:255,223');

  if (options.encode !== undefined) encode(code, options.encode, options);
  else if (options.decode !== undefined) decode(code, options.decode, options);
  else if (options.json) printJson(new Description(code, options).toJson());
  else new Description(code, options).print();
}

function encode(code: CyclicCode, text: string, { systematic, json }: Options): void {
  const message = readWord('--encode', text, code.field).symbols;
  const codeword = code.encode(message, { systematic });
  if (json) printJson({ message, codeword });
  else print(showWord(codeword, code.field));
}

function decode(code: CyclicCode, text: string, { method, maxBurst, systematic, json }: Options): void {
  const { symbols, erasures } = readWord('--decode', text, code.field, true);
  if (maxBurst !== undefined && erasures.length > 0) throw new UsageError('--max-burst takes a word without erasures');
  const options = maxBurst === undefined ? { method, erasures, systematic } : { maxBurst, systematic };
  const decoded = announced('decoding', () => code.decode(symbols, options));
  const result = { syndrome: code.syndrome(symbols), ...decoded };
  if (json) {
    printJson({ ...result, erasures });
    return;
  }
  printTable([
    ...(['syndrome', 'codeword', 'message'] as const).map((key) => [key, showWord(result[key], code.field)]),
    ['corrected', result.corrected.join(', ') || 'nothing'],
  ]);
}

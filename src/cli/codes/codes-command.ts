import type { Command } from 'commander';
import { type CyclicCode, countCyclicCodes, cyclicCodes, factorXnMinusOne } from '../../index.js';
import { showFactor } from '../../text/phrases.js';
import { UsageError } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';
import { print, printJson, printTable } from '../io/output.js';
import { Progress } from '../io/progress.js';
import { distanceOf, showDistance, showField } from './code-facts.js';
import { addFieldOptions, type FieldOptions, fieldFrom } from './code-options.js';

interface Options extends FieldOptions {
  k?: number;
  limit?: number;
  json?: boolean;
}

const DEFAULT_ROWS = 256;
/** Limits on rows times n: the default, and the most that --limit may ask for. */
const DEFAULT_SYMBOLS = 2 ** 18;
const MAX_SYMBOLS = 2 ** 22;
/** The codewords that the rows of a table may enumerate between them, which keeps it to seconds. */
const TABLE_WORDS = 2 ** 27;

export function define(command: Command): void {
  command
    .description('factor x^n - 1 and list the cyclic codes of length n')
    .argument('<n>', 'the length', wholeNumber);
  addFieldOptions(command)
    .option('--k <k>', 'only the codes of this dimension', wholeNumber)
    .option('--limit <rows>', `the most codes to list (default: ${DEFAULT_ROWS}, fewer above n = 1024)`, wholeNumber)
    .option('--json', 'print JSON')
    .action(run);
}

function take(codes: Iterable<CyclicCode>, limit: number): { listed: CyclicCode[]; complete: boolean } {
  const listed: CyclicCode[] = [];
  for (const code of codes) {
    if (listed.length === limit) return { listed, complete: false };
    listed.push(code);
  }
  return { listed, complete: true };
}

function run(n: number, options: Options): void {
  const field = fieldFrom(options);
  const count = countCyclicCodes(n, field);
  const { k, limit = Math.min(DEFAULT_ROWS, Math.floor(DEFAULT_SYMBOLS / n)) } = options;
  if (limit * n > MAX_SYMBOLS && count * BigInt(n) > MAX_SYMBOLS) {
    throw new UsageError(`--limit must be at most ${Math.floor(MAX_SYMBOLS / n)} for this length; received ${limit}`);
  }
  const { listed, complete } = take(cyclicCodes(n, field, { k }), limit);
  const factors = factorXnMinusOne(n, field).map(({ factor, multiplicity }) => ({ factor: `${factor}`, multiplicity }));
  const progress = new Progress('finding distances', listed.length, 'codes');
  const codes = listed.map((code, done) => {
    progress.update(done);
    return { k: code.k, ...distanceOf(code, TABLE_WORDS / listed.length), generator: `${code.generator}` };
  });
  progress.clear();
  if (options.json) {
    printJson({ n, field, factors, count, complete, codes });
    return;
  }

  print(`x^${n} - 1 = ${factors.map(showFactor).join('')}`);
  const chosen = k !== undefined && complete ? `, ${codes.length || 'none'} with k = ${k}` : '';
  print(`${count} cyclic codes of length ${n} over ${showField(field)}${chosen}`);
  if (codes.length > 0) {
    print();
    printTable([['k', 'd', 'generator'], ...codes.map((row) => [`${row.k}`, showDistance(row), row.generator])]);
  }
  if (codes.some(({ exact }) => !exact)) print('\n≥ marks a lower bound. `cyclic code` searches further for one code.');
  if (!complete)
    print(`\nThese are the first ${codes.length}. Use --limit${k === undefined ? ' or --k' : ''} for others.`);
}

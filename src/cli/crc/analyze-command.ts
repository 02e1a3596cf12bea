import type { Command } from 'commander';
import { analyzeCrc } from '../../index.js';
import { modelAsJson, modelLine } from '../../text/model-line.js';
import { plural, showFactor } from '../../text/phrases.js';
import { UsageError } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';
import { print, printJson, printTable } from '../io/output.js';
import {
  type DistanceAtLength,
  type DistanceRow,
  distanceAt,
  distancesOf,
  type Guarantees,
  guaranteesOf,
} from './detection.js';
import { crcFromOption } from './model-option.js';

/** Formats a fraction that is a power of two, such as "1 in 256". */
function oneIn(share: number): string {
  const bits = Math.round(-Math.log2(share));
  return bits === 0 ? 'all' : `1 in ${bits > 16 ? `2^${bits}` : 2 ** bits}`;
}

function printAlgebra({ polynomial, factors, period }: Guarantees): void {
  const irreducible = factors.length === 1 && factors[0].multiplicity === 1;
  printTable([
    ['Polynomial', polynomial],
    ['Factors', irreducible ? 'irreducible' : factors.map(showFactor).join(' ')],
    ['Period', `${period}`],
  ]);
}

function printGuarantees({ detectsSingleErrors, detectsOddErrors, bursts }: Guarantees): void {
  if (!detectsSingleErrors) {
    print('This CRC does not depend on the message, and detects no error in it.');
    return;
  }
  const { alwaysDetected, missedNext, missedLonger } = bursts;
  print('At any length it detects:');
  print(`  every ${detectsOddErrors ? 'odd number of flipped bits' : 'single flipped bit (not every odd number)'}`);
  print(`  every burst of up to ${plural(alwaysDetected, 'bit')}`);
  print(`It misses ${oneIn(missedNext)} bursts of ${alwaysDetected + 1} bits, and ${oneIn(missedLonger)} longer ones.`);
}

function printDistances(distances: DistanceRow[]): void {
  // Of the distances that hold up to the same length, show only the greatest.
  const rows = distances.filter(
    ({ maxDataBits, exact }, i) => distances[i + 1]?.maxDataBits !== maxDataBits || distances[i + 1].exact !== exact,
  );
  const length = ({ maxDataBits, exact }: DistanceRow): string => {
    if (maxDataBits === Number.MAX_SAFE_INTEGER) return 'more than 2^53 bits';
    const bytes = maxDataBits < 8 ? '' : ` (${plural(Math.floor(maxDataBits / 8), 'byte')})`;
    return `${exact ? '' : 'at least '}${plural(maxDataBits, 'bit')}${bytes}`;
  };
  printTable([
    ['Distance', 'Always detects', 'Longest message, without its CRC'],
    ...rows.map((row) => [`${row.distance}`, `up to ${row.distance - 1} flipped bits`, length(row)]),
  ]);
  if (rows.some(({ maxDataBits, exact }) => !exact && maxDataBits < Number.MAX_SAFE_INTEGER)) {
    print('"At least" marks a lower bound: the search reached its limit of work there.');
  }
}

function printAtLength({ dataBits, distance, exact }: DistanceAtLength): void {
  const detected =
    distance > 1 ? `every error of up to ${plural(distance - 1, 'bit')} is detected` : 'a single flipped bit can pass';
  const missed = exact && distance > 1 ? `, and some of ${distance} bits are not` : '';
  print(`With ${plural(dataBits, 'bit')} of data the distance is ${exact ? '' : 'at least '}${distance}:`);
  print(`  ${detected}${missed}`);
}

function run(text: string, { length, json }: { length?: number; json?: boolean }): void {
  if (length === 0) throw new UsageError('--length must be at least 1 bit; received 0');
  const { model } = crcFromOption(text);
  const analysis = analyzeCrc(model);
  const guarantees = guaranteesOf(analysis);
  if (json) {
    const distances = distancesOf(analysis);
    printJson({
      model: modelAsJson(model),
      ...guarantees,
      distances,
      atLength: length && distanceAt(analysis, length),
    });
    return;
  }

  print(model.name ?? modelLine(model));
  printAlgebra(guarantees);
  print();
  printGuarantees(guarantees);
  const distances = distancesOf(analysis);
  if (distances.length > 0) {
    print();
    printDistances(distances);
  }
  if (length) {
    print();
    printAtLength(distanceAt(analysis, length));
  }
}

export function define(command: Command): void {
  command
    .description('show which errors a CRC detects, and at what lengths')
    .argument('<model>', 'a name, or a line such as "width=16 poly=0x1021"')
    .option('-l, --length <bits>', 'also give the distance for a message of this many bits', wholeNumber)
    .option('--json', 'print JSON')
    .action(run);
}

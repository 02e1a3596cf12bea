import type { Command } from 'commander';
import { type CrcModel, crcCatalogue, createCrc } from '../../crc/index.js';
import { hexParameter, modelAsJson } from '../../text/model-line.js';
import { fail, warn } from '../io/failure.js';
import { printJson, printTable } from '../io/output.js';
import { modelsMirroring } from './model-option.js';

const COLUMNS = ['name', 'width', 'poly', 'init', 'refin', 'refout', 'xorout', 'check', 'aliases'];

const normalize = (text: string): string => text.toLowerCase().replace(/[\s\p{P}]/gu, '');

/** The models whose polynomial is the mirror of `filter`, with a note that says so. */
function mirroredModels(filter: string): CrcModel[] {
  const digits = /^\s*(?:0x)?([\da-f]+)\s*$/i.exec(filter)?.[1];
  if (digits === undefined) return [];
  const models = modelsMirroring(BigInt(`0x${digits}`));
  const polys = new Set(models.map(({ poly, width }) => hexParameter(poly, width)));
  if (polys.size > 0) warn(`note: 0x${digits.toLowerCase()} is the mirror of ${[...polys].join(' and ')}`);
  return models;
}

/** `-m` takes names that the catalogue lacks, and crc32b is also the start of other models' names. */
function noteOtherName(filter: string, matches: readonly CrcModel[]): void {
  try {
    const { model } = createCrc(filter);
    if (!matches.includes(model)) warn(`note: -m ${filter} means ${model.name}`);
  } catch {
    // The filter is no model's name.
  }
}

function run(filter = '', { json }: { json?: boolean }): void {
  const matches = crcCatalogue.filter(({ name, aliases, poly, width }) =>
    [name, ...aliases, hexParameter(poly, width)].some((text) => normalize(text).includes(normalize(filter))),
  );
  noteOtherName(filter, matches);
  const models = (matches.length > 0 ? matches : mirroredModels(filter)).map(modelAsJson);
  // First, since a closed pipe may end the process at the next write.
  if (models.length === 0) fail(`no model matches "${filter}"`);
  if (json) printJson(models);
  else if (models.length > 0)
    printTable([COLUMNS, ...models.map((model) => COLUMNS.map((key) => [model[key]].flat().join(', ')))]);
}

export function define(command: Command): void {
  command
    .description('list the catalogue of CRC models')
    .argument('[filter]', 'part of a name, an alias or a polynomial, or a mirrored polynomial')
    .option('--json', 'print JSON')
    .action(run);
}

// Finds a model of the catalogue by any spelling of any of its names.
import { describe } from '../common/arguments.js';
import { type CatalogueModel, crcCatalogue } from './catalogue.js';

/** The models that an ambiguous name may mean: libraries disagree on these names. */
function ambiguousModels(key: string): string[] | undefined {
  const ecma = ['CRC-64/ECMA-182', 'CRC-64/XZ'];
  if (key === 'CRC16CCITT' || key === 'CRCCCITT') return ['CRC-16/KERMIT', 'CRC-16/IBM-3740', 'CRC-16/XMODEM'];
  if (key === 'CRC64') return [...ecma, 'CRC-64/GO-ISO', 'CRC-64/NVME'];
  return key === 'CRC64ECMA' ? ecma : undefined;
}

/** What PHP and coreutils call CRC-32. It is no alias in the catalogue. */
const CRC32B = 'CRC32B';

/** Keys are cut to this length, which exceeds every name and bounds the cost of the edit distances. */
const MAX_KEY_LENGTH = 40;

const keyOf = (name: string): string => name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, '');

let index: Map<string, CatalogueModel> | undefined;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** The three names nearest to `key` by edit distance. A name that contains `key` counts as very near. */
function nearestNames(key: string, models: Map<string, CatalogueModel>): string[] {
  const scored = [...models].map(([other, { name }]) => ({
    name,
    distance: editDistance(key, other) / (other.includes(key) ? MAX_KEY_LENGTH : 1),
  }));
  return [...new Set(scored.sort((a, b) => a.distance - b.distance).map(({ name }) => name))].slice(0, 3);
}

export function modelNamed(name: string): CatalogueModel {
  const key = keyOf(name);
  const meanings = ambiguousModels(key);
  if (meanings) {
    throw new RangeError(`libraries disagree on the model ${describe(name)}; name one of ${meanings.join(', ')}`);
  }
  index ??= new Map(
    crcCatalogue.flatMap((model) => [model.name, ...model.aliases].map((each) => [keyOf(each), model])),
  );
  const model = index.get(key === CRC32B ? 'CRC32' : key);
  if (model) return model;
  if (key.includes('STM32')) {
    throw new RangeError(
      `no CRC model is named ${describe(name)}; an STM32's CRC unit is CRC-32/MPEG-2 over 32-bit words, ` +
        'so reverse each 4 bytes first, as "cyclic crc -m CRC-32/MPEG-2 --swap 4" does',
    );
  }
  const nearest = nearestNames(key.slice(0, MAX_KEY_LENGTH), index).join(', ');
  throw new RangeError(`no CRC model is named ${describe(name)}; the nearest names are ${nearest}`);
}

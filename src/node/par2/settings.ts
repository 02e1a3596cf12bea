// What a set remembers of how it was made, for updates and strict checks. It is JSON in a packet that other programs
// ignore, and docs/par2.md defines it. A set is someone else's input, so a packet that is not well formed is ignored.
import { basename } from 'node:path';
import { wrongType, wrongValue } from '../../common/arguments.js';
import { checkSlicing, type SlicingOptions } from '../../par2/create/slicing.js';
import { withoutPadding } from '../../par2/format/bodies.js';
import { whyUnsafe } from '../../par2/format/names.js';
import type { RecoverySet } from '../../par2/load/recovery-set.js';
import { ifPossible } from '../files/errors.js';
import { matchesPattern } from '../files/pattern.js';

const MAX_PATTERNS = 1000;
const MAX_PATTERN_LENGTH = 1000;

export interface SetSettings {
  readonly slicing: SlicingOptions;
  readonly exclude: readonly string[];
  /** The folders that were taken whole, from the base folder, which is ''. */
  readonly folders: readonly string[];
  /** The backups of repairs that updates have left out. */
  readonly backups: readonly string[];
  /** The ends of the names of the set's files, such as ".vol03+04.par2". Undefined if the set does not say. */
  readonly endings?: readonly string[];
}

const isListOfText = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((item) => typeof item === 'string');

export function checkExclude(exclude: readonly string[]): readonly string[] {
  if (!isListOfText(exclude)) throw wrongType('exclude', 'an array of patterns', exclude);
  if (exclude.length > MAX_PATTERNS)
    throw wrongValue('the number of patterns', `at most ${MAX_PATTERNS}`, exclude.length);
  const long = exclude.find(({ length }) => length > MAX_PATTERN_LENGTH);
  if (long) throw wrongValue('a pattern', `at most ${MAX_PATTERN_LENGTH} characters long`, long);
  return exclude;
}

function parseSettings(body: Uint8Array): SetSettings | undefined {
  const { slicing, exclude, folders, backups, endings } = JSON.parse(Buffer.from(withoutPadding(body)).toString());
  const { redundancy, recoverySlices, sliceSize, volumes } = slicing;
  const settings = { slicing: { redundancy, recoverySlices, sliceSize, volumes }, exclude, folders, backups, endings };
  checkSlicing(settings.slicing);
  checkExclude(exclude);
  const isSafe = (folder: string): boolean => folder === '' || !whyUnsafe(folder);
  const isEnding = (ending: string): boolean => /^(\.vol\d{1,5}\+\d{1,5})?\.par2$/.test(ending);
  return isListOfText(backups) && folders.every(isSafe) && endings.every(isEnding) ? settings : undefined;
}

/** For each folder at the top, the deepest that holds all of its files, or that folder if the set is named after it. */
function likelyFolders({ files }: RecoverySet, stem: string): string[] {
  const deepest = new Map<string, string[]>();
  for (const { name } of files) {
    const parts = name.split('/').slice(0, -1);
    const shared = deepest.get(parts[0]) ?? parts.slice(0, parts[0] === stem ? 1 : undefined);
    const differing = shared.findIndex((part, i) => part !== parts[i]);
    if (parts.length > 0) deepest.set(parts[0], differing < 0 ? shared : shared.slice(0, differing));
  }
  return [...deepest.values()].map((parts) => parts.join('/'));
}

/** What the set says, or else what its files show. The names of its volumes tell of recovery slices that are damaged. */
export function settingsOf(set: RecoverySet, stem: string): SetSettings {
  const stated = set.settings && ifPossible(() => parseSettings(set.settings as Uint8Array));
  if (stated) return stated;
  const named = [...set.volumes, ...set.damagedVolumes].map(({ name }) => exponentsIn(basename(name)));
  const exponents = [
    ...set.recoveries.keys(),
    ...named.flatMap(({ first, end }) => (end > first ? [first, end - 1] : [])),
  ].sort((a, b) => a - b);
  const count = exponents.length > 0 ? exponents[exponents.length - 1] + 1 - (set.isOurs ? 0 : exponents[0]) : 0;
  const slicing = count > 0 && set.slices.length > 0 ? { redundancy: (100 * count) / set.slices.length } : {};
  return { slicing, exclude: [], folders: likelyFolders(set, stem), backups: [] };
}

/** The exponents that a volume's name says it has. */
export function exponentsIn(name: string): { first: number; end: number } {
  const [, first = 0, count = 0] = (/\.vol(\d{1,5})\+(\d{1,5})\.par2$/i.exec(name) ?? []).map(Number);
  return { first, end: first + count };
}

/**
 * Whether a pattern leaves out the file or folder that has this name in the set. One with a slash starts at the base
 * folder or at one of the `folders`, and one that ends in a slash takes only folders.
 */
export function isExcluded(
  { exclude, folders }: Pick<SetSettings, 'exclude' | 'folders'>,
  name: string,
  isFolder: boolean,
): boolean {
  return exclude.some((given) => {
    if (given.endsWith('/') && !isFolder) return false;
    const pattern = given.replace(/\/+$/, '');
    if (!pattern.includes('/')) return matchesPattern(pattern, basename(name));
    const starts = ['', ...folders.map((folder) => `${folder}/`)].filter((start) => name.startsWith(start));
    return starts.some((start) => matchesPattern(pattern.replace(/^\.?\//, ''), name.slice(start.length)));
  });
}

/** The same for a file, or for any folder on the way to it. */
export function liesInExcluded(settings: Pick<SetSettings, 'exclude' | 'folders'>, name: string): boolean {
  const parts = settings.exclude.length > 0 ? name.split('/') : [];
  return parts.some((_, i) => isExcluded(settings, parts.slice(0, i + 1).join('/'), i < parts.length - 1));
}

import { plural } from '../../common/phrases.js';
import type { SetFile } from '../load/recovery-set.js';
import type { Source } from '../work/platform.js';
import { type SliceLocations, ZEROS } from './slice-locations.js';
import type { Verification } from './verify-set.js';

/** One file of a recovery set, as it was found. */
export interface Par2FileReport {
  /** Its path within the set. */
  name: string;
  status: 'intact' | 'damaged' | 'missing';
  /** The number of slices that it should have. */
  slices: number;
  /** Those of which no sound copy was found, counted from 0. A repair restores them. */
  lostSlices: number[];
  /** Unless it is intact: what is wrong with it, in plain words. */
  reason?: string;
}

/** A recovery set and its files, as they were found before any repair. */
export interface Par2Report {
  status: 'intact' | 'repairable' | 'unrepairable';
  /** In the order of their names. */
  files: Par2FileReport[];
  /** The number of slices of which no sound copy was found. */
  missingSlices: number;
  /** The number of distinct, whole recovery slices. */
  recoverySlices: number;
  /** How many more recovery slices a repair would take, at least. */
  neededSlices: number;
  /** The names of the set's own files that are damaged. Their whole packets are used all the same. */
  damagedVolumes: string[];
  /** The names of files that were given or lie beside the set, and belong to other sets. Those were not checked. */
  foreignVolumes: string[];
}

// The class lies in a layer below this one, and cannot name the type itself.
declare module '../../common/errors.js' {
  interface UncorrectableError {
    /** From the repair of a recovery set that is not repairable: what was found. */
    readonly report?: Par2Report;
  }
}

const LISTED_SOURCES = 3;

function sizeFault(locations: SliceLocations, file: SetFile, target: Source, lost: number): string | undefined {
  const extra = target.size - file.size;
  if (extra <= 0) return extra < 0 ? `${plural(-extra, 'byte')} too short` : undefined;
  if (lost === 0 && file.isProtected) {
    if (locations.inPlace.get(file) === file.slices.length) return `${plural(extra, 'byte')} added to its end`;
    const first = locations.places[file.slices[0].index];
    if (first !== ZEROS && first?.source === target && first.offset === extra) {
      return `${plural(extra, 'byte')} added to its start`;
    }
  }
  return `${plural(extra, 'byte')} too long`;
}

function reasonFor(
  { locations, targets }: Verification,
  file: SetFile,
  lost: number,
  unreadable: ReadonlySet<Source>,
): string {
  const target = targets.get(file);
  const count = file.slices.length;
  const faults = [target && sizeFault(locations, file, target, lost)];
  if (target && unreadable.has(target)) faults.push('part of it cannot be read');
  if (!file.isProtected) faults.push('the set has its checksum and cannot restore it');
  if (lost > 0) faults.push(`${lost} of ${plural(count, 'slice')} lost`);

  const elsewhere = new Set<string>();
  for (const { index } of file.slices) {
    const place = locations.places[index];
    if (place && place !== ZEROS && place.source !== target) elsewhere.add(place.source.name);
  }
  if (elsewhere.size > 0) {
    const names = [...elsewhere].slice(0, LISTED_SOURCES).join(', ');
    const more = elsewhere.size > LISTED_SOURCES ? ` and ${elsewhere.size - LISTED_SOURCES} more` : '';
    faults.push(`${target || lost > 0 ? 'slices ' : ''}found in ${names}${more}`);
  }
  if (!target && file.size === 0) faults.push('it was empty');
  return faults.filter(Boolean).join('; ') || `${target ? 'its contents have changed, but ' : ''}no slice is lost`;
}

export function reportOn(verification: Verification, unreadable: ReadonlySet<Source>): Par2Report {
  const { locations, targets, solution } = verification;
  const { set, intact } = locations;
  const files = set.files.map((file): Par2FileReport => {
    const { name, slices } = file;
    const lostSlices = slices.flatMap((slice, number) => (locations.lacks(slice) ? [number] : []));
    if (intact.has(file)) return { name, status: 'intact', slices: slices.length, lostSlices };
    const reason = reasonFor(verification, file, lostSlices.length, unreadable);
    return { name, status: targets.has(file) ? 'damaged' : 'missing', slices: slices.length, lostSlices, reason };
  });
  const neededSlices = typeof solution === 'number' ? solution : 0;
  const isRepairable = neededSlices === 0 && set.files.every((file) => file.isProtected || intact.has(file));
  const members = new Set([...targets.values()].map(({ handle }) => handle));
  return {
    status: intact.size === files.length ? 'intact' : isRepairable ? 'repairable' : 'unrepairable',
    files: files.sort((a, b) => (a.name < b.name ? -1 : 1)),
    missingSlices: locations.missing,
    recoverySlices: set.recoveries.size,
    neededSlices,
    damagedVolumes: set.damagedVolumes.map(({ name }) => name),
    foreignVolumes: set.foreignVolumes.filter(({ handle }) => !members.has(handle)).map(({ name }) => name),
  };
}

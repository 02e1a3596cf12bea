// Puts the findings of a verification into words.
import { plural } from '../../common/phrases.js';
import type { SetFile } from '../load/recovery-set.js';
import type { Par2FileReport, Par2Report } from '../report.js';
import type { Source } from '../work/platform.js';
import { type SliceLocations, ZEROS } from './slice-locations.js';
import type { Verification } from './verify-set.js';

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
  { locations, available }: Verification,
  file: SetFile,
  lost: number,
  unreadable: ReadonlySet<Source>,
): string {
  const target = available.targets.get(file);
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
  const { locations, available, solution } = verification;
  const { targets, blocked, notes } = available;
  const { set, intact } = locations;
  const files = set.files.map((file): Par2FileReport => {
    const { name, slices } = file;
    const lostSlices = intact.has(file)
      ? []
      : slices.flatMap((slice, number) => (locations.lacks(slice) ? [number] : []));
    const status = intact.has(file) ? 'intact' : targets.has(file) ? 'damaged' : 'missing';
    const entry: Par2FileReport = { name, status, slices: slices.length, lostSlices };
    const obstacle = blocked?.get(file);
    if (obstacle) return { ...entry, reason: obstacle, blocked: true };
    if (status !== 'intact') entry.reason = reasonFor(verification, file, lostSlices.length, unreadable);
    const note = notes?.get(file);
    return { ...entry, ...note, ...(note?.newer && status === 'intact' && { newer: false }) };
  });
  const neededSlices = typeof solution === 'number' ? solution : 0;
  const isRepairable =
    neededSlices === 0 &&
    !blocked?.size &&
    set.files.every((file) => file.isProtected || intact.has(file) || available.leaveAlone?.has(file));
  const members = new Set([...targets.values()].map(({ handle }) => handle));
  return {
    status: intact.size === files.length ? 'intact' : isRepairable ? 'repairable' : 'unrepairable',
    files: files.sort((a, b) => (a.name < b.name ? -1 : 1)),
    missingSlices: files.reduce((sum, { lostSlices }) => sum + lostSlices.length, 0),
    recoverySlices: set.recoveries.size,
    neededSlices,
    damagedVolumes: set.damagedVolumes.map(({ name }) => name),
    foreignVolumes: set.foreignVolumes.filter(({ handle }) => !members.has(handle)).map(({ name }) => name),
    ...available.extras,
  };
}

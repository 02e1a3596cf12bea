// A set's report in plain words.
import { dirname, join } from 'node:path';
import { escapeStrayBytes } from '../../node/files/path.js';
import type { Par2FileReport, Par2Report } from '../../node/index.js';
import { plural, printable } from '../../text/phrases.js';
import { warn } from '../io/failure.js';
import { print } from '../io/output.js';

const UNPROTECTED_SHOWN = 10;

interface Context {
  readonly set: string;
  readonly base?: string;
  /** What goes before each line, if there are several sets. */
  readonly prefix: string;
  /** Whether other files were searched for its slices. */
  readonly isSearched: boolean;
}

function faultLines({ name, status, reason, blocked, storedAs, newer }: Par2FileReport): string[] {
  return [
    reason && `${name}: ${blocked ? 'not checked' : status}: ${reason}`,
    newer && `${name}: newer than the set, so this may be an edit`,
    storedAs && `${name}: this disk cannot hold that name, so here it is ${storedAs}`,
  ].filter((line) => typeof line === 'string');
}

function unprotectedLines(
  { unprotected = [], files }: Par2Report,
  { set, base = dirname(set), isSearched }: Context,
): string[] {
  const lines = unprotected.slice(0, UNPROTECTED_SHOWN).map((name) => `${name}: not in the set`);
  if (unprotected.length > lines.length)
    lines.push(`And ${plural(unprotected.length - lines.length, 'more file')} not in the set.`);
  if (
    lines.length > 0 &&
    !isSearched &&
    files.some(({ status, lostSlices }) => status === 'missing' && lostSlices.length > 0)
  ) {
    const folder = join(base, unprotected[0].includes('/') ? unprotected[0].split('/')[0] : '.');
    lines.push(
      `These unprotected files may be the missing ones. To search them, give their folder after the set: ${set} ${folder}`,
    );
  }
  return lines;
}

/** One line for each thing that is wrong. */
export function printFaults(report: Par2Report, context: Context): void {
  const { files, damagedVolumes, lostVolumes = [], foreignVolumes } = report;
  const lines = [
    ...files.flatMap(faultLines),
    ...damagedVolumes.map((name) => `${name}: damaged: only its whole packets are used`),
    ...lostVolumes.map((name) => `${name}: lost`),
    // Among several sets, each gets its turn.
    ...(context.prefix ? [] : foreignVolumes).map((name) => `${name}: not checked: it belongs to another set`),
    ...unprotectedLines(report, context),
  ];
  if (lines.length > 0) print(lines.map((line) => printable(escapeStrayBytes(context.prefix + line))).join('\n'));
}

const lacksRecovery = ({ recoverySlices, files }: Par2Report): boolean =>
  recoverySlices === 0 && files.some(({ slices }) => slices > 0);

export function warnOfSet(report: Par2Report, prefix: string): void {
  for (const { name, reason } of report.unreadable ?? []) warn(`${prefix}${name}: not searched: ${reason}`);
  if (lacksRecovery(report)) warn(`${prefix}warning: the set has no recovery slices, so it cannot restore anything`);
  if (report.wrongRecovery)
    warn(`${prefix}a recovery slice is wrong in spite of its checksum, so others were used; make the set anew`);
}

/** What `--strict` fails on. */
export function weaknesses(report: Par2Report): string[] {
  const { damagedVolumes, lostVolumes = [], unprotected = [], unreadable = [] } = report;
  const counts = {
    'damaged volume': damagedVolumes,
    'lost volume': lostVolumes,
    'unprotected file': unprotected,
    'unreadable path': unreadable,
  };
  const found = Object.entries(counts).flatMap(([noun, { length }]) => (length > 0 ? plural(length, noun) : []));
  return lacksRecovery(report) ? ['no recovery slices', ...found] : found;
}

export function verdict({ status, files, missingSlices, recoverySlices, neededSlices }: Par2Report): string {
  const atHand = `${plural(recoverySlices, 'recovery slice')} at hand`;
  if (status === 'intact') return `${plural(files.length, 'file')} intact, with ${atHand}.`;
  const count = files.filter(({ reason }) => reason).length;
  const found = `${count} of ${plural(files.length, 'file')} not intact: ${plural(missingSlices, 'slice')} lost, ${atHand}.`;
  if (status === 'repairable') return `${found} Repair is possible.`;
  if (neededSlices > 0)
    return `${found} Repair is not possible without ${plural(neededSlices, 'more recovery slice')}.`;
  const blocked = files.filter((file) => file.blocked).length;
  if (blocked === 0) return `${found} A file that has only its checksum in the set cannot be repaired.`;
  return `${found} ${plural(blocked, 'file')} cannot be checked or repaired${count > blocked ? ', but the rest can' : ''}.`;
}

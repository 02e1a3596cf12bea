// How the command fails: one line on standard error, and an exit status.

import { writeError } from '../../node/files/descriptors.js';
import { codeOf, reasonFor } from '../../node/files/errors.js';
import { escapeStrayBytes } from '../../node/files/path.js';
import { printable } from '../../text/phrases.js';
import { eraseProgress } from './progress.js';

/** The status of work that failed: an unreadable file, a wrong checksum, damage past repair. */
export const FAILURE = 1;
/** The status of a command line that is wrong. */
export const USAGE = 2;
/** What a shell shows for a program that SIGPIPE ended. */
const CLOSED_PIPE = 141;

/** The signals after which a command clears up before it ends. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

let checking = false;

/** A mistake in the command line. */
export class UsageError extends Error {}

/** Writes one line to standard error. */
export function warn(message: string): void {
  eraseProgress();
  writeError(`cyclic: ${printable(escapeStrayBytes(message))}\n`);
}

/** Reports a failure and sets the exit status. The caller may go on with other work. */
export function fail(message: string, status = FAILURE): void {
  warn(message);
  process.exitCode = status;
}

export function describeFailure(error: unknown): string {
  const path = (error as NodeJS.ErrnoException | undefined)?.path;
  return path ? `${path}: ${reasonFor(error)}` : reasonFor(error);
}

/** Reports an error that ended a command. What the library refuses came from the command line. */
export function failWith(error: unknown): void {
  const usage = error instanceof UsageError || error instanceof TypeError || error instanceof RangeError;
  fail(describeFailure(error), usage ? USAGE : FAILURE);
}

/** From here on, status 0 would vouch for something, so a closed pipe must not end the command with it. */
export function beginChecking(): void {
  checking = true;
}

/** Ends the command because its output, called `name`, could not be written. */
export function exitOnWriteError(name: string, error: unknown): never {
  eraseProgress();
  // The reader has seen enough, as `head` has. A failure that is known by now keeps its status.
  if (codeOf(error) === 'EPIPE') process.exit(process.exitCode || (checking ? CLOSED_PIPE : 0));
  warn(`${name}: ${reasonFor(error)}`);
  process.exit(FAILURE);
}

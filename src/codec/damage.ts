// Checks the options `erasures` and `maxErrors`, and makes the error for codewords that fail.
import type { CyclicCode } from '../codes/cyclic-code.js';
import { checkInteger } from '../common/arguments.js';
import { checkAttached } from '../common/bytes.js';
import { UncorrectableError } from '../common/errors.js';
import type { Decoded, DecodeReport } from './codec.js';
import { readErasures } from './positions.js';

const NONE: readonly number[] = [];

/** The option `erasures` as distinct, ascending positions below `limit`. Do not write to them. */
export function checkErasures(erasures: Iterable<number> | undefined, limit: number): ArrayLike<number> {
  if (ArrayBuffer.isView(erasures) && erasures.byteLength === 0) checkAttached('erasures', erasures);
  return erasures === undefined ? NONE : readErasures(erasures, limit);
}

/** The limit that a kernel takes for the option `maxErrors`. */
export function checkMaxErrors(maxErrors: number | undefined, code: CyclicCode): number {
  return maxErrors === undefined ? code.n : checkInteger('maxErrors', maxErrors, 0, code.t);
}

/** The error for a report with failed codewords. `note` ends its message. */
export function uncorrectable(report: DecodeReport, note = ''): UncorrectableError {
  const { failed } = report;
  const which =
    failed.length > 1 ? `${failed.length} codewords, from number ${failed[0]} on, have` : `codeword ${failed[0]} has`;
  return new UncorrectableError(`${which} more damage than can be corrected${note}`, report);
}

/** Turns a report into the result of `decode`, or throws if a codeword failed. */
export function throwIfFailed(report: DecodeReport): Decoded {
  if (report.failed.length > 0) throw uncorrectable(report);
  return { data: report.data, corrected: report.corrected };
}

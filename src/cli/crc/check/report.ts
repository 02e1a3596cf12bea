// What `--check` says, and its exit status.
import type { Crc } from '../../../crc/index.js';
import { escapeStrayBytes } from '../../../node/files/path.js';
import { printable } from '../../../text/phrases.js';
import { FAILURE } from '../../io/failure.js';
import { inputName } from '../../io/input.js';
import { fail, flush, JsonArray, warn, writeBuffered } from '../buffered-output.js';
import type { ChecksumList } from '../lists/checksum-list.js';
import { lineWithName } from '../lists/lines.js';
import { type Format, formatValue } from '../sum/result.js';
import type { Outcome } from './verify.js';

const MALFORMED_SHOWN = 10;
const VERDICTS = { ok: 'OK', failed: 'FAILED', unreadable: 'FAILED open or read' };

export interface ReportOptions {
  format: Format;
  json?: boolean;
  /** As in `sha256sum`, whichever of these options came last. */
  verbosity?: 'status' | 'quiet' | 'warn';
}

export class Report {
  /** How many entries have an outcome. */
  checked = 0;
  #wrong = 0;
  readonly #json?: JsonArray;
  readonly #options: ReportOptions;

  constructor(options: ReportOptions) {
    this.#options = options;
    if (options.json) this.#json = new JsonArray();
  }

  /** A line that cannot be read is a failure, since it may stand for a file that goes unchecked. */
  addList(path: string, { size, malformed, unit }: ChecksumList, crc: Crc): void {
    const list = inputName(path);
    const wanted = `${crc.model.name ?? 'the model'} in ${this.#options.format}`;
    if (this.#options.verbosity === 'warn') {
      for (const number of malformed) warn(`${list}: ${number}: improperly formatted checksum ${unit}`);
    }
    if (size === 0) {
      fail(`${list}: no checksum line found for ${wanted}; give the -m and --format that made the list`);
    } else if (malformed.length > 0) {
      const numbers =
        malformed.slice(0, MALFORMED_SHOWN).join(', ') + (malformed.length > MALFORMED_SHOWN ? ', …' : '');
      this.summarise(`${list}: no checksum for ${wanted} on ${unit}${malformed.length > 1 ? 's' : ''} ${numbers}`);
    }
  }

  addOutcome({ name, status, value }: Outcome, crc: Crc): void {
    const { format, verbosity } = this.#options;
    this.checked++;
    if (status === 'failed') this.#wrong++;
    // At once, since a closed pipe may end the process before the summary.
    if (status !== 'ok') process.exitCode = FAILURE;

    if (this.#json) {
      this.#json.add({ name, status, crc: value === undefined ? undefined : formatValue(crc, value, format) });
    } else if (verbosity !== 'status' && (verbosity !== 'quiet' || status !== 'ok')) {
      const line = lineWithName(name, (shown) => `${escapeStrayBytes(shown)}: ${VERDICTS[status]}`);
      writeBuffered(`${printable(line)}\n`);
    }
  }

  end(): void {
    this.#json?.end();
    flush();
    if (this.#wrong > 0) this.summarise(`${this.#wrong} of ${this.checked} checksums did not match`);
  }

  /** A failure of which `--status` says nothing. */
  summarise(failure: string): void {
    if (this.#options.verbosity === 'status') process.exitCode = FAILURE;
    else fail(failure);
  }
}

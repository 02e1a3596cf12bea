import { isatty } from 'node:tty';
import { STANDARD_ERROR, STANDARD_OUTPUT, writeError } from '../../node/files/descriptors.js';
import { printable } from '../../text/phrases.js';

/** Work that ends sooner than this shows no bar. */
const DELAY_MS = 300;
const REDRAW_MS = 100;
const BAR_CELLS = 20;
const ERASE_LINE = '\r\x1b[K';

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

const bar = (share: number): string =>
  `${'█'.repeat(share * BAR_CELLS).padEnd(BAR_CELLS, '░')} ${String(Math.floor(100 * share)).padStart(3)}%  `;

let shown = false;

function drawLine(line: string): void {
  writeError(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  shown = true;
}

/** Takes any bar off its line, so that other text starts on an empty one. */
export function eraseProgress(): void {
  if (shown) writeError(ERASE_LINE);
  shown = false;
}

/** Runs a step that cannot tell how far it is, under a line that says what it does. */
export function announced<T>(text: string, step: () => T): T {
  // The line comes at once, when the reader of a pipe may still be writing earlier output to the same terminal.
  if (isatty(STANDARD_OUTPUT) && isatty(STANDARD_ERROR)) drawLine(`${text}…`);
  try {
    return step();
  } finally {
    eraseProgress();
  }
}

/** A progress bar on standard error, if that is a terminal. */
export class Progress {
  readonly #started = performance.now();
  #due = this.#started + DELAY_MS;
  readonly #label: string;
  readonly #total?: number;
  readonly #unit?: string;

  /** `total` is absent for a pipe. It counts bytes, unless a `unit` such as 'rows' is given. */
  constructor(label: string, total?: number, unit?: string) {
    this.#label = label;
    this.#total = total;
    this.#unit = unit;
  }

  update(done: number): void {
    if (!this.#isDue()) return;
    const amount = this.#unit
      ? `${done} of ${this.#total} ${this.#unit}`
      : `${megabytes(done)}  ${megabytes((1000 * done) / (performance.now() - this.#started))}/s`;
    this.#draw(this.#total ? done / this.#total : undefined, `${amount}  ${this.#label}`);
  }

  /** For work that knows only what share of it is done, from 0 to 1. */
  show(share: number, text: string): void {
    if (this.#isDue()) this.#draw(share, text);
  }

  /** Clears the line for other output. A later update draws the bar again. */
  clear(): void {
    eraseProgress();
  }

  #isDue(): boolean {
    const now = performance.now();
    if (now < this.#due) return false;
    this.#due = now + REDRAW_MS;
    return isatty(STANDARD_ERROR);
  }

  #draw(share: number | undefined, text: string): void {
    drawLine((share === undefined ? '' : bar(Math.min(share, 1))) + printable(text));
  }
}

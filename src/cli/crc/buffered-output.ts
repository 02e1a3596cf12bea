// `cyclic crc` prints a line for each file, and for a small file that write costs as much as all the rest. So lines are
// buffered for a short time. Messages must flush the buffer first, so the command warns and fails through this file.

import { isatty } from 'node:tty';
import { STANDARD_OUTPUT } from '../../node/files/descriptors.js';
import { hasStrayBytes, pathBytes } from '../../node/files/path.js';
import * as failure from '../io/failure.js';
import { jsonText, writeOut } from '../io/output.js';

const BATCH_LENGTH = 4096;
const LONGEST_WAIT_MS = isatty(STANDARD_OUTPUT) ? 0 : 50;

let waiting = '';
let due = 0;

/** Writes what is waiting. Call it before anything slow, and at the end. */
export function flush(): void {
  if (waiting === '') return;
  writeOut(hasStrayBytes(waiting) ? pathBytes(waiting) : waiting);
  waiting = '';
  due = performance.now() + LONGEST_WAIT_MS;
}

export function writeBuffered(text: string): void {
  waiting += text;
  if (waiting.length >= BATCH_LENGTH || performance.now() >= due) flush();
}

export function warn(message: string): void {
  flush();
  failure.warn(message);
}

export function fail(message: string): void {
  // First, since a closed pipe may end the process at the next write.
  process.exitCode = failure.FAILURE;
  flush();
  failure.fail(message);
}

/** A shorter array is printed in one piece, after any messages. */
const HELD_ITEMS = 1000;

/** Prints an array as `printJson` would, but never holds the whole of a long one. */
export class JsonArray {
  #items: object[] = [];
  #begun = false;

  add(item: object): void {
    if (this.#items.length === HELD_ITEMS) writeBuffered(`${this.#takeText().slice(0, -'\n]'.length)},\n`);
    this.#items.push(item);
  }

  end(): void {
    writeBuffered(`${this.#takeText()}\n`);
  }

  #takeText(): string {
    const text = jsonText(this.#items).slice(this.#begun ? '[\n'.length : 0);
    this.#items = [];
    this.#begun = true;
    return text;
  }
}

// What commands write to standard output.

import { STANDARD_OUTPUT, writeAll } from '../../node/files/descriptors.js';
import { paddedHex } from '../../text/phrases.js';
import { exitOnWriteError } from './failure.js';

/** Writes all of it before it returns, or ends the command. */
export function writeOut(data: string | Uint8Array): void {
  try {
    writeAll(STANDARD_OUTPUT, data);
  } catch (error) {
    exitOnWriteError('standard output', error);
  }
}

/** Writes one line. */
export function print(line = ''): void {
  writeOut(`${line}\n`);
}

/** A value as JSON. A bigint becomes a string of decimal digits, which no reader will round. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item), 2);
  // JSON lets these control characters stand, and a terminal would obey them.
  return json.replace(/[\x7f-\x9f]/g, (character) => `\\u${paddedHex(character.charCodeAt(0), 16)}`);
}

/** Writes a value as JSON. */
export function printJson(value: unknown): void {
  print(jsonText(value));
}

/** Writes rows in aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  for (const row of rows) {
    const cells = row.map((cell, i) => cell.padEnd(widths[i]));
    print(cells.join('  ').trimEnd());
  }
}

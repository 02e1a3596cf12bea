// A file's name is bytes, and they need not be UTF-8. As in Python, each stray byte b is held in a string as the lone
// surrogate U+DC00 + b, which no text has, so that the name can be opened and written again exactly.
import { isUtf8 } from 'node:buffer';

const STRAY = 0xdc00;
const STRAY_RUNS = /([\udc80-\udcff]+)/gu;

const strayBytes = (run: string): Buffer => Buffer.from(Array.from(run, (unit) => unit.charCodeAt(0) - STRAY));

export const hasStrayBytes = (name: string): boolean => name.search(STRAY_RUNS) >= 0;

/** The name whose bytes are the characters of `latin1`. */
export function nameFromLatin1(latin1: string): string {
  return latin1.replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Buffer.from(run, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : Array.from(bytes, (byte) => String.fromCharCode(STRAY + byte)).join('');
  });
}

/** What to give the system for a name, or for a line that holds one. */
export function withStrayBytes(text: string): string | Buffer {
  if (!hasStrayBytes(text)) return text;
  return Buffer.concat(text.split(STRAY_RUNS).map((part, i) => (i % 2 ? strayBytes(part) : Buffer.from(part))));
}

/** The name with each run of stray bytes read by `decode`. */
export function decodeStrayBytes(name: string, decode: (bytes: Buffer) => string): string {
  return name.replace(STRAY_RUNS, (run) => decode(strayBytes(run)));
}

/** The name as messages give it, such as `b\xe4r`. */
export function escapeStrayBytes(name: string): string {
  return decodeStrayBytes(name, (bytes) => bytes.toString('hex').replace(/../g, '\\x$&'));
}

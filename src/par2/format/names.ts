// The names of files within a set.
import { decodeUtf8, encodeUtf8 } from '../../common/utf8.js';
import { holdsAt } from './packet.js';

/** The text of a name. Old sets hold names in a code page, and then each byte is taken as a character. */
export function decodeName(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  const isUtf8 = !text.includes('\ufffd') || holdsAt(encodeUtf8(text), 0, bytes);
  return isUtf8 ? text : Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** Why a name might lead out of the base folder on some system, or to no file. Undefined if it is safe. */
export function whyUnsafe(name: string): string | undefined {
  const parts = name.split(/[/\\]/);
  if (/^([a-z]:)?[/\\]/i.test(name)) return 'is absolute';
  if (parts.includes('..')) return 'has ".." in it';
  if (name.includes('\0') || /(^|\/)\.?$/.test(name)) return 'is not that of a file';
  return undefined;
}

/** A safe name without its empty and "." parts. */
export const tidyName = (name: string): string =>
  name
    .split('/')
    .filter((part) => part !== '' && part !== '.')
    .join('/');

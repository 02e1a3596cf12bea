// How a path is spelled. A file's name is bytes, and they need not be UTF-8. As in Python, each stray byte b is held in
// a string as the lone surrogate U+DC00 + b, which no text has. So a path is always a string, node:path works on it, and
// the file can be opened again exactly.
import { isUtf8 } from 'node:buffer';
import { basename, isAbsolute, relative, sep, toNamespacedPath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tagOf, wrongType, wrongValue } from '../../common/arguments.js';

export const IS_WINDOWS = process.platform === 'win32';

const STRAY = 0xdc00;
const STRAY_RUNS = /([\udc80-\udcff]+)/gu;
/** What is left of a name that gets a suffix. Most file systems allow 255 bytes. */
const MAX_STEM_BYTES = 248;
const MAX_NAME_BYTES = 255;

const strayBytes = (run: string): Buffer => Buffer.from(Array.from(run, (unit) => unit.charCodeAt(0) - STRAY));

export const hasStrayBytes = (path: string): boolean => path.search(STRAY_RUNS) >= 0;

/** The path whose bytes are the characters of `latin1`. */
export function pathFromLatin1(latin1: string): string {
  return latin1.replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Buffer.from(run, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : Array.from(bytes, (byte) => String.fromCharCode(STRAY + byte)).join('');
  });
}

export const pathFromBytes = (bytes: Uint8Array): string => pathFromLatin1(Buffer.from(bytes).toString('latin1'));

/** The bytes of a path, or of a line that holds one. */
export function pathBytes(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);
  return Buffer.concat(text.split(STRAY_RUNS).map((part, i) => (i % 2 ? strayBytes(part) : Buffer.from(part))));
}

/** What to give node:fs. It lifts Windows' limit of 260 characters for a string, but not for a Buffer. */
export function systemPath(path: string): string | Buffer {
  return hasStrayBytes(path) ? pathBytes(toNamespacedPath(path)) : path;
}

/** The path with each run of stray bytes read by `decode`. */
export function decodeStrayBytes(path: string, decode: (bytes: Buffer) => string): string {
  return path.replace(STRAY_RUNS, (run) => decode(strayBytes(run)));
}

/** The path as messages give it, such as `b\xe4r`. */
export function escapeStrayBytes(path: string): string {
  return decodeStrayBytes(path, (bytes) => bytes.toString('hex').replace(/../g, '\\x$&'));
}

/** Equal for names that some disk takes for one: they differ only in case, or in how their accents are composed. */
export const foldName = (name: string): string => name.toLowerCase().toUpperCase().normalize('NFD');

/** Unlike `join`, it tidies nothing: the system follows `link` before the `..` of `link/../x`. */
export function inFolder(folder: string, name: string): string {
  const needsSlash = !(IS_WINDOWS ? /[/\\]$|^[a-z]:$/i : /\/$/).test(folder);
  return needsSlash ? `${folder}/${name}` : folder + name;
}

/** The path of `name` in the folder of `path`, with that folder spelled as it is there. */
export const beside = (path: string, name: string): string => path.slice(0, -basename(path).length) + name;

/** The path with `suffix` added, and its name cut short if it would then be too long. */
export function withSuffix(path: string, suffix: string): string {
  const characters = [...basename(path)];
  const room = Math.min(MAX_STEM_BYTES, MAX_NAME_BYTES - suffix.length);
  while (pathBytes(characters.join('')).length > room) characters.pop();
  return beside(path, characters.join('') + suffix);
}

/** The same path with `/` between its folders, which every system reads. */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** The path from `base` to `path`, with `/`, or undefined if it leads out. Both must be real paths. */
export function pathWithin(base: string, path: string): string | undefined {
  const way = relative(base, path);
  return way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : withSlashes(way);
}

/** The path that an argument of the API stands for. */
export function checkPath(name: string, path: string | URL): string {
  if (tagOf(path) === 'URL') return fileURLToPath(path);
  if (typeof path !== 'string') throw wrongType(name, 'a string or a URL', path);
  if (path === '') throw wrongValue(name, 'a path', path);
  return path;
}

export function checkPaths(paths: string | URL | readonly (string | URL)[]): string[] {
  if (!Array.isArray(paths)) return [checkPath('paths', paths as string | URL)];
  if (paths.length === 0) throw wrongValue('the number of paths', 'at least 1', 0);
  return paths.map((path, i) => checkPath(`paths[${i}]`, path));
}

// Where Windows differs in its names: those that it forbids, those of its devices, and wildcards.
import { basename } from 'node:path';
import { paddedHex } from '../../common/phrases.js';
import { ifPossible } from './errors.js';
import { namesIn } from './folders.js';
import { IS_WINDOWS, withSlashes } from './path.js';
import { matchesPattern } from './pattern.js';
import { lstat } from './stat.js';

const DEVICES = String.raw`con|prn|aux|nul|(?:com|lpt)[\d¹²³]|conin\$|conout\$`;
const DEVICE = new RegExp(`^(${DEVICES}):?$`, 'i');
/** A character that it refuses, a dot or space that it drops from the end, or the first letter of a device's name. */
const FORBIDDEN = new RegExp(String.raw`[<>:"|?*\\\0-\x1f]|[. ]$|^(?=(?:${DEVICES}) *(?:\.|$)).`, 'gi');
const WILDCARD = /[*?]/;

/** A name, with `/` between its folders, as Windows allows it. As in par2cmdline, `why?` becomes `why%3F`. */
export function legalOnWindows(name: string): string {
  const escaped = (character: string): string => `%${paddedHex(character.charCodeAt(0), 8).toUpperCase()}`;
  return name.replace(/[^/]+/g, (part) => part.replace(FORBIDDEN, escaped));
}

/** The path by which Node reaches the device that a user means by NUL, COM1 or a pipe's name. */
export function windowsDevice(name: string): string | undefined {
  if (!IS_WINDOWS) return undefined;
  if (/^\/\/\.\/(pipe\/.+|[^/]+)$/i.test(withSlashes(name))) return name;
  const device = DEVICE.exec(basename(name))?.[1];
  return device && `\\\\.\\${device}`;
}

/** Brackets mean nothing there, case does not count, and a final .* also matches no extension at all. */
function matchesWildcards(part: string, name: string): boolean {
  const pattern = part.toLowerCase().replaceAll('[', '\\[');
  return [pattern, pattern.replace(/\.\*$/, '')].some((each) => matchesPattern(each, name.toLowerCase()));
}

function pathsMatching(argument: string): string[] {
  // A drive, or the \\?\ of a long path, is no part of the pattern.
  const [root] = /^([/\\]{2}\?[/\\])?([a-z]:)?/i.exec(argument) as RegExpExecArray;
  const pattern = argument.slice(root.length);
  if (!WILDCARD.test(pattern)) return [];
  let paths = [root];
  for (const part of pattern.split(/([/\\])/)) {
    paths = paths.flatMap((start) => {
      const names = WILDCARD.test(part)
        ? ifPossible(() => namesIn(start || '.').filter((name) => matchesWildcards(part, name)))
        : [part];
      return (names ?? []).map((name) => start + name);
    });
  }
  return paths.filter((path) => ifPossible(() => lstat(path)));
}

/** The shells of Windows leave `*` and `?` to each program. An argument that matches nothing stays as it is. */
export function expandWildcards(args: readonly string[]): string[] {
  return args.flatMap((argument) => {
    const paths = IS_WINDOWS ? pathsMatching(argument) : [];
    return paths.length > 0 ? paths : argument;
  });
}

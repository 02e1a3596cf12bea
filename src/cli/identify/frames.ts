// Captured frames: as arguments, or one a line in a file or a pipe.

import { reasonFor } from '../../node/files/errors.js';
import { pathBytes } from '../../node/files/path.js';
import { tryStat } from '../../node/files/stat.js';
import {
  areBinary,
  BINARY_NOTICE,
  type ParsedFrame,
  parseBinary,
  parseCapture,
  parseFrames,
  parseTextCapture,
} from '../../text/capture.js';
import { formatList } from '../../text/describe-match.js';
import { UsageError, warn } from '../io/failure.js';
import { inputLines, inputName } from '../io/input.js';

export interface LabelledFrame extends ParsedFrame {
  /** Such as "line 3", "line 3 of a.txt" where there are other inputs, or "argument 3". */
  label: string;
}

async function framesInFile(name: string, isOnlyInput: boolean, parse = parseCapture): Promise<LabelledFrame[]> {
  // Plain errors: what is wrong is the file, and not the command line.
  const lines = await inputLines(name).catch((error) => {
    throw new Error(`${inputName(name)}: ${reasonFor(error)}`);
  });
  try {
    const { frames, skipped, notice } = parse(lines);
    if (notice) warn(`${inputName(name)}: ${notice}`);
    if (skipped.length > 0) {
      warn(`${inputName(name)}: no frame in line${skipped.length > 1 ? 's' : ''} ${formatList(skipped)}; passed over`);
    }
    const file = isOnlyInput ? '' : ` of ${inputName(name)}`;
    return frames.map(({ line, ...frame }) => ({ ...frame, label: `line ${line}${file}` }));
  } catch (error) {
    throw new Error(`${inputName(name)}, ${reasonFor(error)}`);
  }
}

/** The frames written in an argument, or undefined if it names a file. */
function framesInArgument(text: string, parse: typeof parseFrames): ParsedFrame[] | undefined {
  if (text === '-') return undefined;
  let frames: ParsedFrame[];
  try {
    // A path may have braces, but a row has no dot or slash.
    if (/[./]/.test(text)) return undefined;
    frames = parse(text);
  } catch (error) {
    if (tryStat(text) || /\\(?!x)/i.test(text)) return undefined;
    throw new UsageError(`"${text}" is neither a file nor a frame in hex: ${reasonFor(error)}`);
  }
  if (!tryStat(text)) return frames;
  if (/^[\da-f]+$/i.test(text) && text.length % 2 === 1 && parse === parseFrames) return undefined;
  throw new UsageError(`"${text}" is both a file and a frame in hex; write ./${text} or 0x${text}`);
}

/** The frames written in the arguments, or in the files that they name. With no arguments, those on standard input. */
export async function readFrames(args: readonly string[]): Promise<LabelledFrame[]> {
  if (args.length === 0) return framesInFile('-', true);
  // Without quotes, the shell makes an argument of each byte of "01 03 02", and of the "{24}" before them.
  const isSplit = /^(\[\d+\] )?\{\d+\} /.test(args.slice(0, 3).join(' ')) && !args[0].includes(' ');
  const isBinary = areBinary([args.join(' ')]) && (areBinary(args) || args.every(({ length }) => length === 8));
  if (isBinary) warn(BINARY_NOTICE);
  const parse = isBinary ? parseBinary : parseFrames;
  const parsed = isSplit ? [] : args.map((text) => framesInArgument(text, parse));
  if (args.length > 1 && parsed.every((frames) => frames?.length === 1 && frames[0].bits === 8)) {
    return parse(args.join(' ')).map((frame, i) => ({ ...frame, label: `frame ${i + 1}` }));
  }

  const groups: LabelledFrame[][] = [];
  for (const [i, frames] of parsed.entries()) {
    if (frames?.length === 0) throw new UsageError(`"${args[i]}" holds no bytes`);
    const labelled = frames?.map((frame) => ({ ...frame, label: `argument ${i + 1}` }));
    groups.push(labelled ?? (await framesInFile(args[i], args.length === 1)));
  }
  return groups.flat();
}

/** The same for text: an argument that names no file is a line. Bytes of a file that are not UTF-8 stay as they are. */
export async function readTextFrames(args: readonly string[]): Promise<LabelledFrame[]> {
  const groups: LabelledFrame[][] = [];
  for (const [i, name] of (args.length > 0 ? args : ['-']).entries()) {
    const isFile = name === '-' || tryStat(name) !== undefined || !/[\da-f]{2}\W*$/i.test(name);
    groups.push(
      isFile
        ? await framesInFile(name, args.length <= 1, (lines) => parseTextCapture(lines, pathBytes))
        : parseTextCapture([name]).frames.map((frame) => ({ ...frame, label: `argument ${i + 1}` })),
    );
  }
  return groups.flat();
}

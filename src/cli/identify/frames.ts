// Captured frames: as arguments, or one a line in a file or a pipe.
import { existsSync } from 'node:fs';
import { reasonFor } from '../../node/files/errors.js';
import {
  areBinary,
  BINARY_NOTICE,
  parseBinary,
  parseCapture,
  parseFrames,
  type TypedFrame,
} from '../../text/capture.js';
import { inWords } from '../../text/capture-answer.js';
import { UsageError, warn } from '../io/failure.js';
import { inputLines, inputName } from '../io/input.js';

export interface PlacedFrame extends TypedFrame {
  /** Such as "line 3", "line 3 of a.txt" where there are other inputs, or "argument 3". */
  place: string;
}

async function framesInFile(name: string, isAlone: boolean): Promise<PlacedFrame[]> {
  // Plain errors: what is wrong is the file, and not the command line.
  const lines = await inputLines(name).catch((error) => {
    throw new Error(`${inputName(name)}: ${reasonFor(error)}`);
  });
  try {
    const { frames, skipped, notice } = parseCapture(lines);
    if (notice) warn(`${inputName(name)}: ${notice}`);
    if (skipped.length > 0) {
      warn(`${inputName(name)}: no frame in line${skipped.length > 1 ? 's' : ''} ${inWords(skipped)}; passed over`);
    }
    const file = isAlone ? '' : ` of ${inputName(name)}`;
    return frames.map(({ line, ...frame }) => ({ ...frame, place: `line ${line}${file}` }));
  } catch (error) {
    throw new Error(`${inputName(name)}, ${reasonFor(error)}`);
  }
}

/** The frames that an argument spells, or undefined if it names a file. */
function framesInArgument(text: string, parse: typeof parseFrames): TypedFrame[] | undefined {
  if (text === '-') return undefined;
  let frames: TypedFrame[];
  try {
    // A path may have braces, but a row has no dot or slash.
    if (/[./]/.test(text)) return undefined;
    frames = parse(text);
  } catch (error) {
    if (existsSync(text) || /\\(?!x)/i.test(text)) return undefined;
    throw new UsageError(`"${text}" is neither a file nor a frame in hex: ${reasonFor(error)}`);
  }
  if (!existsSync(text)) return frames;
  throw new UsageError(`"${text}" is both a file and a frame in hex; write ./${text} or 0x${text}`);
}

/** The frames that the arguments spell or name. With no arguments they come from standard input. */
export async function readFrames(args: readonly string[]): Promise<PlacedFrame[]> {
  if (args.length === 0) return framesInFile('-', true);
  // Without quotes, the shell makes an argument of each byte of "01 03 02", and of the "{24}" before them.
  const isSplit = /^(\[\d+\] )?\{\d+\} /.test(args.slice(0, 3).join(' ')) && !args[0].includes(' ');
  const isBinary = areBinary([args.join(' ')]) && (areBinary(args) || args.every(({ length }) => length === 8));
  if (isBinary) warn(BINARY_NOTICE);
  const parse = isBinary ? parseBinary : parseFrames;
  const spelled = isSplit ? [] : args.map((text) => framesInArgument(text, parse));
  if (args.length > 1 && spelled.every((frames) => frames?.length === 1 && frames[0].bits === 8)) {
    return parse(args.join(' ')).map((frame, i) => ({ ...frame, place: `frame ${i + 1}` }));
  }

  const groups: PlacedFrame[][] = [];
  for (const [i, frames] of spelled.entries()) {
    if (frames?.length === 0) throw new UsageError(`"${args[i]}" holds no bytes`);
    const placed = frames?.map((frame) => ({ ...frame, place: `argument ${i + 1}` }));
    groups.push(placed ?? (await framesInFile(args[i], args.length === 1)));
  }
  return groups.flat();
}

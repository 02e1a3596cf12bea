import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FindOptions } from '../../index.js';
import { parseHex } from '../../text/hex.js';
import { fail, UsageError } from '../io/failure.js';
import { wholeNumber, wordSize } from '../io/options.js';
import { printJson } from '../io/output.js';
import { reportCodes } from './code-report.js';
import { reportCrcs } from './crc-report.js';
import { readFrames, readTextFrames } from './frames.js';

interface Options extends Pick<FindOptions, 'width' | 'crcFirst' | 'swap' | 'serial' | 'unsent' | 'crcByte'> {
  header?: number;
  trailer?: number;
  text?: boolean;
  ecc?: boolean;
  json?: boolean;
}

const MAX_WIDTH = 128;

/** Reads "2" or "2bytes" as 16 bits, and "12bits" as 12. */
function lengthInBits(text: string): number {
  const [, count, unit = 'byte'] = /^\s*(\d{1,9}|0x[\da-f]{1,7}(?!\w))\s*(?:(bit|byte)s?)?\s*$/i.exec(text) ?? [];
  if (count === undefined) throw new InvalidArgumentError('It must be a number of bytes, or of bits as in 12bits.');
  return Number(count) * (unit.toLowerCase() === 'bit' ? 1 : 8);
}

function bytesInHex(text: string): number[] {
  try {
    return [...parseHex(text)];
  } catch {
    throw new InvalidArgumentError('It must be bytes in hex, such as 3412.');
  }
}

async function run(args: string[], { header, trailer, ecc, json, ...known }: Options): Promise<void> {
  const { width } = known;
  if (width !== undefined && (width < 1 || width > MAX_WIDTH)) {
    throw new UsageError(`--width must be from 1 to ${MAX_WIDTH}; received ${width}`);
  }
  const frames = await (known.text ? readTextFrames : readFrames)(args);
  if (frames.length === 0) {
    fail('no frames found; give each in hex, as an argument or on a line of its own');
    if (json) printJson([]);
    return;
  }
  if (ecc) reportCodes(frames, json);
  else reportCrcs(frames, { ...known, headerBits: header, trailerBits: trailer }, json);
}

export function define(command: Command): void {
  command
    .description('find the CRC of captured frames, or their error-correcting code')
    .argument('[frames...]', 'frames in hex, or files with one a line; none or - for standard input')
    .option('-w, --width <bits>', 'try only this width', wholeNumber)
    .option('--header <length>', 'the CRC leaves out so many bytes at the start, or bits as in 12bits', lengthInBits)
    .option('--trailer <length>', 'the CRC leaves out so many bytes or bits at the end', lengthInBits)
    .option('--crc-first', 'the CRC stands before its message')
    .option('--swap <bytes>', 'the message is words of 2, 4 or 8 bytes, each summed last byte first', wordSize)
    .addOption(
      new Option('--serial', 'the frames are bits in the order sent, and the CRC has no padding').conflicts('swap'),
    )
    .addOption(
      new Option('--unsent <hex>', 'the CRC also covers these bytes, after the message')
        .argParser(bytesInHex)
        .conflicts(['swap', 'serial']),
    )
    .addOption(
      new Option('--crc-byte <which>', 'only this byte of a wider CRC is sent')
        .choices(['high', 'low'])
        .conflicts(['swap', 'serial']),
    )
    .addOption(
      new Option('--text', 'each line is text that ends in its CRC, written in hex').conflicts([
        'trailer',
        'crcFirst',
        'swap',
        'serial',
      ]),
    )
    .addOption(
      new Option('--ecc', 'find the Reed-Solomon or BCH code of frames that end in their parity').conflicts([
        'width',
        'header',
        'trailer',
        'crcFirst',
        'swap',
        'serial',
        'unsent',
        'crcByte',
        'text',
      ]),
    )
    .option('--json', 'print JSON')
    .addHelpText('after', '\nWhat is not stated is searched for. A frame of 36 bits is written {36}c0ffee123.')
    .action(run);
}

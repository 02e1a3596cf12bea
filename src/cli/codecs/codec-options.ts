// The options by which `encode` and `decode` choose their codec: a code or a preset, and an interleaving depth.
import type { Command } from 'commander';
import { type Codec, type Crc, createCodec, createCrc, reedSolomon } from '../../index.js';
import { atsc, aztec, ccsds, dabPlus, dataMatrix, dvbS2, dvbT, g709, nand, qr } from '../../standards/index.js';
import { addCodeOptions, type CodeOptions, codeFrom } from '../codes/code-options.js';
import { UsageError } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';

export interface CodecOptions extends CodeOptions {
  preset?: string;
  interleave?: number;
  crc?: boolean;
  output: string;
}

/** The presets of streams whose symbols can be bits or bytes, as a file's are. */
const PRESETS = { atsc, aztec, ccsds, dabPlus, dataMatrix, dvbS2, dvbT, g709, nand, qr };
const NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[];

export function addCodecOptions(command: Command): Command {
  return addCodeOptions(command.argument('[file]', 'the input; - for standard input', '-'))
    .option('-p, --preset <name>', `${NAMES.join(', ')}; with options as in nand:sectorBytes=512,t=8`)
    .option('-i, --interleave <depth>', 'the codewords that are woven together (default: 1)', wholeNumber)
    .option('-o, --output <file>', 'the output, which may be the input; - for standard output', '-')
    .addHelpText(
      'after',
      `
The default code is rs:255,223. A stream has no header: decode it with the options
that made it. Without --crc, success proves little: a stream that was zeroed,
shifted, cut or padded can pass for a sound one. These commands are for channels;
for files on a disk, use cyclic protect.

A raw NAND dump needs its page layout, in bytes from the start of a page:
  nand:sectorBytes=512,t=4,pageBytes=2048,spareBytes=64
By default the ECCs end the spare area. eccOffset, eccStride and dataStride move
the parts, and modulus, swapBits and mtd vary the code.`,
    );
}

/** `t=8` gives a number, `mtd` or `mtd=true` a boolean, and `rate=1/2` text. */
function presetOption(text: string): [string, unknown] {
  const [key, value = 'true'] = text.split(/=(.*)/s).map((part) => part.trim());
  if (value === 'true' || value === 'false') return [key, value === 'true'];
  return [key, /^(\d+|0x[\da-f]+)$/i.test(value) ? Number(value) : value];
}

function presetFrom(text: string, interleave: number | undefined): Codec {
  const [given, list = ''] = text.split(/:(.*)/s);
  const name = NAMES.find((each) => each.toLowerCase() === given.toLowerCase().replace(/[\s_.-]/g, ''));
  if (!name) throw new UsageError(`a preset for files must be one of ${NAMES.join(', ')}; received "${given}"`);
  const options = Object.fromEntries(list.split(',').filter(Boolean).map(presetOption));
  if (interleave !== undefined) {
    if (name !== 'ccsds' && name !== 'dabPlus')
      throw new UsageError(`--interleave does not apply to ${name}, whose depth is fixed`);
    if ('interleave' in options) throw new UsageError('give the depth in --preset or as --interleave, not both');
    options.interleave = interleave;
  }
  try {
    return PRESETS[name](options as never);
  } catch (error) {
    throw new UsageError(`--preset ${name}:key=value,…: ${(error as Error).message}`);
  }
}

export function codecFrom(options: CodecOptions): Codec {
  const { preset, interleave } = options;
  if (preset !== undefined && options.code !== undefined) throw new UsageError('give --code or --preset, not both');
  const code = codeFrom(options) ?? reedSolomon({ n: 255, k: 223 });
  const codec = preset === undefined ? createCodec(code, { interleave }) : presetFrom(preset, interleave);
  const { field } = codec.code;
  if (field.order !== 2 && field.order !== 256) {
    throw new UsageError(
      `a file is bits or bytes, so its code must be over GF(2) or GF(256); received one over ${field}`,
    );
  }
  return codec;
}

/** The CRC that `--crc` puts after the data, if it was given. */
export function crcFrom(options: CodecOptions, codec: Codec): Crc | undefined {
  if (!options.crc) return undefined;
  try {
    codec.encodedLength(codec.chunkLength + 1);
  } catch {
    throw new UsageError(
      `--crc cannot go with this preset: it takes only whole sectors, ${codec.chunkLength} bytes at a time, which leave no room for a CRC`,
    );
  }
  return createCrc('CRC-64/NVME');
}

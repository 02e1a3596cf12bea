import { type Command, InvalidArgumentError } from 'commander';
import { type Crc, type CrcValue, forgeMask } from '../../index.js';
import { errorAt } from '../../node/files/errors.js';
import { hexParameter } from '../../text/model-line.js';
import { openDestination, refuseTerminal, replacesInput } from '../io/destination.js';
import { UsageError } from '../io/failure.js';
import { inputChunks, inputName, inputSize, inputStats } from '../io/input.js';
import { byteSize } from '../io/options.js';
import { Progress } from '../io/progress.js';
import { crcFromOption, modelOption } from './model-option.js';

interface Options {
  target: bigint;
  model: string;
  offset?: number;
  output: string;
}

interface Sum {
  value: CrcValue;
  length: number;
}

function hexNumber(text: string): bigint {
  if (!/^(0x)?[\da-f]+$/i.test(text)) throw new InvalidArgumentError('It must be a number in hex.');
  return BigInt(text.replace(/^(0x)?/i, '0x'));
}

/** Reads the input once, and sums each chunk as `visit` leaves it. */
async function readThrough(
  input: string,
  crc: Crc,
  visit?: (chunk: Uint8Array, start: number) => Promise<void>,
): Promise<Sum> {
  const progress = new Progress(inputName(input), inputSize(input));
  const hasher = crc.hasher();
  let length = 0;
  try {
    for await (const chunk of inputChunks(input)) {
      await visit?.(chunk, length);
      hasher.update(chunk);
      length += chunk.length;
      progress.update(length);
    }
  } catch (error) {
    throw errorAt(inputName(input), error);
  } finally {
    progress.clear();
  }
  return { value: hasher.value(), length };
}

const patchLength = (crc: Crc): number => Math.ceil(crc.model.width / 8);

function maskFor(crc: Crc, current: CrcValue, target: bigint, bytesAfter: number): Uint8Array {
  try {
    return forgeMask(crc, current, target, bytesAfter);
  } catch (error) {
    // A plain error: the work failed, though the command line was sound.
    throw new Error((error as Error).message);
  }
}

async function append(input: string, crc: Crc, { target, output }: Options): Promise<void> {
  const destination = await openDestination(output);
  const { value } = await readThrough(input, crc, (chunk) => destination.write(chunk));
  await destination.write(maskFor(crc, crc.compute(new Uint8Array(patchLength(crc)), value), target, 0));
  await destination.commit();
}

/** The bytes depend on all that follows them, so this reads the input twice. */
async function patch(input: string, crc: Crc, offset: number, options: Options): Promise<void> {
  const stats = input === '-' ? undefined : inputStats(input);
  if (!stats || stats.isFIFO() || stats.isCharacterDevice() || stats.isSocket()) {
    throw new UsageError('--offset needs the name of a file, since the input is read twice');
  }
  const { value, length } = await readThrough(input, crc);
  if (offset === length) return append(input, crc, options);
  const size = patchLength(crc);
  if (offset + size > length) {
    const rule = `${length} to add ${size} bytes, or where ${size} bytes of the file start`;
    throw new UsageError(`--offset must be ${rule}; received ${offset}`);
  }
  const mask = maskFor(crc, value, options.target, length - offset - size);

  const destination = await openDestination(options.output);
  const written = await readThrough(input, crc, (chunk, start) => {
    for (const [i, flips] of mask.entries()) {
      const at = offset + i - start;
      if (at >= 0 && at < chunk.length) chunk[at] ^= flips;
    }
    return destination.write(chunk);
  });
  if (BigInt(written.value) !== options.target) throw new Error(`${input} changed while it was read`);
  await destination.commit();
}

async function run(input: string, options: Options): Promise<void> {
  const crc = crcFromOption(options.model);
  const { width } = crc.model;
  if (options.target >> BigInt(width) > 0n) {
    throw new UsageError(`--target must fit in ${width} bits; received ${hexParameter(options.target, width)}`);
  }
  refuseTerminal(options.output);
  replacesInput(input, options.output);
  await (options.offset === undefined ? append(input, crc, options) : patch(input, crc, options.offset, options));
}

export function define(command: Command): void {
  command
    .description('set a few bytes of a file so that it has a chosen CRC')
    .argument('<file>', 'the input; - for standard input')
    .requiredOption('--target <hex>', 'the CRC that the output is to have', hexNumber)
    .addOption(modelOption())
    .option('--offset <bytes>', 'where the bytes to set start (default: they are added at the end)', byteSize)
    .option('-o, --output <file>', 'the output, which may be the input; - for standard output', '-')
    .action(run);
}

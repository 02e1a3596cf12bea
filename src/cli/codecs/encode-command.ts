import type { Command } from 'commander';
import { appendCrcStream, encodeStream } from '../../index.js';
import { openDestination, refuseTerminal, replacesInput } from '../io/destination.js';
import { fail } from '../io/failure.js';
import { inputName } from '../io/input.js';
import { addCodecOptions, type CodecOptions, codecFrom, crcFrom } from './codec-options.js';
import { Transfer } from './transfer.js';

async function run(input: string, options: CodecOptions): Promise<void> {
  const codec = codecFrom(options);
  const crc = crcFrom(options, codec);
  refuseTerminal(options.output);
  replacesInput(input, options.output);
  const transfer = new Transfer(input);
  const destination = await openDestination(options.output);
  try {
    await transfer.run([...(crc ? [appendCrcStream(crc)] : []), encodeStream(codec)], destination);
  } catch (error) {
    // The data does not suit the code, as with part of a NAND sector.
    if (!(error instanceof RangeError)) throw error;
    return fail(`${inputName(input)}: ${error.message}`);
  }
  await destination.commit();
}

export function define(command: Command): void {
  addCodecOptions(command.description('add parity to data for a noisy channel'))
    .option('--crc', 'append the CRC-64/NVME of the data first, so that decode --crc can prove its result')
    .action(run);
}

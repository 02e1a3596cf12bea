import type { Command } from 'commander';
import { type Damage, decodeStream, UncorrectableError, verifyCrcStream } from '../../index.js';
import { plural } from '../../text/phrases.js';
import { openDestination, replacesInput } from '../io/destination.js';
import { beginChecking, fail, UsageError, warn } from '../io/failure.js';
import { inputName } from '../io/input.js';
import { wholeNumber } from '../io/options.js';
import { addCodecOptions, type CodecOptions, codecFrom, crcFrom } from './codec-options.js';
import { DamageReport } from './damage-report.js';
import { SectorTally } from './sector-tally.js';
import { Transfer } from './transfer.js';

async function run(input: string, options: CodecOptions & { maxErrors?: number }): Promise<void> {
  const { output, maxErrors } = options;
  const codec = codecFrom(options);
  const crc = crcFrom(options, codec);
  if (maxErrors !== undefined && maxErrors > codec.code.t) {
    throw new UsageError(`--max-errors must be from 0 to ${codec.code.t}; received ${maxErrors}`);
  }
  const inPlace = replacesInput(input, output);
  const transfer = new Transfer(input);
  const report = new DamageReport(codec);
  const tally = SectorTally.of(codec);
  const onErased = (sectors: number[]): void => tally?.addErased(sectors);
  const onDamage = (damage: Damage): void => {
    report.add(damage);
    tally?.addDamage(damage);
  };
  const stages = [decodeStream(codec, { maxErrors, onDamage, onErased }), ...(crc ? [verifyCrcStream(crc)] : [])];
  const destination = await openDestination(output);

  beginChecking();
  let flaw: string | undefined;
  try {
    await transfer.run(stages, destination);
  } catch (error) {
    if (error instanceof UncorrectableError) {
      flaw = `${error.message}: the stream is damaged past repair, or was made with other options or without --crc`;
    } else if (error instanceof RangeError) {
      const left = plural(transfer.read % codec.encodedLength(codec.chunkLength), 'byte');
      flaw = `cut short or made with other options, so its last ${left} stayed out: ${error.message}`;
    } else throw error;
  }
  const proven = crc !== undefined && flaw === undefined;
  report.finish(transfer.written, proven);
  // Bare sectors are a stream like any other, and a sound one passes in silence.
  tally?.finish(transfer.written, /pageBytes/.test(options.preset ?? ''));
  if (flaw) fail(`${inputName(input)}: ${flaw}`);

  if (flaw || (report.failed > 0 && !proven)) {
    const spare = await destination.commitBeside('.partial');
    if (spare) warn(`kept ${output} as it was, and wrote ${spare}`);
  } else {
    // Should the corrections be wrong, the input's parity is all that could still repair the data.
    const kept = await destination.commit(inPlace && report.corrected > 0 && !proven ? '.original' : undefined);
    if (kept) warn(`kept the input as ${kept}`);
  }
}

export function define(command: Command): void {
  addCodecOptions(command.description('correct data from a noisy channel, and take the parity off'))
    .option('--crc', 'check and remove the CRC that encode --crc added, and fail if it is wrong or absent')
    .option('--max-errors <count>', 'correct at most this many in a codeword, to detect more safely', wholeNumber)
    .action(run);
}

// Writes the files that are not intact anew, from the slices that were found and those that the code restores.
import { UncorrectableError } from '../../common/errors.js';
import { creatorNote } from '../load/packet-store.js';
import type { SetFile, Slice } from '../load/recovery-set.js';
import { Encoder } from '../parity/encoder.js';
import { allocateRows, clearedTo, passesFor } from '../parity/passes.js';
import type { Solution } from '../parity/solve.js';
import type { Par2Report } from '../report.js';
import { ZEROS } from '../verify/slice-locations.js';
import type { Verification } from '../verify/verify-set.js';
import { intactAmong } from '../verify/whole-files.js';
import type { Job } from '../work/job.js';
import type { Extent, OutputFile, Source } from '../work/platform.js';

/** A set whose lost slices can be restored. */
export interface RepairableSet extends Verification {
  readonly solution: Solution;
  readonly report: Par2Report;
}

async function restore(
  job: Job,
  { locations, lost, solution }: RepairableSet,
  outputFiles: Map<SetFile, OutputFile>,
): Promise<void> {
  const { sliceSize, slices, recoveries } = locations.set;
  const { reader } = job;
  const write = ({ file, offset, length }: Slice, start: number, bytes: Uint8Array): void => {
    if (start < length) outputFiles.get(file)?.write(offset + start, bytes.subarray(0, length - start));
  };
  // With nothing lost, only the slices to copy are read.
  const found = slices.flatMap((slice) => {
    const place = locations.places[slice.index];
    const isNeeded = place && place !== ZEROS && (lost.length > 0 || outputFiles.has(slice.file));
    return isNeeded ? [{ slice, place, size: Math.min(place.length, slice.length) }] : [];
  });
  const exponents = solution.exponents.filter((exponent) => exponent !== undefined);
  const passes = passesFor(sliceSize, solution.exponents.length + lost.length);
  const { width } = passes[0];
  const encoder = await Encoder.start(job, exponents, { count: found.length + lost.length, sliceSize, width });
  const [sumRows, lostRows] = [solution.exponents, lost].map(({ length }) => allocateRows(job, length, width));

  job.progress.begin(
    'restoring',
    found.reduce((sum, { size }) => sum + size, solution.cost * sliceSize),
  );
  for (const { start, width } of passes) {
    const [sums, outputs] = [clearedTo(sumRows, width), clearedTo(lostRows, width)];
    const known = sums.filter((_, i) => solution.exponents[i] !== undefined);
    for (const [i, exponent] of exponents.entries()) {
      const { source, offset } = recoveries.get(exponent) as Extent;
      await reader.readInto(source, offset + start, known[i]);
      await job.advance(0);
    }
    const inputs = found
      .filter(({ size }) => size > start)
      .map(({ slice, place, size }) => ({ slice, place, log: slice.log, length: Math.min(width, size - start) }));
    await encoder.add(inputs, known, async ({ slice, place }, into) => {
      await reader.readInto(place.source, place.offset + start, into);
      write(slice, start, into);
    });
    await solution.restore(sums, outputs);
    for (const [i, slice] of lost.entries()) write(slice, start, outputs[i]);
  }
}

/** A rebuilt file does not have its MD5. */
export const isWrongResult = (error: unknown): boolean => error instanceof UncorrectableError && !error.report;

/** Writes each file for which `newOutput` gives an output. Each is then read back, and must have the file's MD5. */
export async function rebuild(
  job: Job,
  repairable: RepairableSet,
  newOutput: (file: SetFile) => OutputFile | undefined,
): Promise<Map<SetFile, Source>> {
  const { set } = repairable.locations;
  const outputFiles = new Map<SetFile, OutputFile>();
  for (const file of repairable.toRebuild) {
    const output = newOutput(file);
    if (output) outputFiles.set(file, output);
  }
  const files = [...outputFiles.keys()];
  if (files.length === 0) return new Map();
  await restore(job, repairable, outputFiles);
  job.closeFiles();

  job.progress.begin(
    'confirming',
    files.reduce((sum, { size }) => sum + size, 0),
  );
  const finished = [...outputFiles].map(([file, output]) => [file, output.finish()] as const);
  const sound = new Map(await intactAmong(job, set.sliceSize, finished));
  const wrong = files.find((file) => !sound.has(file));
  if (!wrong) return sound;
  const cause = 'the set is faulty, or a file changed during the repair';
  throw new UncorrectableError(
    `${wrong.name} was rebuilt and does not have its MD5: ${cause}${creatorNote(set.creator)}`,
  );
}

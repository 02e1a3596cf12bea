// Writes the files that are not intact anew, from the slices that were found and those that the code restores.

import { UncorrectableError } from '../../common/errors.js';
import { totalLength, totalSize } from '../../common/lists.js';
import { creatorNote } from '../load/packet-store.js';
import type { SetFile, Slice } from '../load/recovery-set.js';
import { Encoder } from '../parity/encoder.js';
import { allocateRows, clearedFor } from '../parity/rows.js';
import type { Solution } from '../parity/solve.js';
import type { Par2Report } from '../report.js';
import { ZEROS } from '../verify/slice-locations.js';
import type { Verification } from '../verify/verify-set.js';
import { compareFiles } from '../verify/whole-files.js';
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
  /** Stripes that lie end to end in a file are written at once. */
  const write = (some: readonly Slice[], stripes: readonly Uint8Array[], start: number): void => {
    for (let first = 0, end = 1; first < some.length; first = end++) {
      const { file, offset } = some[first];
      while (some[end]?.file === file && some[end].offset === some[end - 1].offset + stripes[end - 1].length) end++;
      const parts = stripes
        .slice(first, end)
        .map((bytes, i) => bytes.subarray(0, Math.max(0, some[first + i].length - start)));
      outputFiles.get(file)?.write(
        offset + start,
        parts.filter(({ length }) => length > 0),
      );
    }
  };
  // With nothing lost, only the slices to copy are read.
  const inputs = slices.flatMap((slice) => {
    const place = locations.places[slice.index];
    if (!place || place === ZEROS || (lost.length === 0 && !outputFiles.has(slice.file))) return [];
    return {
      slice,
      source: place.source,
      offset: place.offset,
      length: Math.min(place.length, slice.length),
      log: slice.log,
    };
  });
  const exponents = solution.exponents.filter((exponent) => exponent !== undefined);
  const heldRows = solution.exponents.length + lost.length;
  const encoder = new Encoder(job, exponents, inputs, { sliceSize, heldRows });
  const { passes } = encoder.plan;
  const [sumRows, lostRows] = [solution.exponents, lost].map(({ length }) =>
    allocateRows(job.platform, length, passes[0].width),
  );

  job.progress.begin('restoring', solution.cost * sliceSize + totalLength(inputs));
  for (const stripe of passes) {
    const { start } = stripe;
    const [sums, outputs] = [clearedFor(sumRows, stripe), clearedFor(lostRows, stripe)];
    const known = sums.filter((_, i) => solution.exponents[i] !== undefined);
    for (const [i, exponent] of exponents.entries()) {
      const { source, offset } = recoveries.get(exponent) as Extent;
      await reader.readInto(source, offset + start, known[i]);
      await job.advance(0);
    }
    const onRead = (read: readonly { slice: Slice }[], stripes: readonly Uint8Array[]): void =>
      write(
        read.map(({ slice }) => slice),
        stripes,
        start,
      );
    await encoder.add({ stripe, sums: known, reader, onRead });
    await solution.restore(sums, outputs);
    write(lost, outputs, start);
  }
}

/** A rebuilt file does not have its MD5. */
export const isWrongResult = (error: unknown): boolean => error instanceof UncorrectableError && !error.report;

/** Writes each file for which `newOutput` gives an output. Each is then read back, and must have the set's MD5s. */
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

  job.progress.begin('confirming', totalSize(files));
  const finished = [...outputFiles].map(([file, output]) => [file, output.finish()] as const);
  const wrong = (await compareFiles(job, repairable.locations, finished)).find(({ isIntact }) => !isIntact)?.file;
  if (!wrong) return new Map(finished);
  const cause = 'the set is faulty, or a file changed during the repair';
  throw new UncorrectableError(
    `${wrong.name} was rebuilt and does not have its MD5: ${cause}${creatorNote(set.creator)}`,
  );
}

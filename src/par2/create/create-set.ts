import { encodeUtf8 } from '../../common/utf8.js';
import { CREATOR } from '../format/bodies.js';
import { joined, openHeader, packet, RECOVERY_PREFIX, u32 } from '../format/packet.js';
import { Encoder } from '../parity/encoder.js';
import { allocateRows, clearedTo, passesFor } from '../parity/passes.js';
import type { Job } from '../work/job.js';
import type { OutputFile, Source } from '../work/platform.js';
import type { StageEnds } from '../work/progress.js';
import { DataPass } from './data-pass.js';
import { describeSet, type InputFile } from './description.js';
import { chooseSlicing, type SlicingOptions } from './slicing.js';
import { planVolumes } from './volumes.js';

export const CREATE_STAGES: StageEnds = { reading: 0.02, protecting: 0.99 };

export interface NewSet {
  readonly sliceSize: number;
  readonly slices: number;
  readonly recoverySlices: number;
  /** The finished files, the index first. */
  readonly volumes: Source[];
}

/** Writes a set for `entries`. The names of its files begin with `stem`. */
export async function createSet(
  job: Job,
  entries: readonly InputFile[],
  stem: string,
  options: SlicingOptions,
  newOutput: (name: string, size: number) => OutputFile,
): Promise<NewSet> {
  const sizes = entries.map(({ source }) => source.size);
  const { sliceSize, recoverySlices } = chooseSlicing(sizes, options);
  const description = await describeSet(job, entries, sliceSize);
  const { setId, members } = description;
  const data = new DataPass(job, members, sliceSize);
  const passes = passesFor(sliceSize, recoverySlices);
  const { width } = passes[0];
  const exponents = Array.from({ length: recoverySlices }, (_, exponent) => exponent);
  const encoder = await Encoder.start(job, exponents, { count: data.slices.length, sliceSize, width });

  const creator = packet(setId, 'Creator', joined([encodeUtf8(CREATOR)]));
  const volumes = planVolumes(stem, recoverySlices, sliceSize, description.size).map((volume) => ({
    ...volume,
    output: newOutput(volume.name, volume.size + creator.length),
  }));
  const recoveries = volumes.flatMap(({ output, recoveries }) =>
    recoveries.map((at) => ({ output, at, header: openHeader(setId, 'RecvSlic') })),
  );
  for (const [exponent, { header }] of recoveries.entries()) header.update(u32(exponent));

  job.progress.begin('protecting', sizes.reduce((sum, size) => sum + size) * Math.min(2, passes.length));
  const rows = allocateRows(job, recoverySlices, width);
  for (const stripe of passes) {
    const sums = clearedTo(rows, stripe.width);
    await data.run(encoder, stripe, sums);
    for (const [exponent, { output, at, header }] of recoveries.entries()) {
      header.update(sums[exponent]);
      output.write(at + RECOVERY_PREFIX + stripe.start, sums[exponent]);
      await job.advance(0);
    }
  }

  for (const [exponent, { output, at, header }] of recoveries.entries()) {
    output.write(at, joined([header.close(), u32(exponent)]));
  }
  const packets = description.packets();
  for (const { output, descriptions, size } of volumes) {
    for (const at of descriptions) output.write(at, packets);
    output.write(size, creator);
  }
  return {
    sliceSize,
    slices: data.slices.length,
    recoverySlices,
    volumes: volumes.map(({ output }) => output.finish()),
  };
}

// The Checksum view's work.
import {
  analyzeCrc,
  type COptions,
  type CrcModel,
  type CrcValue,
  createCrc,
  findCrc,
  generateC,
  generateVerilog,
  SearchLimitError,
  type VerilogOptions,
} from 'cyclic-codes';
import type { Capture } from '../../src/text/capture.js';
import { searchCapture } from '../../src/text/capture-search.js';
import { type ProgressCallback, UNREADABLE } from '../jobs/task.js';

export interface Checksum {
  model: CrcModel;
  value: CrcValue;
  base64: string;
}

/** Every model's CRC, in one pass over the data. */
export async function checksums(
  { data, models }: { data: Blob; models: readonly CrcModel[] },
  report: ProgressCallback,
): Promise<Checksum[]> {
  const hashers = models.map((model) => createCrc(model).hasher());
  let done = 0;
  const write = (chunk: Uint8Array): void => {
    for (const hasher of hashers) hasher.update(chunk);
    done += chunk.length;
    report(done / data.size);
  };
  await data
    .stream()
    .pipeTo(new WritableStream({ write }))
    .catch(() => {
      // The browser says only "network error".
      throw new Error(UNREADABLE);
    });
  return hashers.map((hasher, i) => ({ model: models[i], value: hasher.value(), base64: hasher.digest('base64') }));
}

export const identify = ({ frames, text }: { frames: Capture['frames']; text: boolean }) =>
  searchCapture(findCrc, frames, { text });

export const writeC = ({ model, ...options }: { model: CrcModel } & COptions): string => generateC(model, options);

export const writeVerilog = ({ model, ...options }: { model: CrcModel } & VerilogOptions): string =>
  generateVerilog(model, options);

/** The longest message that has a Hamming distance. Unless it is `exact`, longer ones may have it too. */
export interface DistanceLimit {
  distance: number;
  dataBits: number;
  exact: boolean;
}

const MAX_DISTANCE = 16;

/** The longest message for each distance from 1 up, until a distance that no message has. */
export function distances(model: CrcModel, report: ProgressCallback<DistanceLimit[]>): DistanceLimit[] {
  const analysis = analyzeCrc(model);
  const limits: DistanceLimit[] = [];
  for (let distance = 1; distance <= MAX_DISTANCE && limits.at(-1)?.dataBits !== 0; distance++) {
    try {
      limits.push({ distance, dataBits: analysis.maxDataBits(distance), exact: true });
    } catch (error) {
      if (!(error instanceof SearchLimitError)) throw error;
      limits.push({ distance, dataBits: error.atLeast, exact: false });
    }
    report(distance / MAX_DISTANCE, limits);
  }
  return limits;
}

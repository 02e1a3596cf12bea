// The Checksum view's work.
import {
  analyzeCrc,
  type CrcMatch,
  type CrcModel,
  type CrcValue,
  createCrc,
  identifyCrc,
  recoverCrc,
  SearchLimitError,
} from 'cyclic-codes';
import { readPieces } from '../jobs/blobs.js';
import type { Report } from '../jobs/protocol.js';

export interface Checksum {
  model: CrcModel;
  value: CrcValue;
  base64: string;
}

/** Every model's CRC, in one pass over the data. */
export async function checksums(
  { data, models }: { data: Blob; models: readonly CrcModel[] },
  report: Report,
): Promise<Checksum[]> {
  const hashers = models.map((model) => createCrc(model).hasher());
  const write = (piece: Uint8Array): void => {
    for (const hasher of hashers) hasher.update(piece);
  };
  await readPieces(data, report).pipeTo(new WritableStream({ write }));
  return hashers.map((hasher, i) => ({ model: models[i], value: hasher.value(), base64: hasher.digest('base64') }));
}

export interface Match extends CrcMatch {
  /** Reasons not to take it as the whole answer. */
  doubts: string[];
}

/** Some 200 pairs of model and byte order are tried, so a match on fewer bits than this may be luck. */
const CONVINCING_BITS = 24;

/** The models of the catalogue that fit the frames, or else the parameters that algebra recovers from them. */
export function identify(frames: Uint8Array[]): Match[] {
  const distinct = new Set(frames.map(String)).size;
  const known = identifyCrc(frames).map((match) => {
    const convincing = match.model.width * distinct >= CONVINCING_BITS;
    return { ...match, doubts: convincing ? [] : ['so few frames could fit by chance; add more'] };
  });
  if (known.length > 0) return known;
  try {
    return recoverCrc(frames).map(({ caveats, ...match }) => ({
      ...match,
      doubts: caveats.map(({ message }) => message),
    }));
  } catch (error) {
    if (error instanceof RangeError) throw new RangeError(`No model of the catalogue fits, and ${error.message}.`);
    throw error;
  }
}

/** The longest message that has a Hamming distance. Unless it is `exact`, longer ones may have it too. */
export interface Reach {
  distance: number;
  dataBits: number;
  exact: boolean;
}

const MAX_DISTANCE = 16;

/** The reach of each distance from 1 up, until one that no message has. */
export function distances(model: CrcModel, report: Report<Reach[]>): Reach[] {
  const analysis = analyzeCrc(model);
  const reaches: Reach[] = [];
  for (let distance = 1; distance <= MAX_DISTANCE && reaches.at(-1)?.dataBits !== 0; distance++) {
    try {
      reaches.push({ distance, dataBits: analysis.maxDataBits(distance), exact: true });
    } catch (error) {
      if (!(error instanceof SearchLimitError)) throw error;
      reaches.push({ distance, dataBits: error.atLeast, exact: false });
    }
    report(distance / MAX_DISTANCE, reaches);
  }
  return reaches;
}

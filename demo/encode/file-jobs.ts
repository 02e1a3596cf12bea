// Encodes, damages and decodes files, a chunk at a time.
import {
  appendCrcStream,
  type Codec,
  createCrc,
  decodeStream,
  encodeStream,
  UncorrectableError,
  verifyCrcStream,
} from 'cyclic-codes';
import { areIdentical, collectBlob, readChunks } from '../jobs/blobs.js';
import type { ProgressCallback } from '../jobs/progress.js';
import { type CodecChoice, codecOf, symbolBits, symbolName } from './codecs.js';

/** How a file is coded. `crc` is the command's --crc. */
export interface CodingOptions {
  choice: CodecChoice;
  crc: boolean;
}

const MODEL = 'CRC-64/NVME';

export function encodeFile(
  { file, choice, crc }: { file: Blob } & CodingOptions,
  report: ProgressCallback,
): Promise<Blob> {
  const data = readChunks(file, report);
  const whole = crc ? data.pipeThrough(appendCrcStream(createCrc(MODEL))) : data;
  return collectBlob(whole.pipeThrough(encodeStream(codecOf(choice))));
}

/** Inverts the first `burst` bytes of every `period`. */
export async function damageFile(
  { file, burst, period }: { file: Blob; burst: number; period: number },
  report: ProgressCallback,
): Promise<{ blob: Blob; inverted: number }> {
  let [offset, inverted] = [0, 0];
  const damage = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      for (let start = -(offset % period); start < chunk.length; start += period) {
        const end = Math.min(start + burst, chunk.length);
        for (let i = Math.max(start, 0); i < end; i++, inverted++) chunk[i] ^= 0xff;
      }
      offset += chunk.length;
      controller.enqueue(chunk);
    },
  });
  return { blob: await collectBlob(readChunks(file, report).pipeThrough(damage)), inverted };
}

export interface DecodedFile {
  blob: Blob;
  corrected: number;
  /** What `corrected` counts. */
  symbol: string;
  failed: number;
  /** The first few runs of bytes that hold a failed block. Both ends are included. */
  failedRanges: [first: number, last: number][];
  /** Whether those runs are all of them. */
  allListed: boolean;
  /** Whether the CRC matched, if one was asked for. */
  crcMatches: boolean | undefined;
  /** Whether the result is the original, if that is known. */
  identical: boolean | undefined;
}

const MAX_RANGES = 5;

/** The bytes of data in the frame that holds a block. */
function frameRange(codec: Codec, block: number, dataLength: number): [first: number, last: number] {
  const frameBits = codec.code.k * codec.interleave * symbolBits(codec);
  const start = Math.floor(block / codec.interleave) * frameBits;
  return [Math.floor(start / 8), Math.min(Math.ceil((start + frameBits) / 8), dataLength) - 1];
}

function decodedLength(codec: Codec, file: Blob): number {
  try {
    return codec.decodedLength(file.size);
  } catch (error) {
    throw new RangeError(
      `This file was cut short, or not encoded with this code and depth: ${(error as Error).message}.`,
    );
  }
}

/** The data is returned even if its CRC is wrong. */
async function verifyAndStripCrc(
  decoded: Blob,
  report: ProgressCallback,
): Promise<{ blob: Blob; crcMatches: boolean }> {
  const crc = createCrc(MODEL);
  const blob = decoded.slice(0, -crc.model.width / 8);
  try {
    await readChunks(decoded, report).pipeThrough(verifyCrcStream(crc)).pipeTo(new WritableStream());
    return { blob, crcMatches: true };
  } catch (error) {
    if (!(error instanceof UncorrectableError)) throw error;
    return { blob, crcMatches: false };
  }
}

/** Decodes as far as it can. A decoder can be misled by heavy damage, so the result is compared with any `original`. */
export async function decodeFile(
  { file, choice, crc, original }: { file: Blob; original: Blob | undefined } & CodingOptions,
  report: ProgressCallback,
): Promise<DecodedFile> {
  const codec = codecOf(choice);
  const dataLength = decodedLength(codec, file);
  const failedRanges: DecodedFile['failedRanges'] = [];
  const found = { corrected: 0, failed: 0, allListed: true };

  const noteFailure = (block: number): void => {
    const range = frameRange(codec, block, dataLength);
    const last = failedRanges.at(-1);
    if (last && range[0] <= last[1] + 1) last[1] = range[1];
    else if (failedRanges.length < MAX_RANGES) failedRanges.push(range);
    else found.allListed = false;
  };
  const decoder = decodeStream(codec, {
    onDamage({ corrected, failed }) {
      found.corrected += corrected.length;
      found.failed += failed.length;
      failed.forEach(noteFailure);
    },
  });

  const passes = 1 + Number(crc) + Number(original !== undefined);
  const pass =
    (index: number): ProgressCallback =>
    (done = 0) =>
      report((index + done) / passes);
  const decoded = await collectBlob(readChunks(file, pass(0)).pipeThrough(decoder));
  const { blob, crcMatches } = crc
    ? await verifyAndStripCrc(decoded, pass(1))
    : { blob: decoded, crcMatches: undefined };
  const comparison = original && areIdentical(blob, original, pass(passes - 1));
  // The original may have been deleted since it was encoded, which must not cost the user its restored copy.
  const identical = await comparison?.catch(() => undefined);
  return { blob, ...found, failedRanges, crcMatches, identical, symbol: symbolName(codec) };
}

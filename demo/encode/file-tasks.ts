// Encodes, damages and decodes files, a chunk at a time.
import { type Codec, type Damage, UncorrectableError } from 'cyclic-codes';
import { decodeBlob, encodeBlob } from 'cyclic-codes/bulk';
import type { Write } from '../jobs/output-files.js';
import { bulkOptions, type TaskContext } from '../jobs/task.js';
import { type CodecChoice, codecOf, symbolBits, symbolName } from './codecs.js';

/** How a file is coded. `crc` is the command's --crc. */
export interface CodingOptions {
  choice: CodecChoice;
  crc: boolean;
}

/** Short enough that the page stays responsive while one is damaged. */
const SLICE_BYTES = 2 ** 22;

const readSlice = async (file: Blob, start: number, length: number) =>
  new Uint8Array(await file.slice(start, start + length).arrayBuffer());

export function encodeFile(
  file: Blob,
  { choice, crc }: CodingOptions,
  write: Write,
  context: TaskContext,
): Promise<void> {
  return encodeBlob(file, codecOf(choice), { crc, ...bulkOptions(context) }).pipeTo(new WritableStream({ write }));
}

/** The first `burst` bytes of every `period` are inverted. */
export interface Bursts {
  burst: number;
  period: number;
}

/** Returns the number of bytes that it inverted. */
export async function damageFile(
  file: Blob,
  { burst, period }: Bursts,
  write: Write,
  { signal, report }: TaskContext,
): Promise<number> {
  let inverted = 0;
  for (let offset = 0; offset < file.size; offset += SLICE_BYTES) {
    signal.throwIfAborted();
    report(offset / file.size);
    const chunk = await readSlice(file, offset, SLICE_BYTES);
    for (let start = -(offset % period); start < chunk.length; start += period) {
      const end = Math.min(start + burst, chunk.length);
      for (let i = Math.max(start, 0); i < end; i++, inverted++) chunk[i] ^= 0xff;
    }
    await write(chunk);
  }
  return inverted;
}

export interface DecodeReport {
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

function areEqual(first: Uint8Array, second: Uint8Array): boolean {
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return first.length === second.length;
}

/** Decodes as far as it can. A decoder can be misled by heavy damage, so the result is compared with any `original`. */
export async function decodeFile(
  file: Blob,
  { choice, crc, original }: CodingOptions & { original: Blob | undefined },
  write: Write,
  context: TaskContext,
): Promise<DecodeReport> {
  const codec = codecOf(choice);
  const dataLength = decodedLength(codec, file);
  const failedRanges: DecodeReport['failedRanges'] = [];
  const found = { corrected: 0, failed: 0, allListed: true };

  const noteFailure = (block: number): void => {
    const range = frameRange(codec, block, dataLength);
    const last = failedRanges.at(-1);
    if (last && range[0] <= last[1] + 1) last[1] = range[1];
    else if (failedRanges.length < MAX_RANGES) failedRanges.push(range);
    else found.allListed = false;
  };
  const onDamage = ({ corrected, failed }: Damage): void => {
    found.corrected += corrected.length;
    found.failed += failed.length;
    failed.forEach(noteFailure);
  };

  let length = 0;
  let identical: boolean | undefined = original && true;
  const compareAndWrite: Write = async (chunk) => {
    if (original && identical) {
      // The original may have been deleted since it was encoded, which must not cost the user its restored copy.
      const expected = await readSlice(original, length, chunk.length).catch(() => undefined);
      identical = expected && areEqual(chunk, expected);
    }
    length += chunk.length;
    await write(chunk);
  };

  let crcMatches: boolean | undefined = crc || undefined;
  try {
    const data = decodeBlob(file, codec, { crc, onDamage, ...bulkOptions(context) });
    await data.pipeTo(new WritableStream({ write: compareAndWrite }));
  } catch (error) {
    // Failed blocks go to `onDamage`, so this is the CRC, which is checked after the last of the data.
    if (!(error instanceof UncorrectableError)) throw error;
    crcMatches = false;
  }
  identical &&= length === original?.size;
  return { ...found, failedRanges, crcMatches, identical, symbol: symbolName(codec) };
}

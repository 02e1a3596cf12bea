// The one way in which files are hashed. MD5 is fast only on many messages at once, so each round reads a few MiB, from
// several files if it can, and gives all the slices and files in those to the kernel together.
import { viewBytes } from '../../common/bytes.js';
import { crc32 } from '../../crc/shortcuts.js';
import type { Md5, Md5Kernel } from '../../kernels/md5/kernel.js';
import { md5Kernel } from '../../kernels/md5/select.js';
import { padCrc } from '../format/crc-padding.js';
import { type Digest, digestAt } from '../format/digest.js';
import { HEAD_BYTES } from '../format/limits.js';
import type { Extent, Source } from './platform.js';
import { GOOD_READ, type SourceReader } from './reader.js';

/** As many messages as the kernel takes at once. */
export const LANES = 8;
export const ROUND_BYTES = 2 ** 22;
export const ZERO_BYTES = 2 ** 18;

let zeroBytes: Uint8Array | undefined;

/** `ZERO_BYTES` zeros, to pad slices with. */
export function zeros(): Uint8Array {
  zeroBytes ??= new Uint8Array(ZERO_BYTES);
  return zeroBytes;
}

/** Some bytes of a file, and the checksums that are wanted of them. */
export interface HashRequest extends Extent {
  /** The MD5 of each slice of this size. The last is filled up with zeros. */
  readonly sliceSize?: number;
  /** The CRC-32 of each slice too. */
  readonly withCrcs?: boolean;
  /** The MD5 of the first so many bytes, for each of these lengths. */
  readonly prefixes?: readonly number[];
}

export interface Hashes {
  /** 16 bytes for each slice. */
  readonly md5s: Uint8Array;
  readonly crcs: Uint32Array;
  readonly prefixes: Digest[];
  /** False if some part of the file could not be read, and was taken as zeros. */
  isReadable: boolean;
}

/** The request for the MD5 of all of an extent, which `prefixes[0]` then has. */
export function wholeMd5({ source, offset, length }: Extent): HashRequest {
  return { source, offset, length, prefixes: [length] };
}

/** The same for all of a file. */
export const fileMd5 = (source: Source): HashRequest => wholeMd5({ source, offset: 0, length: source.size });

/** The same for the start of a file, by which a set knows it under any name. */
export const startMd5 = (source: Source): HashRequest =>
  wholeMd5({ source, offset: 0, length: Math.min(source.size, HEAD_BYTES) });

/** What one round gives to the kernel. */
interface Round {
  readonly hashers: Md5[];
  readonly chunks: Uint8Array[];
  /** The messages that end in this round. */
  readonly ended: { readonly md5: Md5; padding: number; take(digest: Uint8Array): unknown }[];
}

/** A request that is being worked through. */
class HashCursor {
  readonly request: HashRequest;
  readonly hashes: Hashes;
  done = 0;
  readonly #kernel: Md5Kernel;
  readonly #prefixes: { md5: Md5; length: number }[];
  #slice?: Md5;

  constructor(kernel: Md5Kernel, request: HashRequest) {
    const { length, sliceSize, withCrcs, prefixes = [] } = request;
    const slices = sliceSize ? Math.ceil(length / sliceSize) : 0;
    const [md5s, crcs] = [new Uint8Array(16 * slices), new Uint32Array(withCrcs ? slices : 0)];
    this.request = request;
    this.hashes = { md5s, crcs, prefixes: [], isReadable: true };
    this.#kernel = kernel;
    this.#prefixes = prefixes.map((length) => ({ md5: kernel.create(), length }));
  }

  /** How much to read next, given `room`: if it can, a slice for each lane, so often as makes a good read. */
  nextLength(room: number): number {
    const { length, sliceSize = room } = this.request;
    const full = LANES * sliceSize * Math.ceil(GOOD_READ / LANES / sliceSize);
    return Math.min(full, room, length - this.done);
  }

  /** Takes the next bytes. What cannot fill the lanes by itself is added to the round. */
  take(bytes: Uint8Array, round: Round): void {
    const start = this.done;
    this.done += bytes.length;
    for (const { md5, length } of this.#prefixes) {
      if (start < length) {
        round.hashers.push(md5);
        round.chunks.push(bytes.subarray(0, length - start));
      }
      const take = (digest: Uint8Array): number => this.hashes.prefixes.push(digestAt(digest, 0));
      if (this.done === this.request.length) round.ended.push({ md5, padding: 0, take });
    }
    if (this.request.sliceSize) this.#takeSlices(bytes, start, this.request.sliceSize, round);
  }

  #takeSlices(bytes: Uint8Array, start: number, sliceSize: number, round: Round): void {
    const { md5s, crcs } = this.hashes;
    const count = start % sliceSize === 0 ? LANES * Math.floor(bytes.length / sliceSize / LANES) : 0;
    const hashedTo = start + count * sliceSize;
    this.#kernel.digestEach(viewBytes(bytes, 0, count * sliceSize), sliceSize, md5s.subarray((16 * start) / sliceSize));

    for (let at = crcs.length > 0 ? start : hashedTo; at < this.done; ) {
      const number = Math.floor(at / sliceSize);
      const sliceEnd = (number + 1) * sliceSize;
      const piece = viewBytes(bytes, at - start, Math.min(sliceEnd, this.done) - start);
      at += piece.length;
      const isLast = at === sliceEnd || at === this.request.length;
      if (crcs.length > 0) crcs[number] = padCrc(crc32(piece, crcs[number]), isLast ? sliceEnd - at : 0);
      if (at <= hashedTo) continue;
      const md5 = this.#slice ?? this.#kernel.create();
      this.#slice = isLast ? undefined : md5;
      round.hashers.push(md5);
      round.chunks.push(piece);
      if (isLast) round.ended.push({ md5, padding: sliceEnd - at, take: (digest) => md5s.set(digest, 16 * number) });
    }
  }
}

/** `advance` is given the bytes as they are read. */
export async function hashExtents(
  requests: readonly HashRequest[],
  reader: SourceReader,
  advance: (amount: number) => Promise<void> | undefined,
): Promise<Hashes[]> {
  const kernel = md5Kernel();
  const cursors = requests.map((request) => new HashCursor(kernel, request));
  const buffer = reader.scratch(ROUND_BYTES);
  const waiting = [...cursors].reverse();
  while (waiting.length > 0) {
    const round: Round = { hashers: [], chunks: [], ended: [] };
    const unfinished: HashCursor[] = [];
    const room = Math.floor(ROUND_BYTES / Math.min(LANES, waiting.length));
    let used = 0;
    // A short round stays in the processor's cache.
    while (waiting.length > 0 && used + room <= ROUND_BYTES && (used < GOOD_READ || round.hashers.length % LANES > 0)) {
      const cursor = waiting.pop() as HashCursor;
      const { source, offset, length } = cursor.request;
      const bytes = viewBytes(buffer, used, used + cursor.nextLength(room));
      await reader.readInto(source, offset + cursor.done, bytes);
      cursor.take(bytes, round);
      cursor.hashes.isReadable = !reader.unreadable.has(source);
      used += bytes.length;
      if (cursor.done < length) unfinished.push(cursor);
      await advance(0);
    }
    waiting.push(...unfinished.reverse());
    kernel.updateAll(round.hashers, round.chunks);
    await finishRound(kernel, round, advance);
    await advance(used);
  }
  return cursors.map(({ hashes }) => hashes);
}

async function finishRound(kernel: Md5Kernel, { ended }: Round, advance: (amount: number) => unknown): Promise<void> {
  const short = ended.filter(({ padding }) => padding > 0);
  while (short.length > 0) {
    const some = short.splice(-2 * LANES);
    const chunks = some.map(({ padding }) => zeros().subarray(0, padding));
    kernel.updateAll(
      some.map(({ md5 }) => md5),
      chunks,
    );
    for (const [i, slice] of some.entries()) slice.padding -= chunks[i].length;
    short.push(...some.filter(({ padding }) => padding > 0));
    await advance(0);
  }
  for (const { md5, take } of ended) take(md5.digest());
}

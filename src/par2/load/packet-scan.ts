// Finds the whole packets of a file that may be damaged anywhere, and so looks at every offset.

import { hasPar2Ending } from '../../common/par2-names.js';
import { crc32 } from '../../crc/shortcuts.js';
import { type Digest, md5sOf } from '../format/digest.js';
import {
  HASHED_FROM,
  HEADER_BYTES,
  holdsAt,
  lengthOf,
  MAGIC,
  MD5_AT,
  md5Field,
  typeOf,
  u32At,
} from '../format/packet.js';
import { hashExtents, LANES, wholeMd5 } from '../work/hashing.js';
import type { Job } from '../work/job.js';
import type { Extent, Source } from '../work/platform.js';
import { CHUNK } from '../work/reader.js';

/** How many times its size a file may have hashed in vain. */
const MAX_WASTED_PASSES = 4;
/** Packets up to this size are hashed where the reader holds them, and it holds enough to fill the lanes. */
const SHORT_BYTES = CHUNK / LANES;
const MAX_REMEMBERED = 2 ** 17;
/** The most packets that are checked together. */
const MAX_RUN = 64;

/**
 * The CRC-32 of each packet of the description that has been taken, by four bytes of its MD5. A set repeats those many
 * times over, and a CRC shows far sooner than an MD5 that a repeat is sound.
 */
export type KnownPackets = Map<number, number>;

const keyOf = (header: Uint8Array): number => u32At(header, MD5_AT) >> 1;

async function crcOf(job: Job, packet: Extent): Promise<number> {
  if (packet.length <= CHUNK) return crc32(await job.reader.view(packet.source, packet.offset, packet.length));
  let crc = 0;
  await job.reader.stream(packet, (chunk) => {
    crc = crc32(chunk, crc);
  });
  return crc;
}

/** Whether a file looks like one of a set, by its name or its start. */
export async function isVolume(job: Job, source: Source): Promise<boolean> {
  if (hasPar2Ending(source.name)) return true;
  await job.advance(0);
  const start = new Uint8Array(MAGIC.length);
  await job.reader.readInto(source, 0, start);
  return holdsAt(start, 0, MAGIC);
}

/** The offset of the first magic from `from` on, or the size of the file. */
async function findMagic(job: Job, source: Source, from: number): Promise<number> {
  // The views grow, so that a magic close by costs little.
  for (let at = from, span = 256; at < source.size; span = Math.min(2 * span, CHUNK)) {
    const bytes = await job.reader.view(source, at, span);
    for (let i = bytes.indexOf(MAGIC[0]); i >= 0; i = bytes.indexOf(MAGIC[0], i + 1)) {
      if (holdsAt(bytes, i, MAGIC)) return at + i;
    }
    at += span - MAGIC.length;
    await job.advance(0);
  }
  return source.size;
}

/** The length that a header claims, if a packet of that length could lie at `offset`. Otherwise 0. */
function claimedLength(header: Uint8Array, source: Source, offset: number): number {
  const length = lengthOf(header);
  const fits = length >= HEADER_BYTES && length % 4 === 0 && offset + length <= source.size;
  return fits && holdsAt(header, 0, MAGIC) ? length : 0;
}

/** One of the packets that are checked together, with the MD5 that its header claims. */
interface RunPacket {
  readonly offset: number;
  readonly length: number;
  readonly md5: Digest;
}

/** Checks the MD5s of one file's packets. */
class PacketChecker {
  /** The bytes that it has hashed. */
  hashed = 0;
  readonly #job: Job;
  readonly #known: KnownPackets;
  /** By offset, for packets that were checked ahead. */
  readonly #verdicts = new Map<number, boolean>();

  constructor(job: Job, known: KnownPackets) {
    this.#job = job;
    this.#known = known;
  }

  /** With `mayLookAhead`, the packets that follow are checked with it, which is several times faster. */
  async isSound(packet: Extent, mayLookAhead: boolean): Promise<boolean> {
    const { offset, length } = packet;
    if (!this.#verdicts.has(offset)) {
      const most = mayLookAhead ? MAX_RUN : 1;
      await (length <= SHORT_BYTES ? this.#checkShort(packet, most) : this.#checkLong(packet, most));
    }
    const verdict = this.#verdicts.get(offset) === true;
    this.#verdicts.delete(offset);
    return verdict;
  }

  async #checkShort({ source, offset: start, length: first }: Extent, most: number): Promise<void> {
    const bytes = await this.#job.reader.viewOnward(source, start, first);
    const run: RunPacket[] = [];
    for (let at = 0; run.length < most && at + HEADER_BYTES <= bytes.length; ) {
      const packet = this.#nextInRun(bytes.subarray(at), source, start + at, run);
      if (!packet || at + packet.length > bytes.length) break;
      run.push(packet);
      at += packet.length;
    }
    const hashed = run.map(({ offset, length }) =>
      bytes.subarray(offset - start + HASHED_FROM, offset - start + length),
    );
    this.#judge(run, md5sOf(hashed));
  }

  async #checkLong({ source, offset: start }: Extent, most: number): Promise<void> {
    const { reader } = this.#job;
    const run: RunPacket[] = [];
    const header = new Uint8Array(HEADER_BYTES);
    for (let offset = start; run.length < most; ) {
      await reader.readInto(source, offset, header);
      const packet = this.#nextInRun(header, source, offset, run);
      if (!packet || packet.length <= SHORT_BYTES) break;
      run.push(packet);
      offset += packet.length;
    }
    const requests = run.map(({ offset, length }) =>
      wholeMd5({ source, offset: offset + HASHED_FROM, length: length - HASHED_FROM }),
    );
    const hashes = await hashExtents(requests, reader, () => this.#job.advance(0));
    this.#judge(
      run,
      hashes.map(({ prefixes }) => prefixes[0]),
    );
  }

  /** A run ends at what is no packet, and at one that needs no hashing. */
  #nextInRun(header: Uint8Array, source: Source, offset: number, run: readonly RunPacket[]): RunPacket | undefined {
    const length = claimedLength(header, source, offset);
    const isSettled = run.length > 0 && (this.#verdicts.has(offset) || this.#known.has(keyOf(header)));
    return length === 0 || isSettled ? undefined : { offset, length, md5: md5Field(header) };
  }

  #judge(run: readonly RunPacket[], md5s: readonly Digest[]): void {
    for (const [i, { offset, length, md5 }] of run.entries()) {
      this.#verdicts.set(offset, md5s[i] === md5);
      this.hashed += length;
    }
  }
}

/**
 * Gives each whole packet to `take`, but for repeats of `known` ones. `take` says whether a packet is of the set.
 * It returns the number of bytes that lie in whole packets, and in those of the set.
 */
export async function scanPackets(
  job: Job,
  source: Source,
  known: KnownPackets,
  take: (packet: Extent) => Promise<boolean>,
): Promise<{ sound: number; ours: number }> {
  const { reader } = job;
  const checker = new PacketChecker(job, known);
  let [sound, ours] = [0, 0];
  for (let offset = 0, counted = 0; offset + HEADER_BYTES <= source.size; counted = offset) {
    const header = await reader.view(source, offset, HEADER_BYTES);
    const [length, key] = [claimedLength(header, source, offset), keyOf(header)];
    const mayRepeat = !known.has(key) && typeOf(header) !== 'RecvSlic';
    // False headers that each claim the rest of the file would take quadratic time.
    const isWary = checker.hashed - sound > MAX_WASTED_PASSES * source.size;
    const plausible = length > 0 && (!isWary || (await findMagic(job, source, offset + 1)) >= offset + length);

    const packet = { source, offset, length };
    const isRepeat = plausible && known.has(key) && known.get(key) === (await crcOf(job, packet));
    if (isRepeat || (plausible && (await checker.isSound(packet, !isWary)))) {
      if (isRepeat || (await take(packet))) {
        ours += length;
        if (mayRepeat && known.size < MAX_REMEMBERED) known.set(key, await crcOf(job, packet));
      }
      sound += length;
      offset += length;
    } else {
      offset = await findMagic(job, source, offset + 1);
    }
    await job.advance(offset - counted);
  }
  return { sound, ours };
}

// Finds the whole packets of a file that may be damaged anywhere, and so looks at every offset.

import { finishMd5 } from '../format/digest.js';
import { hasPar2Ending } from '../format/names.js';
import { HASHED_FROM, HEADER_BYTES, holdsAt, lengthOf, MAGIC, md5Field, u32At } from '../format/packet.js';
import { createMd5 } from '../md5.js';
import type { Job } from '../work/job.js';
import type { Extent, Source } from '../work/platform.js';
import { CHUNK } from '../work/reader.js';

/** How many times its size a file may have hashed in vain. */
const MAX_WASTED_PASSES = 4;
/** Packets up to this size are remembered, up to this many. */
const SHORT_BYTES = 512;
const MAX_REMEMBERED = 2 ** 17;

/** Short packets that have been taken, by four bytes of their MD5. A set repeats them many times over. */
export type KnownPackets = Map<number, Uint8Array>;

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

async function hasRightMd5(job: Job, { source, offset, length }: Extent): Promise<boolean> {
  const expected = md5Field(await job.reader.view(source, offset, HEADER_BYTES));
  const md5 = createMd5();
  await job.reader.stream({ source, offset: offset + HASHED_FROM, length: length - HASHED_FROM }, (chunk) => {
    md5.update(chunk);
    return job.advance(0);
  });
  return finishMd5(md5) === expected;
}

/**
 * Gives each whole packet to `take`, but for repeats of those in `taken`. `take` says whether a packet is of the set.
 * It returns the number of bytes that lie in whole packets, and in those of the set.
 */
export async function scanPackets(
  job: Job,
  source: Source,
  taken: KnownPackets,
  take: (packet: Extent) => Promise<boolean>,
): Promise<{ sound: number; ours: number }> {
  const { reader } = job;
  let [sound, ours, wasted] = [0, 0, 0];
  for (let offset = 0, counted = 0; offset + HEADER_BYTES <= source.size; counted = offset) {
    const header = await reader.view(source, offset, HEADER_BYTES);
    const [length, key] = [lengthOf(header), u32At(header, 16) | 0];
    let plausible = holdsAt(header, 0, MAGIC) && length >= HEADER_BYTES && length % 4 === 0;
    plausible &&= offset + length <= source.size;
    // False headers that each claim the rest of the file would take quadratic time.
    if (plausible && wasted > MAX_WASTED_PASSES * source.size)
      plausible = (await findMagic(job, source, offset + 1)) >= offset + length;

    const packet = { source, offset, length };
    const known = plausible ? taken.get(key) : undefined;
    const isRepeat = known?.length === length && holdsAt(await reader.view(source, offset, length), 0, known);
    if (isRepeat || (plausible && (await hasRightMd5(job, packet)))) {
      if (isRepeat || (await take(packet))) {
        ours += length;
        if (!known && length <= SHORT_BYTES && taken.size < MAX_REMEMBERED) {
          taken.set(key, (await reader.view(source, offset, length)).slice());
        }
      }
      sound += length;
      offset += length;
    } else {
      if (plausible) wasted += length;
      offset = await findMagic(job, source, offset + 1);
    }
    await job.advance(offset - counted);
  }
  return { sound, ours };
}

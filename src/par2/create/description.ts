// The packets that describe the files of a new set.
import { describe, wrongValue } from '../../common/arguments.js';
import { encodeUtf8 } from '../../common/utf8.js';
import {
  compareIds,
  type FileDescription,
  fileId,
  type SliceSum,
  writeDescription,
  writeMain,
  writeSliceSums,
  writeUnicodeName,
} from '../format/bodies.js';
import { type Digest, md5Of } from '../format/digest.js';
import { HEAD_BYTES } from '../format/limits.js';
import { tidyName, whyUnsafe } from '../format/names.js';
import { HEADER_BYTES, joined, type PacketType, packet } from '../format/packet.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';

/** A file to protect, and its name in the set. */
export interface InputFile {
  readonly name: string;
  readonly source: Source;
  /** By default the name in UTF-8. */
  readonly nameBytes?: Uint8Array;
}

/** A file of a new set. Its `md5` and `sums` are those of nothing until the data has been read. */
export interface NewFile extends Omit<InputFile, 'nameBytes'>, FileDescription {
  readonly sums: SliceSum[];
}

export interface Description {
  readonly setId: Digest;
  /** In the order that numbers their slices. */
  readonly members: NewFile[];
  /** The length of `packets()`, which is known before the checksums are. */
  readonly size: number;
  packets(): Uint8Array;
}

function checkNames(entries: readonly InputFile[]): void {
  const seen = new Set<string>();
  for (const { name } of entries) {
    const fault = whyUnsafe(name);
    if (fault) throw new RangeError(`a file's name must be a path within the set; ${describe(name)} ${fault}`);
    if (seen.has(tidyName(name))) throw wrongValue("each file's name", 'its own', name);
    seen.add(tidyName(name));
  }
}

function bodiesOf(member: NewFile): [PacketType, Uint8Array][] {
  const { id, name, nameBytes, sums } = member;
  const bodies: [PacketType, Uint8Array][] = [['FileDesc', writeDescription(member)]];
  // Only a name in UTF-8 that is not ASCII has more bytes than characters.
  if (nameBytes.length > name.length) bodies.push(['UniFileN', writeUnicodeName(id, name)]);
  if (sums.length > 0) bodies.push(['IFSC', writeSliceSums(id, sums)]);
  return bodies;
}

/** Reads the start of each file, on which its ID and so the order of all slices depend. */
export async function describeSet(job: Job, entries: readonly InputFile[], sliceSize: number): Promise<Description> {
  checkNames(entries);
  job.progress.begin('reading', entries.length);
  const reader = job.newReader(false);
  const blank = { md5: md5Of(), crc: 0 };
  const members: NewFile[] = [];
  for (const { name, source, nameBytes = encodeUtf8(name) } of entries) {
    const { size } = source;
    const headMd5 = md5Of(await reader.view(source, 0, Math.min(size, HEAD_BYTES)));
    const sums = new Array<SliceSum>(Math.ceil(size / sliceSize)).fill(blank);
    members.push({
      name,
      source,
      size,
      nameBytes,
      headMd5,
      id: fileId(headMd5, size, nameBytes),
      md5: blank.md5,
      sums,
    });
    await job.advance(1);
  }
  members.sort((a, b) => compareIds(a.id, b.id));

  const idsOf = (empty: boolean): Digest[] => members.filter(({ size }) => (size === 0) === empty).map(({ id }) => id);
  const main = writeMain({ sliceSize, protectedIds: idsOf(false), checkedIds: idsOf(true) });
  const setId = md5Of(main);
  const bodies = (): [PacketType, Uint8Array][] => [['Main', main], ...members.flatMap(bodiesOf)];
  return {
    setId,
    members,
    size: bodies().reduce((sum, [, body]) => sum + HEADER_BYTES + body.length, 0),
    packets: () => joined(bodies().map(([type, body]) => packet(setId, type, body))),
  };
}

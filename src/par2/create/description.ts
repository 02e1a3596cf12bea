// The packets that describe the files of a new set.

import { describe, wrongValue } from '../../common/arguments.js';
import { totalLength } from '../../common/lists.js';
import { encodeUtf8 } from '../../common/utf8.js';
import {
  compareIds,
  type FileDescription,
  fileId,
  SliceSums,
  writeDescription,
  writeMain,
  writeUnicodeName,
} from '../format/bodies.js';
import { type Digest, md5Of } from '../format/digest.js';
import { tidyName, whyUnsafe } from '../format/names.js';
import { HEADER_BYTES, type PacketType, packets } from '../format/packet.js';
import { startMd5 } from '../work/hashing.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';

/** A file to protect, and its name in the set. */
export interface InputFile {
  readonly name: string;
  readonly source: Source;
  /** By default the name in UTF-8. */
  readonly nameBytes?: Uint8Array;
  /** What it must turn out to have, if that is known. */
  readonly md5?: Digest;
}

/** A file of a new set. Its `md5` and `sums` are placeholders until the data has been read. */
export interface NewFile extends Omit<InputFile, 'nameBytes' | 'md5'>, FileDescription {
  readonly expectedMd5?: Digest;
  sums: SliceSums;
}

export interface SetDescription {
  readonly setId: Digest;
  /** In the order that numbers their slices. */
  readonly files: NewFile[];
  /** The length of `packets()`, which is known before the checksums are. */
  readonly size: number;
  packets(): Uint8Array;
}

function checkNames(inputs: readonly InputFile[]): void {
  const seen = new Set<string>();
  for (const { name } of inputs) {
    const fault = whyUnsafe(name);
    if (fault) throw new RangeError(`a file's name must be a path within the set; ${describe(name)} ${fault}`);
    if (seen.has(tidyName(name))) throw wrongValue("each file's name", 'its own', name);
    seen.add(tidyName(name));
  }
}

function bodiesOf(file: NewFile): [PacketType, Uint8Array][] {
  const { id, name, nameBytes, sums } = file;
  const bodies: [PacketType, Uint8Array][] = [['FileDesc', writeDescription(file)]];
  // Only a name in UTF-8 that is not ASCII has more bytes than characters.
  if (nameBytes.length > name.length) bodies.push(['UniFileN', writeUnicodeName(id, name)]);
  if (sums.count > 0) bodies.push(['IFSC', sums.body]);
  return bodies;
}

/** Reads the start of each file, on which its ID and so the order of all slices depend. */
export async function describeSet(job: Job, inputs: readonly InputFile[], sliceSize: number): Promise<SetDescription> {
  checkNames(inputs);
  const heads = inputs.map(({ source }) => startMd5(source));
  job.progress.begin('reading', totalLength(heads));
  const md5 = md5Of();
  const files = (await job.hash(heads, { isStrict: true })).map(({ prefixes: [headMd5] }, i): NewFile => {
    const { name, source, nameBytes = encodeUtf8(name) } = inputs[i];
    const { size } = source;
    const id = fileId(headMd5, size, nameBytes);
    const count = Math.ceil(size / sliceSize);
    const sums = SliceSums.of(id, new Uint8Array(16 * count), new Uint32Array(count));
    return { name, source, size, nameBytes, headMd5, id, md5, expectedMd5: inputs[i].md5, sums };
  });
  files.sort((a, b) => compareIds(a.id, b.id));

  const idsOf = (empty: boolean): Digest[] => files.filter(({ size }) => (size === 0) === empty).map(({ id }) => id);
  const main = writeMain({ sliceSize, protectedIds: idsOf(false), checkedIds: idsOf(true) });
  const setId = md5Of(main);
  const bodies = (): [PacketType, Uint8Array][] => [['Main', main], ...files.flatMap(bodiesOf)];
  return {
    setId,
    files,
    size: bodies().reduce((sum, [, body]) => sum + HEADER_BYTES + body.length, 0),
    packets: () => packets(setId, bodies()),
  };
}

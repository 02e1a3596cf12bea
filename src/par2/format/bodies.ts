// The bodies of the packets that describe a set, each written and read. A reader gives undefined for a malformed one.
import { type Digest, digestAt, digestBytes, md5Of } from './digest.js';
import { joined, u32, u32At, u64, u64At } from './packet.js';

/** The body of our creator packet. */
export const CREATOR = 'Created by cyclic-codes';
const SUM_BYTES = 20;

export interface Main {
  sliceSize: number;
  /** In the order that numbers the slices. */
  protectedIds: Digest[];
  /** Files that the set can check and cannot restore. */
  checkedIds: Digest[];
}

export interface FileDescription {
  id: Digest;
  md5: Digest;
  /** The MD5 of the file's first 16 KiB. */
  headMd5: Digest;
  size: number;
  nameBytes: Uint8Array;
}

export const fileId = (headMd5: Digest, size: number, nameBytes: Uint8Array): Digest =>
  md5Of(digestBytes(headMd5), u64(size), nameBytes);

/** The order of IDs in the main packet: as little-endian numbers. */
export function compareIds(a: Digest, b: Digest): number {
  for (let i = 7; i >= 0; i--) {
    const difference = a.charCodeAt(i) - b.charCodeAt(i);
    if (difference !== 0) return difference;
  }
  return 0;
}

export const writeMain = ({ sliceSize, protectedIds, checkedIds }: Main): Uint8Array =>
  joined([u64(sliceSize), u32(protectedIds.length), ...[...protectedIds, ...checkedIds].map(digestBytes)]);

export function readMain(body: Uint8Array): Main | undefined {
  const count = (body.length - 12) / 16;
  if (!Number.isInteger(count) || u32At(body, 8) > count) return undefined;
  const ids = Array.from({ length: count }, (_, i) => digestAt(body, 12 + 16 * i));
  return { sliceSize: u64At(body, 0), protectedIds: ids.splice(0, u32At(body, 8)), checkedIds: ids };
}

export const writeDescription = ({ id, md5, headMd5, size, nameBytes }: FileDescription): Uint8Array =>
  joined([digestBytes(id), digestBytes(md5), digestBytes(headMd5), u64(size), nameBytes]);

export function withoutPadding(text: Uint8Array): Uint8Array {
  return text.subarray(0, text.findLastIndex((byte) => byte !== 0) + 1);
}

export function readDescription(body: Uint8Array): FileDescription | undefined {
  const nameBytes = withoutPadding(body.subarray(56));
  if (nameBytes.length === 0) return undefined;
  const [id, md5, headMd5] = [0, 16, 32].map((offset) => digestAt(body, offset));
  return { id, md5, headMd5, size: u64At(body, 48), nameBytes };
}

/** The checksums of a file's slices, each filled up with zeros. There may be thousands, so they stay in their packet. */
export class SliceSums {
  readonly body: Uint8Array;

  constructor(body: Uint8Array) {
    this.body = body;
  }

  static of(id: Digest, md5s: Uint8Array, crcs: Uint32Array): SliceSums {
    const body = new Uint8Array(16 + SUM_BYTES * crcs.length);
    const view = new DataView(body.buffer);
    body.set(digestBytes(id));
    for (let number = 0, at = 16; number < crcs.length; number++, at += SUM_BYTES) {
      for (let i = 0; i < 16; i++) body[at + i] = md5s[16 * number + i];
      view.setUint32(at + 16, crcs[number], true);
    }
    return new SliceSums(body);
  }

  /** Not a whole number if the packet is malformed. */
  get count(): number {
    return (this.body.length - 16) / SUM_BYTES;
  }

  md5(number: number): Digest {
    return digestAt(this.body, 16 + SUM_BYTES * number);
  }

  crc(number: number): number {
    return u32At(this.body, 32 + SUM_BYTES * number);
  }

  /** Whether the MD5 of slice `number` is the one at `index` among `md5s`. */
  matches(number: number, md5s: Uint8Array, index: number): boolean {
    for (let i = 0; i < 16; i++) if (this.body[16 + SUM_BYTES * number + i] !== md5s[16 * index + i]) return false;
    return true;
  }
}

/** The name is in UTF-16, low byte first. */
export function writeUnicodeName(id: Digest, name: string): Uint8Array {
  const text = new Uint8Array(2 * name.length).map((_, i) => name.charCodeAt(i >> 1) >> (i & 1 ? 8 : 0));
  return joined([digestBytes(id), text]);
}

export function readUnicodeName(body: Uint8Array): string | undefined {
  const text = withoutPadding(body.subarray(16));
  let name = '';
  for (let i = 0; i < text.length; i += 2) name += String.fromCharCode(text[i] | (body[17 + i] << 8));
  return name || undefined;
}

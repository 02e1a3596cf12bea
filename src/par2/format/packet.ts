// The frame of a packet. Integers are little-endian.
//
//   0 magic   8 length of the whole   16 MD5 of all from 32 on   32 set ID   48 type   64 body
import { totalLength } from '../../common/lists.js';
import type { Md5 } from '../../kernels/md5/kernel.js';
import { md5Kernel } from '../../kernels/md5/select.js';
import { type Digest, digestAt, digestBytes } from './digest.js';

export const HEADER_BYTES = 64;
const LENGTH_AT = 8;
export const MD5_AT = 16;
export const HASHED_FROM = 32;
const TYPE_AT = 48;
/** A recovery packet has its exponent before its slice. */
export const RECOVERY_PREFIX = HEADER_BYTES + 4;

const TYPES = ['Main', 'FileDesc', 'UniFileN', 'IFSC', 'RecvSlic', 'Creator', 'Settings'] as const;
export type PacketType = (typeof TYPES)[number];

const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
/** The format leaves the types that do not start with "PAR " to each program, and the settings are ours. */
const typeField = (type: PacketType): Uint8Array =>
  ascii((type === 'Settings' ? 'cyclic-codes 1' : `PAR 2.0\0${type}`).padEnd(16, '\0'));

export const MAGIC = /* @__PURE__ */ ascii('PAR2\0PKT');
const TYPE_FIELDS = /* @__PURE__ */ TYPES.map(typeField);

export function holdsAt(bytes: Uint8Array, offset: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (bytes[offset + i] !== part[i]) return false;
  return true;
}

export const u32At = (bytes: Uint8Array, at: number): number =>
  (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;

/** Rounded above 2^53, which is past every limit. */
export const u64At = (bytes: Uint8Array, at: number): number => u32At(bytes, at) + u32At(bytes, at + 4) * 2 ** 32;

export const u32 = (value: number): Uint8Array => Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);

export const u64 = (value: number): Uint8Array => joined([u32(value), u32(value / 2 ** 32)]);

/** The parts back to back, and zeros up to a multiple of 4. */
export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const length = totalLength(parts);
  const bytes = new Uint8Array(length + (-length & 3));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export const lengthOf = (header: Uint8Array): number => u64At(header, LENGTH_AT);
export const md5Field = (header: Uint8Array): Digest => digestAt(header, MD5_AT);
export const setIdOf = (header: Uint8Array): Digest => digestAt(header, HASHED_FROM);

/** Undefined for a type that we have no use for. */
export const typeOf = (header: Uint8Array): PacketType | undefined =>
  TYPES[TYPE_FIELDS.findIndex((field) => holdsAt(header, TYPE_AT, field))];

/** The headers of packets whose bodies come in pieces. They are hashed side by side. */
export class PacketHeaders {
  readonly #kernel = md5Kernel();
  readonly #packets: { readonly start: Uint8Array; readonly md5: Md5; length: number }[];

  constructor(setId: Digest, types: readonly PacketType[]) {
    const starts = TYPE_FIELDS.map((field) => joined([digestBytes(setId), field]));
    this.#packets = types.map((type) => ({
      start: starts[TYPES.indexOf(type)],
      md5: this.#kernel.create(),
      length: HASHED_FROM,
    }));
    this.update(this.#packets.map(({ start }) => start));
  }

  /** Adds a piece to the body of each packet, from the `first` on. */
  update(pieces: readonly Uint8Array[], first = 0): void {
    const packets = this.#packets.slice(first, first + pieces.length);
    this.#kernel.updateAll(
      packets.map(({ md5 }) => md5),
      pieces,
    );
    for (const [i, packet] of packets.entries()) packet.length += pieces[i].length;
  }

  close(number: number): Uint8Array {
    const { start, md5, length } = this.#packets[number];
    return joined([MAGIC, u64(length), md5.digest(), start]);
  }
}

/** Whole packets, back to back. */
export function packets(setId: Digest, bodies: readonly (readonly [PacketType, Uint8Array])[]): Uint8Array {
  const headers = new PacketHeaders(
    setId,
    bodies.map(([type]) => type),
  );
  headers.update(bodies.map(([, body]) => body));
  return joined(bodies.flatMap(([, body], i) => [headers.close(i), body]));
}

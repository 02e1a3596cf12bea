// MD5 digests, and the IDs made of them. They are kept as short strings, which compare by value and key a Map.
import { md5Kernel } from '../../kernels/md5/select.js';

/** 16 bytes, two to a character, the low one first. */
export type Digest = string;

const units = [0, 0, 0, 0, 0, 0, 0, 0];

export function digestAt(bytes: Uint8Array, offset: number): Digest {
  for (let i = 0; i < 8; i++) units[i] = bytes[offset + 2 * i] | (bytes[offset + 2 * i + 1] << 8);
  return String.fromCharCode(...units);
}

export function digestBytes(digest: Digest): Uint8Array {
  const bytes = new Uint8Array(16);
  for (let i = 0; i < 16; i++) bytes[i] = digest.charCodeAt(i >> 1) >> (8 * (i & 1));
  return bytes;
}

export function md5Of(...parts: Uint8Array[]): Digest {
  const md5 = md5Kernel().create();
  for (const part of parts) md5.update(part);
  return digestAt(md5.digest(), 0);
}

/** The MD5 of each message. They are hashed side by side. */
export function md5sOf(messages: readonly Uint8Array[]): Digest[] {
  const kernel = md5Kernel();
  const hashers = messages.map(() => kernel.create());
  kernel.updateAll(hashers, messages);
  return hashers.map((hasher) => digestAt(hasher.digest(), 0));
}

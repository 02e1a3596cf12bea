// MD5 digests and the IDs made of them. They are kept as hex, which compares by value and keys a Map.
import { paddedHex } from '../../common/phrases.js';
import { createMd5, type Md5 } from '../md5.js';

/** 16 bytes, as 32 hex digits. */
export type Digest = string;

const PAIRS = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => paddedHex(byte, 8));
const ZERO_BYTES = 65536;
let zeros: Uint8Array | undefined;

export function digestAt(bytes: Uint8Array, offset: number): Digest {
  const pairs = new Array<string>(16);
  for (let i = 0; i < 16; i++) pairs[i] = PAIRS[bytes[offset + i]];
  return pairs.join('');
}

function digitAt(digest: Digest, index: number): number {
  const code = digest.charCodeAt(index);
  return code - (code < 0x61 ? 0x30 : 0x57);
}

export function digestBytes(digest: Digest): Uint8Array {
  const bytes = new Uint8Array(16);
  for (let i = 0; i < 16; i++) bytes[i] = (digitAt(digest, 2 * i) << 4) | digitAt(digest, 2 * i + 1);
  return bytes;
}

/** The digest of what `md5` has taken, and then of `padding` zeros. */
export function finishMd5(md5: Md5, padding = 0): Digest {
  for (let left = padding; left > 0; left -= ZERO_BYTES) {
    zeros ??= new Uint8Array(ZERO_BYTES);
    md5.update(zeros.subarray(0, left));
  }
  return digestAt(md5.digest(), 0);
}

export function md5Of(...parts: Uint8Array[]): Digest {
  const md5 = createMd5();
  for (const part of parts) md5.update(part);
  return finishMd5(md5);
}

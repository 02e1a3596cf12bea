import { createCipheriv } from 'node:crypto';

export const KiB = 2 ** 10;
export const MiB = 2 ** 20;

/** Bytes that look random, and are the same in every run. */
export function sampleBytes(length) {
  const bytes = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(length));
  return new Uint8Array(bytes);
}

export function sizeName(bytes) {
  if (bytes >= MiB) return `${bytes / MiB} MiB`;
  return bytes >= KiB ? `${bytes / KiB} KiB` : `${bytes} B`;
}

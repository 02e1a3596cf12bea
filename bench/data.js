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

export const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

/** A copy of a codec's stream of whole frames, with `errors` wrong symbols in every codeword. */
export function damage({ code, interleave }, stream, errors) {
  const binary = code.field.order === 2;
  const received = stream.slice();
  const frames = Math.floor((stream.length * (binary ? 8 : 1)) / (code.n * interleave));
  const noise = new Uint16Array(sampleBytes(2 ** 17).buffer);
  let next = 0;
  const random = (limit) => noise[next++ % 65521] % limit;
  for (let codeword = 0; codeword < frames * interleave; codeword++) {
    const rows = new Set();
    while (rows.size < errors) rows.add(random(code.n));
    for (const row of rows) {
      const at = (Math.floor(codeword / interleave) * code.n + row) * interleave + (codeword % interleave);
      if (binary) received[at >> 3] ^= 0x80 >> (at & 7);
      else received[at] ^= 1 + random(code.field.order - 1);
    }
  }
  return received;
}

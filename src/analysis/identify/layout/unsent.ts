// Bytes that a CRC covers after the message, and that are never sent.
import type { Candidate } from './candidate.js';

/** One or two last bytes that make a CRC differ by `change` from that with zeros there. Of several, the last is least. */
export function solveUnsent(
  crcOf: (message: Uint8Array) => bigint,
  count: number,
  change: bigint,
): number[] | undefined {
  const ofZeros = crcOf(new Uint8Array(count));
  const changeBy = (...bytes: number[]): bigint => crcOf(Uint8Array.from(bytes.slice(0, count))) ^ ofZeros;
  const firstBytes = new Map(Array.from({ length: 256 }, (_, byte) => [changeBy(byte, 0), byte]));
  for (let last = 0; last < 256 ** (count - 1); last++) {
    const first = firstBytes.get(change ^ changeBy(0, last));
    if (first !== undefined) return [first, last].slice(0, count);
  }
  return undefined;
}

/** What the frames leave open about unsent bytes that the search has found. */
export function unsentWarning({ model, layout: { unsent = [] } }: Candidate, haveOneLength: boolean): string {
  const rivals = haveOneLength ? 'another init or xorout' : 'another xorout';
  const pairs = 8 * unsent.length > model.width ? '. Any value of the second has a first that goes with it' : '';
  return (
    `the frames do not settle the unsent bytes, since others fit as well with ${rivals}${pairs}; ` +
    `if you know them, state them, as in --unsent ${'00'.repeat(unsent.length)}`
  );
}

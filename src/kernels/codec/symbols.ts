// Single symbols of an array, where `binary` says that they are the bits of its bytes, top bit first.
// An index may pass 2^32, so it is never shifted.
import type { Symbols } from './kernel.js';

export function symbolAt(symbols: Symbols, index: number, binary: boolean): number {
  return binary ? (symbols[Math.floor(index / 8)] >> (~index & 7)) & 1 : symbols[index];
}

export function flipBit(bytes: Symbols, index: number): void {
  bytes[Math.floor(index / 8)] ^= 0x80 >> (index & 7);
}

export function setSymbol(symbols: Symbols, index: number, value: number, binary: boolean): void {
  if (binary) symbols[Math.floor(index / 8)] ^= (symbolAt(symbols, index, true) ^ value) << (~index & 7);
  else symbols[index] = value;
}

/** Copies `count` symbols, and touches no others. */
export function copySymbols(
  to: Symbols,
  at: number,
  from: Symbols,
  start: number,
  count: number,
  binary: boolean,
): void {
  if (!binary) {
    // Creating a view costs as much as copying some tens of symbols.
    if (count > 32) to.set(from.subarray(start, start + count), at);
    else for (let i = 0; i < count; i++) to[at + i] = from[start + i];
    return;
  }
  let done = 0;
  for (; done < count && (at + done) & 7; done++) setSymbol(to, at + done, symbolAt(from, start + done, true), true);

  const shift = (start + done) & 7;
  const bytes = Math.floor((count - done) / 8);
  const target = (at + done) / 8;
  const source = Math.floor((start + done) / 8);
  if (shift === 0) copySymbols(to, target, from, source, bytes, false);
  else
    for (let i = 0; i < bytes; i++)
      to[target + i] = (from[source + i] << shift) | (from[source + i + 1] >> (8 - shift));

  for (done += 8 * bytes; done < count; done++) setSymbol(to, at + done, symbolAt(from, start + done, true), true);
}

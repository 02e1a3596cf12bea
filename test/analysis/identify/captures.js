// Makes captures by the definition of each layout, on strings of 0 and 1.
import { createCrc, findCrc } from 'cyclic-codes';

export const PLAIN = { headerBits: 0, trailerBits: 0, crcFirst: false, swap: 1, serial: false };

/** Lengths in bytes, as lengths in bits. */
export const bytes = (...lengths) => lengths.map((length) => 8 * length);

export const best = (frames, options) => findCrc(frames, options).matches[0];

export const noiseBits = (random, count) => Array.from({ length: count }, () => random(2)).join('');
const bitsOf = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
const reversed = (bits) => [...bits].reverse().join('');
const octets = (bits) => (bits.match(/.{1,8}/g) ?? []).map((octet) => octet.padEnd(8, '0'));
const bytesOf = (list) => Uint8Array.from(list, (octet) => Number.parseInt(octet, 2));

export const frameOfBits = (bits) => ({ data: bytesOf(octets(bits)), bits: bits.length });

function fieldOf(crc, message, { swap, serial }, byteOrder) {
  const { width, refin, refout } = crc.model;
  if (serial) {
    const value = crc.computeBits(bytesOf(refin ? octets(message).map(reversed) : octets(message)), message.length);
    const bits = value.toString(2).padStart(width, '0');
    return refout ? reversed(bits) : bits;
  }
  const data = bytesOf(octets(message));
  for (let at = 0; at < data.length; at += swap) data.subarray(at, at + swap).reverse();
  return bitsOf(crc.append(data, { byteOrder }).subarray(data.length));
}

/** A frame for each length of message, in bits. Header and trailer are noise, which is the same in all if `constant`. */
export function captureOf(random, model, lengths, { byteOrder, constant, ...given } = {}) {
  const layout = { ...PLAIN, ...given };
  const crc = createCrc(model);
  const ends = () => [noiseBits(random, layout.headerBits), noiseBits(random, layout.trailerBits)];
  const fixed = ends();
  return lengths.map((length) => {
    const [header, trailer] = constant ? fixed : ends();
    const message = noiseBits(random, length);
    const field = fieldOf(crc, message, layout, byteOrder);
    return frameOfBits(header + (layout.crcFirst ? field + message : message + field) + trailer);
  });
}

/** A copy with a bit of its middle flipped. */
export function damage({ data, bits }) {
  return { data: data.with(data.length >> 1, data[data.length >> 1] ^ 0x10), bits };
}

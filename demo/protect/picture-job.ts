// Encodes the picture, damages the stream and decodes it.
import type { Codec } from 'cyclic-codes';
import { type CodecChoice, codecOf, symbolBits } from './codecs.js';
import { MAX_HEIGHT, PIXEL_BYTES, type SheetDamage, WIDTH } from './sheet.js';

export interface RepairedPicture {
  /** The damaged stream, as a sheet. */
  received: Uint8Array;
  repaired: Uint8Array;
  /** For each pixel of the picture, whether it holds part of a failed block. */
  failedPixels: Uint8Array;
  /** For each pixel, whether it is wrong although none of its blocks failed. */
  misledPixels: Uint8Array;
  damagedBytes: number;
  blocks: number;
  failedBlocks: number;
}

/** A run of bits, by where it starts in the stream and on the sheet. */
type Run = { stream: number; sheet: number; length: number };

/** Where each frame's data and parity lie. */
function runsOf(codec: Codec, dataBits: number): Run[] {
  const { n, k } = codec.code;
  const rowBits = codec.interleave * symbolBits(codec);
  const [frameData, frameParity] = [k * rowBits, (n - k) * rowBits];
  const runs: Run[] = [];
  for (let data = 0, parity = 0; data < dataBits; data += frameData, parity += frameParity) {
    const length = Math.min(frameData, dataBits - data);
    runs.push({ stream: data + parity, sheet: data, length });
    runs.push({ stream: data + parity + length, sheet: dataBits + parity, length: frameParity });
  }
  return runs;
}

function rearrange(bytes: Uint8Array, runs: Run[], from: 'stream' | 'sheet', to: 'stream' | 'sheet'): Uint8Array {
  const moved = new Uint8Array(bytes.length);
  for (const { [from]: source, [to]: target, length } of runs) {
    for (let i = 0; i < length; i++) {
      const bit = (bytes[(source + i) >> 3] << ((source + i) & 7)) & 0x80;
      moved[(target + i) >> 3] |= bit >> ((target + i) & 7);
    }
  }
  return moved;
}

function pixelsOfBlocks(codec: Codec, blocks: number[], dataLength: number): Uint8Array {
  const [depth, bits] = [codec.interleave, symbolBits(codec)];
  const frameSymbols = codec.code.k * depth;
  const pixels = new Uint8Array(dataLength / PIXEL_BYTES);
  for (const block of blocks) {
    const start = Math.floor(block / depth) * frameSymbols;
    const end = Math.min(start + frameSymbols, (8 * dataLength) / bits);
    // Counted from the frame's end, because a short frame lacks symbols at its start.
    for (let symbol = end - depth + (block % depth); symbol >= start; symbol -= depth) {
      pixels[Math.floor((symbol * bits) / (8 * PIXEL_BYTES))] = 1;
    }
  }
  return pixels;
}

export function repairPicture(input: {
  choice: CodecChoice;
  picture: Uint8Array;
  damage: SheetDamage;
}): RepairedPicture {
  const { choice, picture, damage } = input;
  const codec = codecOf(choice);
  if (codec.encodedLength(picture.length) > MAX_HEIGHT * WIDTH * PIXEL_BYTES) {
    throw new RangeError('This code has over three times as much parity as picture, which is too much to draw.');
  }
  const runs = runsOf(codec, 8 * picture.length);
  const sent = rearrange(codec.encode(picture) as Uint8Array, runs, 'stream', 'sheet');
  const received = sent.map((byte, i) =>
    damage.scratched[Math.floor(i / PIXEL_BYTES)] ? 0xff : byte ^ damage.flipped[i],
  );
  const { data, failed } = codec.tryDecode(rearrange(received, runs, 'sheet', 'stream'));

  const failedPixels = pixelsOfBlocks(codec, failed, picture.length);
  const misledPixels = new Uint8Array(failedPixels.length);
  picture.forEach((byte, i) => {
    const pixel = Math.floor(i / PIXEL_BYTES);
    if (byte !== data[i] && !failedPixels[pixel]) misledPixels[pixel] = 1;
  });
  return {
    received,
    repaired: data as Uint8Array,
    failedPixels,
    misledPixels,
    damagedBytes: received.reduce((count, byte, i) => count + Number(byte !== sent[i]), 0),
    blocks: (runs.length / 2) * codec.interleave,
    failedBlocks: failed.length,
  };
}

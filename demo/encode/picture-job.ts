// Encodes the picture, damages the stream and decodes it.
import type { Codec } from 'cyclic-codes';
import { type CodecChoice, codecOf, symbolBits } from './codecs.js';
import { type ImageDamage, MAX_HEIGHT, PIXEL_BYTES, WIDTH } from './encoded-image.js';

export interface RepairedPicture {
  /** The damaged stream, laid out as the encoded image. */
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

/** A range of bits, by where it starts in the stream and in the encoded image. */
type BitRange = { stream: number; image: number; length: number };

/** Where each frame's data and parity lie. */
function bitRangesOf(codec: Codec, dataBits: number): BitRange[] {
  const { n, k } = codec.code;
  const rowBits = codec.interleave * symbolBits(codec);
  const [frameData, frameParity] = [k * rowBits, (n - k) * rowBits];
  const ranges: BitRange[] = [];
  for (let data = 0, parity = 0; data < dataBits; data += frameData, parity += frameParity) {
    const length = Math.min(frameData, dataBits - data);
    ranges.push({ stream: data + parity, image: data, length });
    ranges.push({ stream: data + parity + length, image: dataBits + parity, length: frameParity });
  }
  return ranges;
}

function rearrange(
  bytes: Uint8Array,
  ranges: BitRange[],
  from: 'stream' | 'image',
  to: 'stream' | 'image',
): Uint8Array {
  const moved = new Uint8Array(bytes.length);
  for (const { [from]: source, [to]: target, length } of ranges) {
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
  damage: ImageDamage;
}): RepairedPicture {
  const { choice, picture, damage } = input;
  const codec = codecOf(choice);
  if (codec.encodedLength(picture.length) > MAX_HEIGHT * WIDTH * PIXEL_BYTES) {
    throw new RangeError('This code has over three times as much parity as picture, which is too much to draw.');
  }
  const ranges = bitRangesOf(codec, 8 * picture.length);
  const sent = rearrange(codec.encode(picture) as Uint8Array, ranges, 'stream', 'image');
  const received = sent.map((byte, i) =>
    damage.scratched[Math.floor(i / PIXEL_BYTES)] ? 0xff : byte ^ damage.flipped[i],
  );
  const { data, failed } = codec.tryDecode(rearrange(received, ranges, 'image', 'stream'));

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
    blocks: (ranges.length / 2) * codec.interleave,
    failedBlocks: failed.length,
  };
}

// Warnings about delimiters and padding after the CRC, which can hide the true model or make a false one fit.
import { paddedHex } from '../../../common/phrases.js';
import type { Candidate } from './candidate.js';
import { constantBytes, type Frame, sliceBits } from './frames.js';
import type { FrameLayout } from './layout.js';

const inHex = (byte: number): string => `0x${paddedHex(byte, 8)}`;

export function delimiterWarning(frames: readonly Frame[]): string | undefined {
  if (constantBytes(frames, 'end') === 0) return undefined;
  const [{ data, bits }] = frames;
  const [last] = sliceBits(data, bits - 8, bits);
  return `every frame ends in ${inHex(last)}; if that is a delimiter, state it as the trailer`;
}

/**
 * Messages of several lengths padded to one packet size have their CRCs at several offsets, which no layout describes.
 */
export function paddingWarning(frames: readonly Frame[]): string | undefined {
  const [{ bits }] = frames;
  if (bits % 8 !== 0 || frames.some((frame) => frame.bits !== bits)) return undefined;
  const fill = [0, 0xff].find((byte) => {
    const runs = frames.map(
      ({ data }) => bits / 8 - 1 - data.subarray(0, bits / 8).findLastIndex((each) => each !== byte),
    );
    return new Set(runs).size > 1 && 2 * runs.filter((run) => run > 1).length >= frames.length;
  });
  if (fill === undefined) return undefined;
  return `frames end in runs of ${inHex(fill)} of several lengths; if that is padding after the CRC, cut it off each frame`;
}

/** Many models also fit a frame with zeros after its CRC, as if the CRC came later and ended in those zeros. */
export function endsInZero({ data, bits }: Frame, { trailerBits }: FrameLayout): boolean {
  const end = bits - trailerBits;
  return end >= 8 && sliceBits(data, end - 8, end)[0] === 0;
}

/** Whether a match misses frames, or has its CRC end in zeros far more often than chance would. */
export function mayLieInPadding({ layout, damaged }: Candidate, frames: readonly Frame[]): boolean {
  if (layout.crcFirst) return false;
  return damaged.length > 0 || frames.filter((frame) => endsInZero(frame, layout)).length > frames.length / 32;
}

// Captured frames, as strings of bits.
import { checkInteger, checkOptions, tagOf, wrongType } from '../../../common/arguments.js';
import { type Bytes, toBytes } from '../../../common/bytes.js';

/** The first `bits` bits of `data`, the top bit of each byte first. */
export interface BitString<Data extends Bytes = Uint8Array> {
  readonly data: Data;
  readonly bits: number;
}

/** A frame as it was captured: whole bytes, or some number of bits. */
export type CapturedFrame = Bytes | BitString<Bytes>;

/** A checked frame, with the index of each of its occurrences in the capture. */
export interface Frame extends BitString {
  readonly indexes: number[];
}

function checkFrame(frame: CapturedFrame, name: string): BitString {
  if (tagOf(frame) !== 'Object') {
    const data = toBytes(frame as Bytes, name);
    return { data, bits: 8 * data.length };
  }
  const given = checkOptions(frame as BitString<Bytes>, ['data', 'bits'], name);
  const data = toBytes(given.data as Bytes, `${name}.data`);
  return { data, bits: checkInteger(`${name}.bits`, given.bits, 0, 8 * data.length) };
}

/** The bits from `start` to `end`, padded at the front with zeros to whole bytes. It may be a view of `data`. */
export function sliceBits(data: Uint8Array, start: number, end: number): Uint8Array {
  if (start % 8 === 0 && end % 8 === 0) return data.subarray(start / 8, end / 8);
  const slice = new Uint8Array(Math.ceil((end - start) / 8));
  const first = Math.floor(end / 8) - slice.length;
  const shift = 8 - (end % 8);
  for (let i = 0, high = first < 0 ? 0 : data[first]; i < slice.length; i++) {
    const low = data[first + i + 1] ?? 0;
    slice[i] = ((high << 8) | low) >> shift;
    high = low;
  }
  if (slice.length > 0) slice[0] &= 0xff >> ((start - end) & 7);
  return slice;
}

/** The distinct frames, in order of first occurrence. A repeated frame adds no evidence. */
export function checkFrames(frames: readonly CapturedFrame[]): Frame[] {
  if (!Array.isArray(frames)) throw wrongType('frames', 'an array of frames or of { data, bits } pairs', frames);
  if (frames.length === 0) throw new RangeError('frames must hold at least one frame; received none');
  const distinct = new Map<string, Frame>();
  for (let index = 0; index < frames.length; index++) {
    const frame = checkFrame(frames[index], `frames[${index}]`);
    const key = `${frame.bits} ${sliceBits(frame.data, 0, frame.bits).join()}`;
    if (!distinct.get(key)?.indexes.push(index)) distinct.set(key, { ...frame, indexes: [index] });
  }
  return [...distinct.values()];
}

/** How many whole bytes at one end are the same in every frame. Two frames are too few to show any. */
export function constantBytes(frames: readonly Frame[], side: 'start' | 'end'): number {
  const byteOf = ({ data, bits }: Frame, i: number): number | undefined => {
    const start = side === 'start' ? 8 * i : bits - 8 * (i + 1);
    return 8 * (i + 1) <= bits ? sliceBits(data, start, start + 8)[0] : undefined;
  };
  const isConstant = (i: number, byte = byteOf(frames[0], i)) =>
    byte !== undefined && frames.every((frame) => byteOf(frame, i) === byte);
  let count = 0;
  while (frames.length > 2 && isConstant(count)) count++;
  return count;
}

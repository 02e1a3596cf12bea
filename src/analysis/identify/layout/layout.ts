// Where a frame has its message and its CRC.
import { joinBytes } from '../../../common/bytes.js';
import type { CrcModel } from '../../../crc/model.js';
import { type ByteOrder, readValue } from '../../../crc/wire.js';
import {
  cachedCrc,
  fieldBitsOf,
  type SampleSet,
  type SampleSplitter,
  type SampleTest,
  type SplitSample,
  searchOptions,
  testFor,
} from '../split-sample.js';
import { type BitString, type Frame, sliceBits } from './frames.js';

/** A frame is a header, a message with its CRC after or before it, and a trailer. The CRC covers the message, and no other part. */
export interface FrameLayout {
  readonly headerBits: number;
  readonly trailerBits: number;
  /** Whether the CRC stands before the message. */
  readonly crcFirst: boolean;
  /** The message is words of so many bytes, each of which enters the CRC last byte first. 1 swaps nothing. */
  readonly swap: 1 | 2 | 4 | 8;
  /**
   * Whether the frame is bits in the order in which they pass the register, whatever `refin` says. The CRC then takes
   * exactly its width, lowest bit first if the model has `refout`. Otherwise message and CRC are each whole bytes.
   */
  readonly serial: boolean;
  /**
   * Bytes that are never sent, and that the CRC covers after the message, as it does AUTOSAR's data ID. They cannot be
   * told from another `xorout`, nor in frames of one length from another `init`. Unsent bytes before the message only
   * change `init`.
   */
  readonly unsent?: readonly number[];
  /** Only this byte of a wider CRC is sent. */
  readonly crcByte?: 'high' | 'low';
}

/** Frames that are a message and then its CRC, in bytes. */
export const DEFAULT_LAYOUT: FrameLayout = { headerBits: 0, trailerBits: 0, crcFirst: false, swap: 1, serial: false };

/** The bits that a CRC of this width takes in a frame. */
export const fieldBitsIn = ({ serial, crcByte }: FrameLayout, width: number): number =>
  crcByte ? 8 : fieldBitsOf(width, serial);

/** Gives what a frame of bytes holds of a message's CRC. */
export function sentValue(model: CrcModel, { crcByte }: FrameLayout): (message: Uint8Array) => bigint {
  const crc = cachedCrc(model, searchOptions(model));
  const shift = BigInt(crcByte === 'high' ? model.width - 8 : 0);
  return (message) => (crcByte ? (BigInt(crc.compute(message)) >> shift) & 255n : BigInt(crc.compute(message)));
}

export function testIn(model: CrcModel, layout: FrameLayout): SampleTest {
  if (!layout.crcByte) return testFor(model, layout.serial);
  const crcOf = sentValue(model, layout);
  return (sample) => sample !== undefined && crcOf(sample.data) === sample.value;
}

/** Where a frame's message starts and ends, and where its CRC starts, unless the frame does not suit the layout. */
export function fieldOffsets({ bits }: BitString, layout: FrameLayout, fieldBits: number) {
  const { headerBits, trailerBits, crcFirst, swap, serial } = layout;
  const length = bits - headerBits - trailerBits - fieldBits;
  if (length < 0 || (!serial && length % (8 * swap) !== 0)) return undefined;
  const start = crcFirst ? headerBits + fieldBits : headerBits;
  return { start, end: start + length, field: crcFirst ? headerBits : start + length };
}

function swapped(bytes: Uint8Array, size: number): Uint8Array {
  if (size === 1) return bytes;
  const words = new Uint8Array(bytes.length);
  for (let i = 0; i < words.length; i++) words[i] = bytes[i ^ (size - 1)];
  return words;
}

export function splitFrame(
  frame: Frame,
  layout: FrameLayout,
  fieldBits: number,
  order: ByteOrder,
): SplitSample | undefined {
  const parts = fieldOffsets(frame, layout, fieldBits);
  if (!parts) return undefined;
  const { start, end, field } = parts;
  const { swap, unsent } = layout;
  const message = swapped(sliceBits(frame.data, start, end), swap);
  return {
    data: unsent ? joinBytes(message, unsent) : message,
    bits: end - start + 8 * (unsent?.length ?? 0),
    value: readValue(sliceBits(frame.data, field, field + fieldBits), order),
  };
}

/** The frames as samples, shortest first, so that a wrong model is rejected cheaply. */
export function framesAsSamples(frames: readonly Frame[], layout: FrameLayout): SampleSet {
  const splitterOf =
    (frame: Frame): SampleSplitter =>
    (bits, byteOrder) =>
      splitFrame(frame, layout, bits, byteOrder);
  return { splitters: frames.toSorted((a, b) => a.bits - b.bits).map(splitterOf), serial: layout.serial };
}

/** Whether a CRC field of this size has the same value in every frame. False for fewer than three frames. */
export function isConstantField(frames: readonly Frame[], layout: FrameLayout, fieldBits: number): boolean {
  const valueIn = (frame: Frame) => splitFrame(frame, { ...layout, swap: 1 }, fieldBits, 'big')?.value;
  const first = valueIn(frames[0]);
  return frames.length > 2 && first !== undefined && frames.every((frame) => valueIn(frame) === first);
}

// Checks the samples that users pass, and splits them for each size and byte order of a CRC.
import { checkOptions, tagOf, wrongType } from '../../common/arguments.js';
import { type Bytes, toBytes } from '../../common/bytes.js';
import { reverseDigits } from '../../common/digits.js';
import type { CrcModel, CrcValue } from '../../crc/model.js';
import { checkBits } from '../../crc/value.js';
import { type ByteOrder, readValue } from '../../crc/wire.js';
import type { SampleSet, SampleSplitter, SplitSample } from './split-sample.js';

/** A frame that ends in its CRC, or a message and its CRC apart. The value stands for its bytes, high byte first. */
export type Sample = Bytes | { readonly data: Bytes; readonly crc: CrcValue };

/** A CRC that fits every sample. */
export interface CrcMatch<Model extends CrcModel = CrcModel> {
  /** What `createCrc` takes. */
  model: Model;
  /** The order of the CRC's bytes in the samples. It is 'big' where there is only one. */
  byteOrder: ByteOrder;
}

/** A checked sample: a whole frame, or data if it has a `crc`. */
export interface CheckedSample {
  readonly bytes: Uint8Array;
  readonly crc?: bigint;
}

function checkSample(sample: Sample, name: string): CheckedSample {
  if (tagOf(sample) !== 'Object') return { bytes: toBytes(sample as Bytes, name) };
  const { data, crc } = checkOptions(sample as Exclude<Sample, Bytes>, ['data', 'crc'], name);
  // As elsewhere, a negative 32-bit value from a signed library is read as unsigned.
  const unsigned = typeof crc === 'number' && crc === (crc | 0) ? crc >>> 0 : crc;
  return { bytes: toBytes(data as Bytes, `${name}.data`), crc: checkBits(`${name}.crc`, unsigned, 128) };
}

/** The samples, shortest first, so that a wrong model is rejected cheaply. */
export function checkSamples(samples: readonly Sample[]): CheckedSample[] {
  if (!Array.isArray(samples)) throw wrongType('samples', 'an array of frames or of { data, crc } pairs', samples);
  if (samples.length === 0) throw new RangeError('samples must hold at least one sample; received none');
  const checked = Array.from(samples, (sample, i) => checkSample(sample, `samples[${i}]`));
  return checked.sort((a, b) => a.bytes.length - b.bytes.length);
}

function splitSample({ bytes, crc }: CheckedSample, size: number, byteOrder: ByteOrder): SplitSample | undefined {
  if (crc === undefined) {
    if (bytes.length < size) return undefined;
    const data = bytes.subarray(0, -size);
    return { data, bits: 8 * data.length, value: readValue(bytes.subarray(-size), byteOrder) };
  }
  if (crc >> BigInt(8 * size) !== 0n) return undefined;
  return { data: bytes, bits: 8 * bytes.length, value: byteOrder === 'big' ? crc : reverseDigits(crc, size, 8n) };
}

export function toSampleSet(checked: readonly CheckedSample[]): SampleSet {
  const splitterOf =
    (sample: CheckedSample): SampleSplitter =>
    (bits, byteOrder) =>
      splitSample(sample, bits / 8, byteOrder);
  return { splitters: checked.map(splitterOf), serial: false };
}

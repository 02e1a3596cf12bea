// A sample split into message and CRC, for an assumed CRC size and byte order, and tests of a model against it.
import { BoundedCache } from '../../common/cache.js';
import type { Crc } from '../../crc/crc.js';
import { createCrc } from '../../crc/create.js';
import { CrcDefinition } from '../../crc/definition.js';
import type { CrcModel, CrcParameters, CrcValue } from '../../crc/model.js';
import { type ByteOrder, byteLength } from '../../crc/wire.js';

type CrcOptions = Parameters<typeof createCrc>[1];

export interface SplitSample {
  /** The message, padded at the front with zero bits to whole bytes. */
  readonly data: Uint8Array;
  readonly bits: number;
  readonly value: bigint;
}

/** Splits one sample for a CRC field of `fieldBits` bits. Undefined if the sample cannot hold such a field. */
export type SampleSplitter = (fieldBits: number, byteOrder: ByteOrder) => SplitSample | undefined;

/**
 * Samples that are yet to be split. `serial` samples are bits in the order in which they enter the register, and their
 * CRC field is exactly the CRC's width. Other samples are bytes, and their CRC field is whole bytes.
 */
export interface SampleSet {
  readonly splitters: readonly SampleSplitter[];
  readonly serial: boolean;
}

export const fieldBitsOf = (width: number, serial: boolean): number => (serial ? width : 8 * byteLength(width));

export const byteOrdersOf = (width: number, serial: boolean): ByteOrder[] =>
  serial || width <= 8 ? ['big'] : ['big', 'little'];

/** A hundred models in turn would displace each other's tables from WebAssembly's memory. The wide ones are few. */
export const searchOptions = ({ width }: CrcModel): CrcOptions => (width > 32 ? undefined : { backend: 'js' });

const cache = /* @__PURE__ */ new BoundedCache<Crc>(512);

/** Setting up a CRC takes longer than testing a sample, and every search sets up the whole catalogue. */
export function cachedCrc(model: CrcParameters & { name?: string }, options?: CrcOptions): Crc {
  const { name, width, poly, init, refin, refout, xorout } = model;
  const key = `${name ?? [width, poly, init, refin, refout, xorout]} ${options?.backend}`;
  return cache.get(key, () => createCrc(name ?? model, options));
}

/** Whether a sample's CRC is right for its message. */
export type SampleTest = (sample: SplitSample | undefined) => boolean;

/** The equivalent model for serial bits, which need no reflection. */
function unreflected(model: CrcModel): CrcParameters {
  const { width, poly, init } = model;
  return { width, poly, init, xorout: new CrcDefinition(model).toRegister(0n) };
}

/** The model with zero init and xorout, which gives the "bare CRC". For serial samples it drops reflection too. */
export function bareOf({ width, poly, refin, refout }: CrcModel, serial: boolean): CrcParameters {
  return serial ? { width, poly } : { width, poly, refin, refout };
}

/**
 * Tests whether any of `models` fits. They must share one bare CRC. By linearity, a message's CRC is its bare CRC,
 * which leading zeros do not change, XOR the CRC of a zero message of the same length.
 */
export function testForAny(models: readonly CrcModel[], serial: boolean, options?: CrcOptions): SampleTest {
  const bare = cachedCrc(bareOf(models[0], serial), options);
  const crcs = models.map((model) => cachedCrc(serial ? unreflected(model) : model, options));
  const ofZeros = new Map<number, CrcValue[]>();
  return (sample) => {
    if (!sample) return false;
    const { data, bits, value } = sample;
    let zeros = ofZeros.get(bits);
    if (!zeros) {
      zeros = crcs.map((crc) => crc.computeBits(new Uint8Array(data.length), bits));
      ofZeros.set(bits, zeros);
    }
    const sum = bare.compute(data);
    // A search runs this a million times, and a bigint is an allocation.
    return zeros.includes(typeof sum === 'number' ? (sum ^ Number(value)) >>> 0 : sum ^ value);
  };
}

export function testFor(model: CrcModel, serial: boolean, options?: CrcOptions): SampleTest {
  if (serial) return testForAny([model], serial, options);
  const crc = cachedCrc(model, options);
  return (sample) => sample !== undefined && BigInt(crc.compute(sample.data)) === sample.value;
}

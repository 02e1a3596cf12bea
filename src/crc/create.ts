import { checkInteger, checkOptions, wrongType, wrongValue } from '../common/arguments.js';
import { type Bytes, checkAttached, toBytes } from '../common/bytes.js';
import type { Backend, BackendOptions } from '../kernels/backend.js';
import type { CrcKernel, Offsets, Register } from '../kernels/crc/kernel.js';
import { crcKernel } from '../kernels/crc/select.js';
import { absorb } from './absorb.js';
import type { Crc, FrameOptions } from './crc.js';
import { CrcDefinition } from './definition.js';
import { type Hasher, RegisterHasher } from './hasher.js';
import type { CrcModel, CrcParameters, CrcValue } from './model.js';
import { resolveModel } from './parameters.js';
import { type RegisterFormat, registerFormat } from './register.js';
import { type ByteSource, hashStream, type StreamOptions } from './stream.js';
import { checkBits, toCrcValue } from './value.js';
import { type ByteOrder, byteLength, checkByteOrder, writeValue } from './wire.js';

function checkEnds(ends: ArrayLike<number>, length: number): Offsets {
  if (typeof ends !== 'object' || !Number.isInteger(ends?.length)) throw wrongType('ends', 'an array of offsets', ends);
  if (ends.length === 0) checkAttached('ends', ends);
  for (let i = 0, last = 0; i < ends.length; i++) {
    const end = ends[i];
    if (!(Number.isInteger(end) && end >= last && end <= length)) checkInteger(`ends[${i}]`, end, last, length);
    last = end;
  }
  return ends instanceof Uint32Array ? ends : new Float64Array(ends);
}

const METHODS = [
  'compute',
  'computeBits',
  'computeMany',
  'computeStream',
  'combine',
  'append',
  'verify',
  'hasher',
] as const;

/** The second argument of a method, unless `map` or `filter` has called it, with an index and a list. */
const unlessIndex = <T>(second: T, list: unknown): T | undefined =>
  list !== undefined && Array.isArray(list) ? undefined : second;

class KernelCrc implements Crc {
  readonly model: CrcModel;
  readonly backend: Backend;
  readonly #definition: CrcDefinition;
  readonly #kernel: CrcKernel;
  readonly #format: RegisterFormat;

  constructor(model: CrcModel, backend: Backend | undefined) {
    this.#definition = new CrcDefinition(model);
    this.#kernel = crcKernel(this.#definition, backend);
    this.#format = registerFormat(this.#definition);
    this.model = model;
    this.backend = this.#kernel.backend;
    // So that a method can be passed on as a callback.
    for (const name of METHODS)
      Object.defineProperty(this, name, { value: this[name].bind(this), writable: true, configurable: true });
  }

  compute(data: Bytes, previous?: CrcValue, list?: unknown): CrcValue {
    return this.#format.toValue(absorb(this.#kernel, this.#start(unlessIndex(previous, list)), data));
  }

  computeBits(data: Bytes, bitCount: number): CrcValue {
    const bytes = toBytes(data);
    const whole = Math.floor(checkInteger('bitCount', bitCount, 0, 8 * bytes.length) / 8);
    const value = this.#computePrefix(bytes, whole);
    if (bitCount % 8 === 0) return value;
    const definition = this.#definition;
    const register = definition.afterBits(definition.toRegister(BigInt(value)), bytes[whole], bitCount % 8);
    return toCrcValue(definition.width, definition.toValue(register));
  }

  computeMany(data: Bytes, ends: ArrayLike<number>): Uint32Array<ArrayBuffer> | BigUint64Array<ArrayBuffer> {
    const { width } = this.model;
    if (width > 64 || !this.#kernel.updateMany) throw wrongValue('the width for computeMany', 'at most 64', width);
    const bytes = toBytes(data);
    const offsets = checkEnds(ends, bytes.length);
    const results = width <= 32 ? new Uint32Array(ends.length) : new BigUint64Array(ends.length);
    this.#kernel.updateMany(this.#format.initial, bytes, offsets, results);
    this.#format.toValues(results);
    return results;
  }

  computeStream(source: ByteSource, options?: StreamOptions): Promise<CrcValue> {
    return hashStream(this.hasher(), source, options);
  }

  combine(first: CrcValue, second: CrcValue, secondLength: number | bigint): CrcValue {
    const value = this.#definition.combine(
      BigInt(this.#format.check('first', first)),
      BigInt(this.#format.check('second', second)),
      checkBits('secondLength', secondLength, 128),
    );
    return toCrcValue(this.model.width, value);
  }

  append(data: Bytes, options?: FrameOptions | number, list?: unknown): Uint8Array<ArrayBuffer> {
    const byteOrder = this.#byteOrder(unlessIndex(options as FrameOptions, list));
    const bytes = toBytes(data);
    const frame = new Uint8Array(bytes.length + byteLength(this.model.width));
    frame.set(bytes);
    frame.set(this.#trailer(bytes, bytes.length, byteOrder), bytes.length);
    return frame;
  }

  verify(frame: Bytes, options?: FrameOptions | number, list?: unknown): boolean {
    const byteOrder = this.#byteOrder(unlessIndex(options as FrameOptions, list));
    const bytes = toBytes(frame, 'frame');
    const length = bytes.length - byteLength(this.model.width);
    return length >= 0 && this.#trailer(bytes, length, byteOrder).every((byte, i) => byte === bytes[length + i]);
  }

  hasher(previous?: CrcValue): Hasher {
    return new RegisterHasher(this.#kernel, this.#format, this.model.width, this.#start(previous));
  }

  #start(previous: CrcValue | undefined): Register {
    const format = this.#format;
    return previous === undefined ? format.initial : format.toRegister(format.check('previous', previous));
  }

  #computePrefix(bytes: Uint8Array, length: number): CrcValue {
    return this.#format.toValue(this.#kernel.update(this.#format.initial, bytes, 0, length));
  }

  #trailer(bytes: Uint8Array, length: number, byteOrder: ByteOrder): Uint8Array {
    return writeValue(new Uint8Array(byteLength(this.model.width)), this.#computePrefix(bytes, length), byteOrder);
  }

  #byteOrder(options: FrameOptions | undefined): ByteOrder {
    return checkByteOrder(checkOptions(options, ['byteOrder']).byteOrder, this.model);
  }
}

type Unpunctuated<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends '-' | '_' | '/' | ' ' | '.' ? '' : First}${Unpunctuated<Rest>}`
  : Name;

/** The integers from 0 to 32. */
type UpTo32<Seen extends number[] = []> = Seen['length'] extends 33 ? Seen[number] : UpTo32<[...Seen, Seen['length']]>;

/** A template such as `CRC-${string}` is no literal, and a record with it as key has no required member. */
type ValueOfName<Name extends string> =
  Record<never, never> extends Record<Name, true>
    ? CrcValue
    : Uppercase<Unpunctuated<Name>> extends `CRC${40 | 64 | 82}${string}`
      ? bigint
      : number;

type ValueOfWidth<Width extends number> = number extends Width ? CrcValue : Width extends UpTo32 ? number : bigint;

/** Whether a model's CRCs are numbers or bigints, worked out from its literal name or width. */
export type ValueOf<Model> = Model extends string
  ? ValueOfName<Model>
  : Model extends { readonly width: infer Width extends number }
    ? ValueOfWidth<Width>
    : CrcValue;

/**
 * A CRC by its name in the catalogue, in any case and punctuation, or by its parameters.
 *
 * @example
 * createCrc('CRC-16/MODBUS').compute('123456789'); // 0x4b37
 * createCrc({ width: 16, poly: 0x1021, init: 0xffff }).compute('123456789'); // 0x29b1
 */
export function createCrc<const Model extends string | CrcParameters>(
  model: Model,
  options?: BackendOptions,
): Crc<ValueOf<Model>> {
  const { backend } = checkOptions(options, ['backend']);
  return new KernelCrc(resolveModel(model), backend) as Crc as Crc<ValueOf<Model>>;
}

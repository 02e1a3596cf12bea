import { Field, GF } from '../../algebra/field.js';
import { BurstProfile, checkMaxBurst, trapBurst } from '../../codes/bursts.js';
import { checkInteger, checkOptions, wrongType, wrongValue } from '../../common/arguments.js';
import { type Bytes, toBytes } from '../../common/bytes.js';
import { BoundedCache } from '../../common/cache.js';
import { UncorrectableError } from '../../common/errors.js';
import { plural } from '../../common/phrases.js';
import type { Crc, FrameOptions } from '../../crc/crc.js';
import { CrcDefinition } from '../../crc/definition.js';
import type { CrcModel } from '../../crc/model.js';
import { byteLength, checkByteOrder, readValue, writeValue } from '../../crc/wire.js';
import { weightOf } from '../bits.js';
import { DistanceProfile } from '../detection/distance-profile.js';
import { generatorOf } from '../generator.js';
import { SearchLimitError } from '../search-limit-error.js';
import { ErrorLocator } from './error-locator.js';

/** The options of {@link repairFrame}. */
export interface RepairOptions extends FrameOptions {
  /** The most flipped bits to correct: 1 by default. */
  maxBits?: number;
  /** Corrects one burst in their place: flips within this many bits, in the order in which they enter the CRC. */
  maxBurst?: number;
}

/** What {@link repairFrame} gives. */
export interface RepairedFrame {
  /** A new frame, which ends in its CRC. */
  frame: Uint8Array<ArrayBuffer>;
  /** The number of bits that were corrected. */
  errors: number;
}

/** No polynomial has more than 129 terms, and so no greater distance. */
const MAX_BITS = 64;

/** Proving a burst unique in this much data takes a few seconds. */
const MAX_BURST_BYTES = 2 ** 21;

/** How many bits are wrong, and which of the data they are, counted back from the last one sent. */
interface Damage {
  errors: number;
  dataBits: number[];
}

const coefficientsOf = (value: bigint, count: number): Uint16Array =>
  Uint16Array.from({ length: count }, (_, i) => Number((value >> BigInt(i)) & 1n));

const onesOf = (bits: Uint16Array, start: number): number[] =>
  Array.from(bits.keys()).flatMap((i) => (bits[i] ? start + i : []));

/** What is worth keeping from one frame to the next: the distances and bursts proved so far, and the table of syndromes. */
class Repairer {
  readonly #profile: DistanceProfile;
  readonly #locator: ErrorLocator;
  readonly #bare: CrcDefinition;
  readonly #degree: number;
  readonly #terms: Uint16Array;
  #bursts?: BurstProfile;

  constructor(model: CrcModel) {
    const generator = generatorOf(model);
    this.#profile = new DistanceProfile(generator);
    this.#locator = new ErrorLocator(generator, this.#profile.period);
    this.#bare = new CrcDefinition({ ...model, xorout: 0 });
    this.#degree = generator.degree;
    this.#terms = coefficientsOf(generator.terms, generator.degree + 1);
  }

  /** Throws unless no two frames with this much data lie within `maxBits` of one received frame. */
  checkUnique(dataBytes: number, maxBits: number): void {
    const distance = 2 * maxBits + 1;
    const { atLeast, atMost } = this.#profile.longestMessage(distance, 8 * dataBytes);
    if (atLeast >= 8 * dataBytes) return;
    const need = `a unique repair of ${plural(maxBits, 'bit')} needs a Hamming distance of ${distance}`;
    const lengths = `up to ${plural(Math.floor(atLeast / 8), 'byte')} of data; received ${dataBytes}`;
    if (atLeast === atMost) throw new RangeError(`${need}, which this CRC has for ${lengths}`);
    throw new SearchLimitError(`${need}, which the search can prove of this CRC only for ${lengths}`, atLeast);
  }

  longestBurst(dataBytes: number): number {
    if (dataBytes > MAX_BURST_BYTES) throw wrongValue('the bytes of data', 'at most 2 MiB for maxBurst', dataBytes);
    // With no data, there is only one sound frame.
    if (dataBytes === 0) return this.#bare.width;
    this.#bursts ??= new BurstProfile(Field.arithmetic(GF(2)), this.#terms);
    return this.#bursts.longestBurst(this.#degree + 8 * dataBytes);
  }

  /** The flipped bits behind a `difference` between the CRC computed and the one received. */
  locateBits(difference: bigint, dataBytes: number, maxBits: number): Damage | undefined {
    const { syndrome, low, padding } = this.#split(difference);
    const fixed = weightOf(low) + weightOf(padding);
    const positions = this.#locator.locate(syndrome, this.#degree + 8 * dataBytes, maxBits - fixed);
    return positions && this.#damageAt(positions, fixed);
  }

  locateBurst(difference: bigint, dataBytes: number, maxBurst: number): Damage | undefined {
    const { width, refout } = this.#bare;
    const degree = this.#degree;
    const { syndrome, low, padding } = this.#split(difference);
    const search = { length: degree + 8 * dataBytes, maxBurst, wraps: false };
    const burst = trapBurst(Field.arithmetic(GF(2)), this.#terms, coefficientsOf(syndrome, degree), search);
    if (!burst) return undefined;
    const positions = onesOf(burst.symbols, burst.start);

    // Wrong bits that the data has no effect on must be in the burst too. Padding is sent after a reflected CRC, and
    // before any other.
    const spare = -width & 7;
    const padded = onesOf(coefficientsOf(padding, spare), 0).map((bit) =>
      refout ? degree - width - 1 - bit : degree + bit,
    );
    const fixed = [...onesOf(coefficientsOf(low, width - degree), degree - width), ...padded];
    const gap = padded.length > 0 && !refout ? spare : 0;
    const all = [...fixed, ...positions.map((position) => (position < degree ? position : position + gap))];
    return Math.max(...all) - Math.min(...all) < maxBurst ? this.#damageAt(positions, fixed.length) : undefined;
  }

  /** The data has no effect on the padding above the CRC, nor on one low bit for each factor x. */
  #split(difference: bigint): { syndrome: bigint; low: bigint; padding: bigint } {
    const { width } = this.#bare;
    const register = this.#bare.toRegister(BigInt.asUintN(width, difference));
    const factors = width - this.#degree;
    return {
      syndrome: register >> BigInt(factors),
      low: BigInt.asUintN(factors, register),
      padding: difference >> BigInt(width),
    };
  }

  #damageAt(positions: readonly number[], fixed: number): Damage {
    const dataBits = positions.map((position) => position - this.#degree).filter((bit) => bit >= 0);
    return { errors: fixed + positions.length, dataBits };
  }
}

const repairers = /* @__PURE__ */ new BoundedCache<Repairer>(16);

/**
 * Corrects up to `maxBits` flipped bits, or one burst, in a frame that ends in its CRC. Throws a `RangeError` where at
 * this length the CRC cannot make the repair unique, and an `UncorrectableError` where no repair fits. The flipped bits
 * may be in the CRC or its padding too. Throws a `SearchLimitError` where the distance cannot be proved; its `atLeast`
 * is the length, in bits, up to which it can. The first frame pays for that proof, which for a burst in long data takes
 * seconds. After that one error costs little more than the CRC, and each further one up to n times as much, in a frame
 * of n bits.
 *
 * @example
 * const crc = createCrc('CRC-32');
 * const frame = crc.append('hello');
 * frame[1] ^= 0x10;
 * repairFrame(crc, frame).errors; // 1
 */
export function repairFrame(crc: Crc, frame: Bytes, options?: RepairOptions): RepairedFrame {
  if (typeof crc?.compute !== 'function' || !crc.model) throw wrongType('crc', 'a CRC from createCrc', crc);
  const { width, poly, refin, refout } = crc.model;
  const { maxBits = 1, maxBurst, byteOrder: asked } = checkOptions(options, ['maxBits', 'maxBurst', 'byteOrder']);
  checkInteger('maxBits', maxBits, 0, MAX_BITS);
  const byteOrder = checkByteOrder(asked, crc.model);
  const received = toBytes(frame, 'frame');
  const length = received.length - byteLength(width);
  if (length < 0) {
    throw new UncorrectableError(`a frame of ${plural(received.length, 'byte')} cannot hold a CRC of ${width} bits`);
  }

  const repairer = repairers.get(`${width} ${poly} ${refout}`, () => new Repairer(crc.model));
  if (maxBurst === undefined) repairer.checkUnique(length, maxBits);
  else checkMaxBurst(maxBurst, { maxBits: options?.maxBits }, () => repairer.longestBurst(length));
  const repaired = new Uint8Array(received);
  const data = received.subarray(0, length);
  const difference = BigInt(crc.compute(data)) ^ readValue(received.subarray(length), byteOrder);
  if (difference === 0n) return { frame: repaired, errors: 0 };

  const damage =
    maxBurst === undefined
      ? repairer.locateBits(difference, length, maxBits)
      : repairer.locateBurst(difference, length, maxBurst);
  if (!damage) {
    const most = maxBurst === undefined ? plural(maxBits, 'flipped bit') : `a burst of ${plural(maxBurst, 'bit')}`;
    throw new UncorrectableError(`the frame has more than ${most}`);
  }
  for (const bit of damage.dataBits) {
    repaired[length - 1 - Math.floor(bit / 8)] ^= refin ? 0x80 >> (bit % 8) : 1 << (bit % 8);
  }
  const trailer = writeValue(new Uint8Array(byteLength(width)), crc.compute(repaired.subarray(0, length)), byteOrder);
  repaired.set(trailer, length);
  return { frame: repaired, errors: damage.errors };
}

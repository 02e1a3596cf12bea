import { checkInteger, checkOptions, wrongType } from '../../common/arguments.js';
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

/** What is worth keeping from one frame to the next: the distances proved so far, and the table of syndromes. */
class Repairer {
  readonly #profile: DistanceProfile;
  readonly #locator: ErrorLocator;
  readonly #bare: CrcDefinition;
  readonly #degree: number;

  constructor(model: CrcModel) {
    const generator = generatorOf(model);
    this.#profile = new DistanceProfile(generator);
    this.#locator = new ErrorLocator(generator, this.#profile.period);
    this.#bare = new CrcDefinition({ ...model, xorout: 0 });
    this.#degree = generator.degree;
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

  /**
   * The errors behind a `difference` between the CRC computed and the one received: how many there are, and
   * which bits of the data they are in, counted back from the last one sent.
   */
  locate(difference: bigint, dataBytes: number, maxBits: number): { errors: number; dataBits: number[] } | undefined {
    const { width } = this.#bare;
    const degree = this.#degree;
    const register = this.#bare.toRegister(BigInt.asUintN(width, difference));
    // The data has no effect on the padding above the CRC, nor on one low bit for each factor x.
    const fixed = weightOf(difference >> BigInt(width)) + weightOf(BigInt.asUintN(width - degree, register));
    const positions = this.#locator.locate(register >> BigInt(width - degree), degree + 8 * dataBytes, maxBits - fixed);
    if (!positions) return undefined;
    const dataBits = positions.map((position) => position - degree).filter((bit) => bit >= 0);
    return { errors: fixed + positions.length, dataBits };
  }
}

const repairers = /* @__PURE__ */ new BoundedCache<Repairer>(16);

/**
 * Corrects up to `maxBits` flipped bits in a frame that ends in its CRC. Throws a `RangeError` where the CRC's
 * distance at this length cannot make the repair unique, and an `UncorrectableError` where no repair fits.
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
  const { maxBits = 1, byteOrder: asked } = checkOptions(options, ['maxBits', 'byteOrder']);
  checkInteger('maxBits', maxBits, 0, MAX_BITS);
  const byteOrder = checkByteOrder(asked, crc.model);
  const received = toBytes(frame, 'frame');
  const length = received.length - byteLength(width);
  if (length < 0) {
    throw new UncorrectableError(`a frame of ${plural(received.length, 'byte')} cannot hold a CRC of ${width} bits`);
  }

  const repairer = repairers.get(`${width} ${poly} ${refout}`, () => new Repairer(crc.model));
  repairer.checkUnique(length, maxBits);
  const repaired = new Uint8Array(received);
  const data = received.subarray(0, length);
  const difference = BigInt(crc.compute(data)) ^ readValue(received.subarray(length), byteOrder);
  if (difference === 0n) return { frame: repaired, errors: 0 };

  const damage = repairer.locate(difference, length, maxBits);
  if (!damage) throw new UncorrectableError(`the frame has more than ${plural(maxBits, 'flipped bit')}`);
  for (const bit of damage.dataBits) {
    repaired[length - 1 - Math.floor(bit / 8)] ^= refin ? 0x80 >> (bit % 8) : 1 << (bit % 8);
  }
  const trailer = writeValue(new Uint8Array(byteLength(width)), crc.compute(repaired.subarray(0, length)), byteOrder);
  repaired.set(trailer, length);
  return { frame: repaired, errors: damage.errors };
}

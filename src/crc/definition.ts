// A CRC by its definition, a bit at a time. A register here is a polynomial: bit i is the coefficient of x^i.
import { reverseDigits } from '../common/digits.js';
import type { CrcModel } from './model.js';

export class CrcDefinition {
  readonly width: number;
  readonly poly: bigint;
  readonly init: bigint;
  readonly refin: boolean;
  readonly refout: boolean;
  readonly xorout: bigint;
  readonly #top: bigint;
  /**
   * Caches the last power of x that `combine` needed, since the parts of a file or an upload mostly have equal lengths.
   */
  #shift = { bytes: 0n, power: 1n };

  constructor(model: Omit<CrcModel, 'aliases' | 'check' | 'residue'>) {
    this.width = model.width;
    this.poly = BigInt(model.poly);
    this.init = BigInt(model.init);
    this.refin = model.refin;
    this.refout = model.refout;
    this.xorout = BigInt(model.xorout);
    this.#top = 1n << BigInt(model.width);
  }

  /** The CRC that a register stands for. */
  toValue(register: bigint): bigint {
    return this.#applyRefout(register) ^ this.xorout;
  }

  /** The register that a CRC came from. */
  toRegister(value: bigint): bigint {
    return this.#applyRefout(value ^ this.xorout);
  }

  /** The register after the first `count` bits of a byte. */
  afterBits(register: bigint, byte: number, count: number): bigint {
    for (let i = 0; i < count; i++) {
      const bit = (byte >> (this.refin ? i : 7 - i)) & 1;
      register = this.#timesX(bit ? register ^ (this.#top >> 1n) : register);
    }
    return register;
  }

  /** The CRC of the text "123456789". */
  check(): bigint {
    let register = this.init;
    for (const digit of '123456789') register = this.afterBits(register, digit.charCodeAt(0), 8);
    return this.toValue(register);
  }

  /** Appending a message's CRC cancels all of the register except `xorout`, which is then multiplied by x^width. */
  residue(): bigint {
    return this.#applyRefout(this.#multiply(this.#applyRefout(this.xorout), this.poly));
  }

  /**
   * The CRC of two messages joined. The second CRC started from `init` instead of the first's register, so the
   * difference of those two is shifted past the second message and added.
   */
  combine(first: bigint, second: bigint, secondBytes: bigint): bigint {
    if (this.#shift.bytes !== secondBytes)
      this.#shift = { bytes: secondBytes, power: this.#powerOfX(8n * secondBytes) };
    return second ^ this.#applyRefout(this.#multiply(this.toRegister(first) ^ this.init, this.#shift.power));
  }

  #applyRefout(register: bigint): bigint {
    return this.refout ? reverseDigits(register, this.width, 1n) : register;
  }

  #timesX(register: bigint): bigint {
    const shifted = register << 1n;
    return shifted & this.#top ? shifted ^ this.#top ^ this.poly : shifted;
  }

  #multiply(a: bigint, b: bigint): bigint {
    let product = 0n;
    for (const bit of b.toString(2)) product = bit === '1' ? this.#timesX(product) ^ a : this.#timesX(product);
    return product;
  }

  #powerOfX(exponent: bigint): bigint {
    let power = 1n;
    for (const bit of exponent.toString(2)) {
      power = this.#multiply(power, power);
      if (bit === '1') power = this.#timesX(power);
    }
    return power;
  }
}

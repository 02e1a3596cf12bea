import { reverseDigits } from '../common/digits.js';
import { paddedHex } from '../common/phrases.js';
import type { CrcModel, CrcValue } from '../crc/model.js';

/**
 * A CRC's register in the narrowest C type that holds it. Bits leave it at the type's edge, so nothing needs a mask:
 * with `refin` it is reflected and shifts down, and otherwise it lies at the top and shifts up.
 */
export class CRegister {
  readonly bits: number;
  readonly type: string;
  readonly reflected: boolean;
  /** The unused bits below the register. */
  readonly padding: number;
  readonly poly: bigint;
  readonly init: bigint;

  constructor({ width, poly, init, refin }: CrcModel) {
    this.bits = Math.max(8, 2 ** Math.ceil(Math.log2(width)));
    this.type = `uint${this.bits}_t`;
    this.reflected = refin;
    this.padding = refin ? 0 : this.bits - width;
    const toRegister = (value: CrcValue): bigint =>
      refin ? reverseDigits(BigInt(value), width, 1n) : BigInt(value) << BigInt(this.padding);
    this.poly = toRegister(poly);
    this.init = toRegister(init);
  }

  literal(value: CrcValue): string {
    return `0x${paddedHex(value, this.bits)}`;
  }

  /** Casts to the register's type. C promotes narrower types to `int`, and compilers can warn of implicit narrowing. */
  narrow(expression: string): string {
    return this.bits < 32 ? `(${this.type})(${expression})` : expression;
  }

  /** The expression for `crc` shifted by `count` bits. */
  shifted(count: number): string {
    return `crc ${this.reflected ? '>>' : '<<'} ${count}`;
  }

  /**
   * The expression for a table index: the group of `count` bits that shifts out of `crc` after `index` other groups,
   * XOR `data`.
   */
  tableIndex(count: number, index = 0, data?: string): string {
    const shift = this.reflected ? index * count : this.bits - (index + 1) * count;
    const moved = shift > 0 ? `crc >> ${shift}` : 'crc';
    const sum = data ? `${shift > 0 ? `(${moved})` : moved} ^ ${data}` : moved;
    if (shift + count === this.bits) return sum;
    return `${sum === 'crc' ? sum : `(${sum})`} & 0x${(2 ** count - 1).toString(16)}`;
  }

  /** Entry v is the register after the `count` bits v, and then `zeros` bits of zero. */
  table(count: number, zeros = 0): bigint[] {
    const top = BigInt(this.bits - 1);
    return Array.from({ length: 2 ** count }, (_, v) => {
      let crc = BigInt(v) << BigInt(this.reflected ? 0 : this.bits - count);
      for (let i = 0; i < count + zeros; i++) {
        const outBit = this.reflected ? crc & 1n : crc >> top;
        crc = (this.reflected ? crc >> 1n : BigInt.asUintN(this.bits, crc << 1n)) ^ (outBit * this.poly);
      }
      return crc;
    });
  }
}

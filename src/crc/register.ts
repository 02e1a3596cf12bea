// Converts between a model's CRC values and its kernel's registers, which are in wire order.

import { reverseDigits } from '../common/digits.js';
import type { Register, Registers } from '../kernels/crc/kernel.js';
import { toWireOrder } from '../kernels/crc/table.js';
import type { CrcDefinition } from './definition.js';
import type { CrcValue } from './model.js';
import { checkNarrow, checkWide } from './value.js';

export interface RegisterFormat<V extends CrcValue = CrcValue> {
  /** The register before any data. */
  readonly initial: Register;
  /** A user's CRC, checked. */
  check(name: string, value: unknown): V;
  toRegister(value: V): Register;
  toValue(register: Register): V;
  /** Turns registers into values in place. */
  toValues(registers: Registers): void;
}

const swapBytes = (word: number): number =>
  (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);

class NarrowFormat implements RegisterFormat<number> {
  readonly initial: number;
  readonly #width: number;
  readonly #refin: boolean;
  readonly #reflectionsDiffer: boolean;
  readonly #xorout: number;

  constructor(definition: CrcDefinition) {
    this.#width = definition.width;
    this.#refin = definition.refin;
    this.#reflectionsDiffer = definition.refin !== definition.refout;
    this.#xorout = Number(definition.xorout) | 0;
    this.initial = Number(toWireOrder(definition, definition.init)) | 0;
  }

  check(name: string, value: unknown): number {
    return checkNarrow(name, value, this.#width);
  }

  toRegister(value: number): number {
    const register = this.#reflectIfNeeded(value ^ this.#xorout);
    return this.#refin ? register : swapBytes(register << (32 - this.#width));
  }

  toValue(register: number): number {
    return (
      (this.#reflectIfNeeded(this.#refin ? register : swapBytes(register) >>> (32 - this.#width)) ^ this.#xorout) >>> 0
    );
  }

  toValues(registers: Uint32Array): void {
    const xorout = this.#xorout;
    if (this.#refin && !this.#reflectionsDiffer) for (let i = 0; i < registers.length; i++) registers[i] ^= xorout;
    else for (let i = 0; i < registers.length; i++) registers[i] = this.toValue(registers[i] | 0);
  }

  /** Reflects the register if `refin` and `refout` differ. */
  #reflectIfNeeded(register: number): number {
    if (!this.#reflectionsDiffer) return register;
    let mirrored = 0;
    for (let i = 0; i < this.#width; i++) mirrored = (mirrored << 1) | ((register >>> i) & 1);
    return mirrored;
  }
}

class WideFormat implements RegisterFormat<bigint> {
  readonly initial: bigint;
  readonly #definition: CrcDefinition;

  constructor(definition: CrcDefinition) {
    this.#definition = definition;
    this.initial = toWireOrder(definition, definition.init);
  }

  check(name: string, value: unknown): bigint {
    return checkWide(name, value, this.#definition.width);
  }

  toRegister(value: bigint): bigint {
    const definition = this.#definition;
    if (definition.refin && definition.refout) return value ^ definition.xorout;
    return toWireOrder(definition, definition.toRegister(value));
  }

  toValue(register: bigint): bigint {
    const { width, refin, refout, xorout } = this.#definition;
    const read = refin ? register : reverseDigits(register, (width + 7) >> 3, 8n) >> BigInt(-width & 7);
    return (refin === refout ? read : reverseDigits(read, width, 1n)) ^ xorout;
  }

  toValues(registers: BigUint64Array): void {
    for (let i = 0; i < registers.length; i++) registers[i] = this.toValue(registers[i]);
  }
}

export function registerFormat(definition: CrcDefinition): RegisterFormat {
  return definition.width <= 32 ? new NarrowFormat(definition) : new WideFormat(definition);
}

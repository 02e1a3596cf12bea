// Checks the arrays of symbols that users pass in, and allocates those for results.
import type { Field } from '../algebra/field.js';
import { checkInteger, tagOf, wrongType, wrongValue } from '../common/arguments.js';
import { checkAttached, toBytes } from '../common/bytes.js';
import type { Symbols } from '../kernels/codec/kernel.js';
import { copySymbols } from '../kernels/codec/symbols.js';
import type { ResultSymbols, SymbolData } from './codec.js';

const arrayFor = ({ order }: Field): Uint8ArrayConstructor | Uint16ArrayConstructor =>
  order <= 256 ? Uint8Array : Uint16Array;

/** Whether data over this field is any bytes, and not an array of elements. */
export const takesBytes = ({ order }: Field): boolean => order === 2 || order === 256;

export function newSymbols(field: Field, length: number): ResultSymbols {
  return new (arrayFor(field))(length);
}

/** The elements from `start` to `end`, as a plain typed array: a Buffer's own `subarray` is slow. */
export function viewOf(symbols: Symbols, start: number, end: number): Symbols {
  if (end - start === symbols.length) return symbols;
  const size = symbols.BYTES_PER_ELEMENT;
  const Type = size === 1 ? Uint8Array : Uint16Array;
  return new Type(symbols.buffer as ArrayBuffer, symbols.byteOffset + start * size, end - start);
}

/** The length of the array that holds `count` symbols. */
export function arrayLength(field: Field, count: number): number {
  return field.order === 2 ? Math.ceil(count / 8) : count;
}

/** A copy of the first `count` symbols. Bits are followed by zeros. */
export function leadingSymbols(field: Field, symbols: Symbols, count: number): ResultSymbols {
  const copy = newSymbols(field, arrayLength(field, count));
  if (copy.length === symbols.length) copy.set(symbols);
  else copySymbols(copy, 0, symbols, 0, copy.length, false);
  if (field.order === 2) copy[copy.length - 1] &= 0xff << (-count & 7);
  return copy;
}

/** Whether a value is an array or a typed array. */
export function isArray(value: unknown): boolean {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Refuses any element that is not an integer below `order`. */
export function checkElements(name: string, elements: ArrayLike<number>, order: number): void {
  for (let i = 0; i < elements.length; i++) {
    const element = elements[i];
    if (typeof element !== 'number' || element >>> 0 !== element || element >= order) {
      checkInteger(`${name}[${i}]`, element, 0, order - 1);
    }
  }
}

/** `data` in the array type of `field`: a view of the same memory where it can be, so do not write to it. */
export function toSymbols(name: string, data: SymbolData, field: Field): Symbols {
  const { order } = field;
  if (takesBytes(field)) {
    // A wider array is ambiguous: the caller could mean its elements or its bytes.
    const isWide = ArrayBuffer.isView(data) && (data as Symbols).BYTES_PER_ELEMENT > 1;
    if (isWide) throw wrongType(name, `bytes over ${field}, not wider elements`, data);
    return toBytes(data, name);
  }
  if (!isArray(data)) throw wrongType(name, `an array of elements of ${field}`, data);
  const elements = data as ArrayLike<number>;
  if (elements.length === 0) checkAttached(name, elements);
  const Type = arrayFor(field);
  if (order < 65536 || !(elements instanceof Type)) checkElements(name, elements, order);
  return elements instanceof Type ? elements : new Type(elements);
}

/** The array for a result of `length` symbols: the start of `into`, or a new one. */
export function resultArray(into: Symbols | undefined, length: number, field: Field, inputs: Symbols[]): ResultSymbols {
  if (into === undefined) return newSymbols(field, length);
  const Type = arrayFor(field);
  if (!(into instanceof Type) && tagOf(into) !== Type.name) throw wrongType('into', `a ${Type.name}`, into);
  if (into.length === 0) checkAttached('into', into);
  if (into.length < length) throw wrongValue('the length of into', `at least ${length}`, into.length);
  const result = viewOf(into, 0, length);
  for (const input of inputs) {
    const start = Math.max(input.byteOffset, result.byteOffset);
    const end = Math.min(input.byteOffset + input.byteLength, result.byteOffset + result.byteLength);
    if (start < end && input.buffer === result.buffer) {
      throw new RangeError(`into must not overlap the input; received ${end - start} bytes that do`);
    }
  }
  return result as ResultSymbols;
}

import fc from 'fast-check';

/** A CRC by long division of the first `bitCount` bits, sharing nothing with the library. */
export function crcByDivision({ width, poly, init, refin, refout, xorout }, bytes, bitCount = 8 * bytes.length) {
  const size = BigInt(width);
  let register = BigInt(init);
  for (let i = 0; i < bitCount; i++) {
    const bit = BigInt((bytes[i >> 3] >> (refin ? i % 8 : 7 - (i % 8))) & 1);
    const feedback = (register >> (size - 1n)) ^ bit;
    register = BigInt.asUintN(width, register << 1n) ^ (feedback * BigInt(poly));
  }
  const digits = [...register.toString(2).padStart(width, '0')];
  const value = BigInt(`0b${(refout ? digits.reverse() : digits).join('')}`) ^ BigInt(xorout);
  return width > 32 ? value : Number(value);
}

/** Any parameters up to a width: with and without a constant term, and with crossed bit orders. */
export const anyParameters = (maxWidth) =>
  fc.oneof(fc.integer({ min: 1, max: maxWidth }), fc.constantFrom(31, 32, 33, 63, 64)).chain((width) => {
    const value = fc.bigInt(0n, (1n << BigInt(width)) - 1n);
    const model = { width: fc.constant(width), poly: value, init: value, xorout: value };
    return fc.record({ ...model, refin: fc.boolean(), refout: fc.boolean() }, { noNullPrototype: true });
  });

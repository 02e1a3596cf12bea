// A radio channel: each bit is sent as +1 or -1, and Gaussian noise is added.
import { packSymbols, unpackSymbols } from 'cyclic-codes';

/** `count` symbols of a codec's frame as bits, in the order sent. */
export function bitsOf({ code: { field } }, frame, count) {
  const bytes = field.order === 2 ? frame : packSymbols(frame, field.degree);
  return unpackSymbols(bytes, 1, count * field.degree);
}

/** The frame of the values' signs. */
export function signsOf({ code: { field } }, values) {
  const bytes = packSymbols(
    Array.from(values, (value) => Number(value < 0)),
    1,
  );
  return field.order === 2 ? bytes : unpackSymbols(bytes, field.degree, values.length / field.degree);
}

/** A frame of random data, and its bits. */
export function randomFrame(random, codec) {
  const { code, interleave } = codec;
  const symbols = Array.from({ length: code.k * interleave }, () => random(code.field.order));
  const { order } = code.field;
  const frame = codec.encodeFrame(order === 2 ? packSymbols(symbols, 1) : symbols);
  return {
    frame,
    bits: bitsOf(codec, frame, order === 2 && codec.findErased ? 8 * frame.length : code.n * interleave),
  };
}

/** What is received of some bits, where the noise has the standard deviation `sigma`. */
export function withNoise(random, bits, sigma) {
  const uniform = () => (random(2 ** 32) + 0.5) / 2 ** 32;
  const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Float64Array.from(bits, (bit) => 1 - 2 * bit + sigma * gaussian());
}

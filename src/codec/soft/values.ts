// Soft values: one for each bit, positive for 0 and negative for 1, whose size is the confidence.
import { wrongType, wrongValue } from '../../common/arguments.js';
import { isArray } from '../symbols.js';

/** Sums of values up to this size cannot overflow. */
const LARGE = 2 ** 900;

/** Throws unless there are `count` values. */
export function checkValues(values: ArrayLike<number>, count: number): void {
  if (!isArray(values)) throw wrongType('values', 'an array of numbers', values);
  if (values.length !== count) throw wrongValue('the length of values', `${count}, one for each bit`, values.length);
}

/** The size of a value, which must be a number other than NaN. */
export function confidenceAt(values: ArrayLike<number>, index: number): number {
  const value = values[index];
  if (typeof value !== 'number') throw wrongType(`values[${index}]`, 'a number', value);
  if (Number.isNaN(value)) throw wrongValue(`values[${index}]`, 'a number other than NaN', value);
  return Math.abs(value);
}

/** Scales confidences in place, if need be, so that their sum is finite. An infinite one outweighs all the others. */
export function keepFinite(weights: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i];
  if (sum < LARGE) return;
  const largest = weights.reduce((most, weight) => (Number.isFinite(weight) ? Math.max(most, weight) : most), 0) || 1;
  for (const [i, weight] of weights.entries()) weights[i] = Math.min(weight / largest, weights.length);
}

// Multiples of an unknown CRC polynomial P, from samples alone.
//
// Read a sample of n bits as F = message · x^width + register. Then F ≡ init · x^n + xorout (mod P). The sum of
// two samples of one length loses both unknowns. Three samples of lengths a < b < c give two sums,
//   F_a + F_b ≡ init · x^a · (1 + x^(b-a))   and   F_a + F_c ≡ init · x^a · (1 + x^(c-a)),
// and multiplying each by what the other's bracket has beyond their common factor makes them equal.
import { gcdBinary, multiplyBinary } from '../../algebra/binary.js';
import { type Coefficients, trim } from '../../algebra/coefficients.js';
import { gcd } from '../../algebra/integers.js';
import type { SplitSample } from './split-sample.js';

/** After this many relations in a row leave the gcd unchanged, the rest are tried at doubling intervals. */
const STABLE_RELATIONS = 32;

/** How the bits of a sample enter its polynomial. */
export interface BitOrder {
  readonly width: number;
  readonly refin: boolean;
  readonly refout: boolean;
}

/** Two samples of one length, or three of rising lengths. */
export interface Relation {
  readonly samples: readonly SplitSample[];
  /** The number of message bytes in the multiple of P that they give. */
  readonly bytes: number;
}

function commonPrefix(a: Uint8Array, b: Uint8Array): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Orders by length, then by content. Zero means that one sample repeats the other. */
function compareSamples(a: SplitSample, b: SplitSample): number {
  if (a.bits !== b.bits) return a.bits - b.bits;
  const at = commonPrefix(a.data, b.data);
  return at < a.data.length ? a.data[at] - b.data[at] : Number(a.value - b.value);
}

/** Whether two pairs, whose relations are equally long, have messages that differ in the same bits. */
function haveSameDifference({ samples: [a, b], bytes }: Relation, { samples: [c, d] }: Relation): boolean {
  const difference = (first: SplitSample, second: SplitSample, i: number) =>
    (first.data.at(-i) ?? 0) ^ (second.data.at(-i) ?? 0);
  for (let i = 1; i <= bytes; i++) if (difference(a, b, i) !== difference(c, d, i)) return false;
  return true;
}

/** One sample of each length, shortest first, and the independent relations among all, cheapest first. */
export function findRelations(samples: readonly SplitSample[]): { byLength: SplitSample[]; relations: Relation[] } {
  const byLength: SplitSample[] = [];
  const relations: Relation[] = [];
  const pairs = new Map<string, Relation>();
  let previous: SplitSample | undefined;
  for (const sample of samples.toSorted(compareSamples)) {
    const { length } = sample.data;
    if (previous?.bits !== sample.bits) {
      const three = byLength.push(sample) >= 3 && byLength.slice(-3);
      if (three) relations.push({ samples: three, bytes: 2 * length - three[0].data.length });
    } else if (compareSamples(previous, sample) !== 0) {
      const pair = { samples: [previous, sample], bytes: length - commonPrefix(previous.data, sample.data) };
      // A difference that comes again, as every other step of a counter does, gives the same multiple.
      const key = `${pair.bytes} ${previous.value ^ sample.value}`;
      const earlier = pairs.get(key);
      if (!earlier || !haveSameDifference(pair, earlier)) relations.push(pair);
      pairs.set(key, pair);
    }
    previous = sample;
  }
  return { byLength, relations: relations.sort((a, b) => a.bytes - b.bytes) };
}

/** F_a + F_b, which must have no term beyond the last `bytes` of the messages. */
function sumOfSamples(a: SplitSample, b: SplitSample, bytes: number, { width, refin, refout }: BitOrder): Coefficients {
  const sum = new Uint16Array(width + 8 * bytes);
  const value = (a.value ^ b.value).toString(2).padStart(width, '0');
  for (let i = 0; i < width; i++) sum[refout ? i : width - 1 - i] = Number(value[i]);
  for (let i = 0; i < bytes; i++) {
    const byte = (a.data.at(-1 - i) ?? 0) ^ (b.data.at(-1 - i) ?? 0);
    for (let bit = 0; bit < 8; bit++) sum[width + 8 * i + bit] = (byte >> (refin ? 7 - bit : bit)) & 1;
  }
  return sum;
}

/** (1 + x^gap) / (1 + x^step), where `step` divides `gap`. */
function geometricSum(gap: number, step: number): Coefficients {
  const terms = new Uint16Array(gap - step + 1);
  for (let i = 0; i < terms.length; i += step) terms[i] = 1;
  return terms;
}

function multipleFrom({ samples: [a, b, c], bytes }: Relation, order: BitOrder): Coefficients {
  if (!c) return trim(sumOfSamples(a, b, bytes, order));
  const near = b.bits - a.bits;
  const far = c.bits - a.bits;
  const step = gcd(near, far);
  const first = multiplyBinary(geometricSum(far, step), sumOfSamples(a, b, b.data.length, order));
  const second = multiplyBinary(geometricSum(near, step), sumOfSamples(a, c, c.data.length, order));
  // Zeros before a message can make either product the longer, but only by zeros.
  return trim(first.map((coefficient, i) => coefficient ^ (second[i] ?? 0)));
}

/** A multiple of every polynomial that fits the samples: the gcd of as many relations as it takes. It may be zero. */
export function commonMultiple(relations: readonly Relation[], order: BitOrder): Coefficients {
  let common: Coefficients = new Uint16Array(0);
  for (let i = 0, unchanged = 0; i < relations.length; i += 2 ** Math.max(0, unchanged - STABLE_RELATIONS)) {
    const next = gcdBinary(multipleFrom(relations[i], order), common);
    unchanged = next.length === common.length ? unchanged + 1 : 0;
    common = next;
    if (common.length > 0 && common.length - 1 <= order.width) break;
  }
  return common;
}

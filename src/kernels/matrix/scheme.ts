// A bilinear algorithm that multiplies in GF(2^m) with few products of bits:
//
//   c · d = Σ weight · form(c) · form(d)
//
// A form is the XOR of the bits of a symbol that a mask names, and a weight is an element of the field. Before it is
// reduced, c · d is a polynomial of 2m - 1 bits. By the Chinese remainder theorem it is fixed by its remainders modulo
// small coprime polynomials, and Karatsuba's trick finds each of those in a few products. That gives the forms, and
// the weights are then the solution of linear equations.
import { popcount } from '../../common/digits.js';
import { type BinaryField, symbolBytes, times } from './kernel.js';

/** The steps of a product. Planes are numbered from a symbol's bits on, 8 or 16 of them. */
export interface Scheme {
  /** For each further plane, in the order of the terms that need them, the earlier ones whose XOR it is. */
  readonly expand: number[][];
  /** The plane that is each term's form. */
  readonly factors: number[];
  /** Lists of terms. The products of each are added to that of its first. */
  readonly merge: number[][];
  /** After that, the terms whose products make each bit of the result. */
  readonly collect: number[][];
}

/** The sums of a remainder's bits that Karatsuba multiplies, by its number of bits. */
const KARATSUBA = [[], [], [1, 2, 3], [1, 2, 4, 3, 5, 6], [1, 2, 4, 8, 3, 12, 5, 10, 15]];
/** The sums that each further power of x, of x + 1 or of 1/x needs, since only the product's low bits count there. */
const POWER_STEPS = [[1], [2, 3], [4, 5], [8, 9, 6]];

const degreeOf = (polynomial: number) => 31 - Math.clz32(polynomial);
const range = (length: number) => Array.from({ length }, (_, i) => i);
const maskOf = (length: number, has: (bit: number) => number) =>
  range(length).reduce((mask, bit) => mask | (has(bit) << bit), 0);

/** x^power modulo a polynomial. */
function remainderOf(power: number, modulus: number): number {
  let rest = 1 << power;
  while (degreeOf(rest) >= degreeOf(modulus)) rest ^= modulus << (degreeOf(rest) - degreeOf(modulus));
  return rest;
}

/** Enough forms for 16 bits. Those that determine the most bits of the product for each term come first. */
function candidateForms(degree: number): number[] {
  const formsOf = (sums: number[], image: (bit: number) => number) =>
    sums.map((sum) => maskOf(degree, (bit) => popcount(image(bit) & sum) & 1));
  const modulo = (modulus: number) => formsOf(KARATSUBA[degreeOf(modulus)], (bit) => remainderOf(bit, modulus));
  const powers = (step: number) =>
    [
      (bit: number) => 1 << bit,
      (bit: number) => 1 << (degree - 1 - bit),
      // x^bit in powers of x + 1 is a row of Pascal's triangle.
      (bit: number) => maskOf(4, (i) => Number((bit & i) === i)),
    ].flatMap((image) => formsOf(POWER_STEPS[step], image));
  return [
    powers(0),
    [0b111, 0b1011, 0b1101].flatMap(modulo),
    powers(1),
    powers(2),
    [0b10011, 0b11001, 0b11111].flatMap(modulo),
    powers(3),
  ].flat();
}

/** The weight of each form, by elimination on an equation for each x^i · x^j. Forms that are not needed get 0. */
function solveWeights(field: BinaryField, forms: number[]): number[] {
  const equations = range(degreeOf(field.order)).flatMap((i) =>
    range(i + 1).map((j) =>
      Uint16Array.of(...forms.map((form) => (form >> i) & (form >> j) & 1), times(field, 1 << i, 1 << j)),
    ),
  );
  const unused = new Set(equations);
  const pivots = forms.map((_, column) => {
    const pivot = [...unused].find((equation) => equation[column]);
    if (!pivot) return undefined;
    unused.delete(pivot);
    for (const equation of equations) {
      if (equation !== pivot && equation[column]) for (let i = column; i < pivot.length; i++) equation[i] ^= pivot[i];
    }
    return pivot;
  });
  return pivots.map((pivot) => pivot?.[forms.length] ?? 0);
}

/**
 * For each target, a few values whose XOR it is, numbered from the `bits` single bits on through the earlier targets.
 * The search is greedy: each step takes the value that leaves the cheapest rest.
 */
function shortSums(bits: number, targets: number[]): number[][] {
  const values: number[] = [];
  /** How many values make each number, where at most two do. */
  const counts = new Uint8Array(2 ** bits);
  const addValue = (value: number) => {
    for (const other of values) counts[value ^ other] ||= 2;
    counts[value] = 1;
    values.push(value);
  };
  for (const bit of range(bits)) addValue(1 << bit);

  return targets.map((target) => {
    const sum: number[] = [];
    for (let rest = target; rest !== 0; rest ^= values[sum[sum.length - 1]]) {
      const costs = values.map((value) => rest ^ value && (counts[rest ^ value] || popcount(rest ^ value)));
      sum.push(costs.indexOf(Math.min(...costs)));
    }
    addValue(target);
    return sum;
  });
}

export function findScheme(field: BinaryField): Scheme {
  const forms = candidateForms(degreeOf(field.order));
  const terms = solveWeights(field, forms)
    .map((weight, i) => ({ form: forms[i], weight }))
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => popcount(a.form) - popcount(b.form));

  const bits = 8 * symbolBytes(field);
  const compound = terms.map(({ form }) => form).filter((form) => popcount(form) > 1);
  const planes = [...range(bits).map((bit) => 1 << bit), ...compound];
  // If a weight is the XOR of others, its product can be added to theirs, which saves XORs in `collect`.
  const weightSums = shortSums(
    bits,
    terms.map(({ weight }) => weight),
  );
  const termsUsing = (value: number) => range(terms.length).filter((term) => weightSums[term].includes(value));
  return {
    expand: shortSums(bits, compound),
    factors: terms.map(({ form }) => planes.indexOf(form)),
    merge: terms
      .map((_, term) => [term, ...termsUsing(bits + term)])
      .filter((list) => list.length > 1)
      .reverse(),
    collect: range(bits).map(termsUsing),
  };
}

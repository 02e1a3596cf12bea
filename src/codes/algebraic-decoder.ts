// Errors and erasures for any code with a run of consecutive roots β^first, β^(first + 1), …
// Position j has the locator X = β^j, and errors of values Y give the syndromes S_i = Σ Y · X^(first + i).
import type { Arithmetic } from '../algebra/arithmetic.js';
import {
  add,
  type Coefficients,
  derivative,
  evaluate,
  fromRoots,
  multiply,
  pad,
  trim,
} from '../algebra/coefficients.js';
import { Field } from '../algebra/field.js';
import type { RootRun } from './roots.js';

/**
 * Berlekamp-Massey: the shortest recurrence Λ(x) = Π (1 - X·x) that the syndromes obey, among the multiples of
 * the erasure locator. Undefined if it stands for more errors than the syndromes can fix.
 */
function berlekampMassey(
  gf: Arithmetic,
  syndromes: Uint16Array,
  erasureLocator: Coefficients,
): Coefficients | undefined {
  const erased = erasureLocator.length - 1;
  let locator = erasureLocator;
  let length = erased;
  // The locator before the last change of length, the discrepancy that it had, and the steps since.
  let [previous, previousDiscrepancy, gap] = [locator, 1, 1];

  for (let i = erased; i < syndromes.length; i++, gap++) {
    let discrepancy = 0;
    for (let j = 0; j < locator.length; j++) discrepancy = gf.add(discrepancy, gf.mul(locator[j], syndromes[i - j]));
    if (discrepancy === 0) continue;

    const shifted = pad(previous, previous.length + gap, gap);
    const next = add(gf, locator, shifted, gf.neg(gf.div(discrepancy, previousDiscrepancy)));
    if (2 * length <= i + erased) {
      length = i + 1 + erased - length;
      [previous, previousDiscrepancy, gap] = [locator, discrepancy, 0];
    }
    locator = next;
  }
  return locator.length - 1 === length && 2 * length - erased <= syndromes.length ? locator : undefined;
}

/** Chien's search: the positions below n at whose inverse locator Λ vanishes. */
function findRoots(gf: Arithmetic, locator: Coefficients, step: number, n: number): number[] {
  const positions: number[] = [];
  for (let j = 0; j < n && positions.length < locator.length - 1; j++) {
    if (evaluate(gf, locator, gf.exp(-step * j)) === 0) positions.push(j);
  }
  return positions;
}

/** Forney's formula: Y = -X^(1 - first) · Ω(1/X) / Λ'(1/X), where Ω = S·Λ modulo x^deg Λ. */
function forney(
  gf: Arithmetic,
  syndromes: Uint16Array,
  locator: Coefficients,
  positions: number[],
  run: RootRun,
): number[] {
  const degree = locator.length - 1;
  const evaluator = multiply(gf, trim(syndromes.slice(0, degree)), locator).slice(0, degree);
  const slope = derivative(gf, locator);
  return positions.map((j) => {
    const inverse = gf.exp(-run.step * j);
    const ratio = gf.div(evaluate(gf, evaluator, inverse), evaluate(gf, slope, inverse));
    return gf.neg(gf.mul(gf.exp(run.step * j * (1 - run.first)), ratio));
  });
}

/**
 * The error pattern of n symbols, if one with 2e + s ≤ run.count fits the run's syndromes. `remainder` is the word
 * modulo g. The generator may have roots outside the run, so the caller must check what it gets.
 */
export function decodeAlgebraically(
  run: RootRun,
  n: number,
  remainder: Uint16Array,
  erasures: readonly number[],
): Uint16Array | undefined {
  if (erasures.length > run.count) return undefined;
  const { extension, up, down } = run.embedding;
  const gf = Field.arithmetic(extension);
  const lifted = trim(remainder).map((symbol) => up[symbol]);
  const syndromes = new Uint16Array(run.count).map((_, i) => evaluate(gf, lifted, gf.exp(run.step * (run.first + i))));

  const erased = erasures.map((j) => gf.exp(run.step * j));
  const locator = berlekampMassey(gf, syndromes, fromRoots(gf, erased).reverse());
  if (!locator) return undefined;
  // Too few roots: some repeat, lie outside the field, or point into the part that shortening removed.
  const positions = findRoots(gf, locator, run.step, n);
  if (positions.length < locator.length - 1) return undefined;
  const values = forney(gf, syndromes, locator, positions, run).map((value) => down[value]);
  if (values.includes(-1)) return undefined;

  const error = new Uint16Array(n);
  for (const [i, position] of positions.entries()) error[position] = values[i];
  return error;
}

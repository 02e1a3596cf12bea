// Whether a linear code is cyclic, or becomes so when its positions are permuted and scaled.
import { pad } from '../algebra/coefficients.js';
import { checkField, checkSymbols, Field, GF } from '../algebra/field.js';
import { MAX_LENGTH } from '../algebra/limits.js';
import { type Echelon, nullSpace, rowReduce, spans } from '../algebra/matrix.js';
import { polynomial } from '../algebra/polynomial.js';
import { wrongType, wrongValue } from '../common/arguments.js';
import { CyclicCode } from './cyclic-code.js';
import { cyclicCodes } from './ideals.js';
import { MonomialSearch } from './monomial-search.js';
import { generatorRows } from './unchecked-code.js';

/** A word w of the span maps to the codeword c of `code` with c[i] = multipliers[i] · w[permutation[i]]. */
export interface CyclicEquivalent {
  code: CyclicCode;
  permutation: number[];
  multipliers: number[];
}

const MAX_SYMBOLS = 2 ** 20;
const MAX_SEARCH_LENGTH = 64;
const MAX_SEARCH_WORDS = 2 ** 16;

function readSpan(rows: readonly ArrayLike<number>[], field: Field): { span: Echelon; n: number } {
  checkField(field);
  if (!Array.isArray(rows)) throw wrongType('rows', 'an array of words', rows);
  if (rows.length === 0) throw wrongValue('the number of rows', 'at least 1', 0);
  const n = checkSymbols('rows[0]', rows[0], field, 1, MAX_LENGTH).length;
  if (rows.length * n > MAX_SYMBOLS) throw wrongValue('the symbols in rows', 'at most 2^20', rows.length * n);
  const matrix = Array.from(rows, (row, i) => checkSymbols(`rows[${i}]`, row, field, n));
  return { span: rowReduce(Field.arithmetic(field), matrix, n), n };
}

function isClosedUnderShifts(field: Field, span: Echelon): boolean {
  return span.basis.every((row) => {
    const shifted = pad(row.subarray(0, -1), row.length, 1);
    shifted[0] = row[row.length - 1];
    return spans(Field.arithmetic(field), span, shifted);
  });
}

/** Whether the linear code that the rows span is cyclic. They need not be independent. */
export function isCyclic(rows: readonly ArrayLike<number>[], field: Field = GF(2)): boolean {
  return isClosedUnderShifts(field, readSpan(rows, field).span);
}

/**
 * A cyclic code that the span of the rows becomes when its positions are permuted and scaled, if there is one.
 *
 * @example
 * findCyclicEquivalent([[1, 0, 0, 1], [0, 1, 1, 0]])?.permutation; // [0, 1, 3, 2]
 */
export function findCyclicEquivalent(
  rows: readonly ArrayLike<number>[],
  field: Field = GF(2),
): CyclicEquivalent | undefined {
  const { span, n } = readSpan(rows, field);
  const k = span.basis.length;
  if (isClosedUnderShifts(field, span)) {
    // The last row of a cyclic code's echelon form is a multiple of x^(k-1) · g.
    const generator = polynomial(k === 0 ? `x^${n} - 1` : span.basis[k - 1].subarray(k - 1), field).monic();
    const permutation = Array.from({ length: n }, (_, i) => i);
    return { code: new CyclicCode(n, generator), permutation, multipliers: permutation.map(() => 1) };
  }
  if (n > MAX_SEARCH_LENGTH || field.order ** Math.min(k, n - k) > MAX_SEARCH_WORDS) {
    throw new RangeError(
      `a code must have n ≤ ${MAX_SEARCH_LENGTH}, and it or its dual at most 2^16 words, to search for a cyclic ` +
        `equivalent; received a (${n},${k}) code over ${field}`,
    );
  }

  // Duals correspond under the same permutation and the inverse multipliers, so the smaller side is searched.
  const gf = Field.arithmetic(field);
  const usesDual = 2 * k > n;
  const source = usesDual ? nullSpace(gf, span, n) : span.basis;
  const search = new MonomialSearch(gf, source);
  for (const code of cyclicCodes(n, field, { k: source.length })) {
    const map = search.mapTo(generatorRows(CyclicCode.unchecked(code)));
    if (!map) continue;
    if (!usesDual) return { code, ...map };
    return { code: code.dual(), ...map, multipliers: map.multipliers.map((multiplier) => field.inv(multiplier)) };
  }
  return undefined;
}

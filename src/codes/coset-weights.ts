// The weight of every word in a coset, start + m·G. Counting weights and searching for a near codeword both need it.
// The lowest rows of G are taken together, a block of words at a time, so that a word costs far less than its length.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { weight } from '../algebra/coefficients.js';
import type { Matrix } from '../algebra/matrix.js';

/** Gives the weight of word + m·rows for each m, numbered by its base-q digits. The result is reused. */
type BlockWeigher = (word: Uint16Array) => Int32Array;

/** log2 of the most words that may be enumerated. */
export function maxEnumerationBits(q: number): number {
  return q === 2 ? 28 : 26;
}

export function canEnumerate(q: number, dimension: number): boolean {
  return q ** dimension <= 2 ** maxEnumerationBits(q);
}

/** Each column as a number, with row 0 as its lowest base-q digit. */
function columnNumbers(rows: Matrix, q: number): Int32Array {
  return Int32Array.from(rows[0], (_, j) => rows.reduceRight((sum, row) => sum * q + row[j], 0));
}

/** Over GF(2), n - 2·weight = Σ (-1)^(word_j + m·column_j), which for all m at once is a Walsh-Hadamard transform. */
function hadamardWeigher(rows: Matrix): BlockWeigher {
  const columns = columnNumbers(rows, 2);
  const sums = new Int32Array(2 ** rows.length);
  return (word) => {
    sums.fill(0);
    for (let j = 0; j < word.length; j++) sums[columns[j]] += 1 - 2 * word[j];
    for (let half = 1; half < sums.length; half *= 2) {
      for (let base = 0; base < sums.length; base += 2 * half) {
        for (let i = base; i < base + half; i++) {
          const other = sums[i + half];
          sums[i + half] = sums[i] - other;
          sums[i] += other;
        }
      }
    }
    for (let m = 0; m < sums.length; m++) sums[m] = (word.length - sums[m]) >> 1;
    return sums;
  };
}

/**
 * The same transform for a long code over a small field. counts[u·q + v] starts as the number of positions with
 * column u and symbol v. Each pass trades one digit of u for that digit of m, adding their product to v.
 */
function countingWeigher(gf: Arithmetic, rows: Matrix): BlockWeigher {
  const q = gf.order;
  const columns = columnNumbers(rows, q);
  const sums = Array.from({ length: q }, (_, a) => new Uint16Array(q).map((_, b) => gf.add(a, b)));
  const weights = new Int32Array(q ** rows.length);
  let [counts, next] = [new Int32Array(q * weights.length), new Int32Array(q * weights.length)];
  return (word) => {
    counts.fill(0);
    for (let j = 0; j < word.length; j++) counts[columns[j] * q + word[j]]++;
    for (let stride = q; stride < counts.length; stride *= q) {
      next.fill(0);
      for (let from = 0; from < counts.length; from += q) {
        const u = Math.floor(from / stride) % q;
        for (let m = 0; m < q; m++) {
          const to = from + (m - u) * stride;
          const moved = sums[gf.mul(m, u)];
          for (let v = 0; v < q; v++) next[to + moved[v]] += counts[from + v];
        }
      }
      [counts, next] = [next, counts];
    }
    for (let m = 0; m < weights.length; m++) weights[m] = word.length - counts[m * q];
    return weights;
  };
}

/** One row: wherever it is not zero, exactly one m cancels the word. */
function singleRowWeigher(gf: Arithmetic, row: Uint16Array): BlockWeigher {
  const negated = row.map((symbol) => gf.neg(symbol));
  const weights = new Int32Array(gf.order);
  return (word) => {
    let alwaysZero = 0;
    weights.fill(word.length);
    for (let j = 0; j < word.length; j++) {
      if (negated[j] !== 0) weights[gf.div(word[j], negated[j])]--;
      else if (word[j] === 0) alwaysZero++;
    }
    for (let m = 0; m < weights.length; m++) weights[m] -= alwaysZero;
    return weights;
  };
}

/** How many rows to take together, and the quickest way to weigh them. */
function chooseBlock(gf: Arithmetic, rows: Matrix, n: number): [number, BlockWeigher] {
  const q = gf.order;
  if (rows.length === 0) return [0, (word) => Int32Array.of(weight(word))];
  const count = Math.min(rows.length, Math.floor(Math.log(n) / Math.log(q)) + (q === 2 ? 4 : 0));
  if (q === 2) return [count, hadamardWeigher(rows.slice(0, count))];
  if (count > 1 && count * q ** 3 < 2 * n) return [count, countingWeigher(gf, rows.slice(0, count))];
  return [1, singleRowWeigher(gf, rows[0])];
}

/**
 * Calls `visit` with the weights of start + m·rows for successive messages m, numbered by their base-q digits from
 * `first` on. The array is reused. Returning true ends the enumeration.
 */
export function enumerateCoset(
  gf: Arithmetic,
  rows: Matrix,
  start: Uint16Array,
  visit: (weights: Int32Array, first: number) => boolean,
): void {
  const [inner, weigh] = chooseBlock(gf, rows, start.length);
  const word = start.slice();
  const digits = rows.map(() => 0);
  for (let first = 0; ; ) {
    const weights = weigh(word);
    if (visit(weights, first)) return;
    first += weights.length;

    // The outer digits count like an odometer, and the word follows them.
    for (let i = inner, carry = true; carry; i++) {
      if (i === rows.length) return;
      const next = (digits[i] + 1) % gf.order;
      gf.addScaled(word, rows[i], gf.sub(next, digits[i]));
      digits[i] = next;
      carry = next === 0;
    }
  }
}

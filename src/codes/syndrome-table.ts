// The two decoders that look syndromes up: the full table, and Meggitt's, which holds only the patterns with an
// error at the top position.
import { shiftModulo } from '../algebra/coefficients.js';
import { fromDigits } from '../algebra/integers.js';
import type { Matrix } from '../algebra/matrix.js';
import { countPatterns, type Term, walkPatterns } from './patterns.js';
import { checkCells, isZero, powerSyndromes, type UncheckedCode } from './unchecked-code.js';

/** Which patterns a table holds: all, or those with an error at the top position. */
export type TableMethod = 'table' | 'meggitt';

/** An error pattern of n symbols, and its syndrome of n - k. */
export interface SyndromeEntry {
  error: number[];
  syndrome: number[];
}

const MAX_ENTRIES = 2 ** 21;
const MAX_SYMBOLS = 2 ** 26;

export function countEntries({ gf, n }: UncheckedCode, method: TableMethod, radius: number): number {
  const q = gf.order;
  return method === 'table' ? countPatterns(q, n, radius) - 1 : (q - 1) * countPatterns(q, n - 1, radius - 1);
}

export function tableFits(code: UncheckedCode, method: TableMethod, radius: number): boolean {
  const entries = countEntries(code, method, radius);
  return entries === 0 || (entries <= MAX_ENTRIES && Math.max(entries, code.n) * code.r <= MAX_SYMBOLS);
}

export function checkTableFits(code: UncheckedCode, method: TableMethod, radius: number): void {
  if (tableFits(code, method, radius)) return;
  throw new RangeError(
    `a ${method === 'table' ? 'syndrome' : 'Meggitt'} table must have at most 2^21 entries and 2^26 symbols; ` +
      `received a (${code.n},${code.k}) code with ${radius} errors to correct`,
  );
}

/** Visits each pattern of a table. `columns` holds the syndrome of each position. */
function walkEntries(
  { gf, n, r }: UncheckedCode,
  method: TableMethod,
  radius: number,
  columns: Matrix,
  visit: (top: Term, others: readonly Term[], syndrome: Uint16Array) => void,
): void {
  for (let position = method === 'table' ? 0 : n - 1; radius > 0 && position < n; position++) {
    const lower = radius > 1 ? columns.slice(0, position) : [];
    for (let value = 1; value < gf.order; value++) {
      const start = new Uint16Array(r);
      gf.addScaled(start, columns[position], value);
      walkPatterns(gf, lower, start, radius - 1, (others, syndrome) => {
        visit({ position, value }, others, syndrome);
        return false;
      });
    }
  }
}

/** The entries of a table, lightest first. */
export function listEntries(code: UncheckedCode, method: TableMethod, radius: number): SyndromeEntry[] {
  checkTableFits(code, method, radius);
  checkCells('a listed syndrome table', countEntries(code, method, radius), code.n + code.r);
  const byWeight: SyndromeEntry[][] = Array.from({ length: radius }, () => []);
  walkEntries(code, method, radius, powerSyndromes(code, 0, radius && code.n), (top, others, syndrome) => {
    const error = new Array<number>(code.n).fill(0);
    for (const { position, value } of [top, ...others]) error[position] = value;
    byWeight[others.length].push({ error, syndrome: Array.from(syndrome) });
  });
  return byWeight.flat();
}

/** Maps the syndrome of each pattern to its highest error. What is left of the pattern is found in turn. */
export class SyndromeTable {
  readonly #code: UncheckedCode;
  readonly #method: TableMethod;
  readonly #radius: number;
  readonly #columns: Matrix;
  /** The values are position · q + value. */
  readonly #entries = new Map<number | string, number>();
  readonly #hasNumericKeys: boolean;

  /** With a `shift`, the table is for words that have been multiplied by x^shift. */
  constructor(code: UncheckedCode, method: TableMethod, radius: number, shift = 0) {
    checkTableFits(code, method, radius);
    this.#code = code;
    this.#method = method;
    this.#radius = radius;
    this.#columns = powerSyndromes(code, shift, radius && code.n);
    this.#hasNumericKeys = code.gf.order ** code.r < 2 ** 53;
    walkEntries(code, method, radius, this.#columns, ({ position, value }, _, syndrome) => {
      this.#entries.set(this.#key(syndrome), position * code.gf.order + value);
    });
  }

  /** The highest error of the pattern with this syndrome, if the table has it. */
  lookUp(syndrome: Uint16Array): Term | undefined {
    const entry = this.#entries.get(this.#key(syndrome));
    const q = this.#code.gf.order;
    return entry === undefined ? undefined : { position: Math.floor(entry / q), value: entry % q };
  }

  /** The error pattern within the radius that has this syndrome, if there is one. */
  decode(syndrome: Uint16Array): Uint16Array | undefined {
    const { gf, g, n } = this.#code;
    const error = new Uint16Array(n);
    const register = syndrome.slice();
    // After each of Meggitt's shifts, the top position stands for a symbol one lower in the word.
    for (let shifts = 0, found = 0; found < this.#radius && shifts < n; ) {
      const term = this.lookUp(register);
      if (term) {
        error[term.position - shifts] = term.value;
        gf.addScaled(register, this.#columns[term.position], gf.neg(term.value));
        found++;
      } else if (this.#method === 'meggitt' && !isZero(register)) {
        shiftModulo(gf, register, g);
        shifts++;
      } else break;
    }
    return isZero(register) ? error : undefined;
  }

  #key(syndrome: Uint16Array): number | string {
    return this.#hasNumericKeys ? fromDigits(syndrome, this.#code.gf.order) : syndrome.join();
  }
}

// Chooses among the decoders of single words, and keeps the tables that they build.
import { decodeAlgebraically } from './algebraic-decoder.js';
import type { RootRun } from './roots.js';
import { searchError } from './search-decoders.js';
import { checkTableFits, countEntries, SyndromeTable, type TableMethod, tableFits } from './syndrome-table.js';
import { isZero, syndromeOf, type UncheckedCode } from './unchecked-code.js';

/** The distance that each method decodes to. Distances can be costly, so they are computed only when needed. */
interface Distances {
  readonly run: RootRun | undefined;
  /** The true distance, for the table methods. */
  minimum(): number;
  /** The distance from which t is computed, for when no method is named. */
  working(): number;
}

export class Decoder {
  readonly #code: UncheckedCode;
  readonly #distances: Distances;
  readonly #tables = new Map<string, SyndromeTable>();

  constructor(code: UncheckedCode, distances: Distances) {
    this.#code = code;
    this.#distances = distances;
  }

  /** The error pattern with this syndrome, if the method reaches one. The erasures must be distinct. */
  findError(syndrome: Uint16Array, erasures: number[], method?: TableMethod | 'algebraic'): Uint16Array | undefined {
    if (method === 'algebraic') return this.#solve(syndrome, erasures);
    const code = this.#code;
    const roots = this.#distances.run?.count ?? 0;
    if (method !== undefined) {
      // The BCH bound may show that the table is too large before the distance is sought.
      checkTableFits(code, method, roots >> 1);
      const distance = this.#distances.minimum();
      const table = this.#table(method, (distance - 1) >> 1);
      // A table holds no patterns with erasures, so those are searched for, to the same distance.
      return erasures.length === 0 ? table.decode(syndrome) : this.#search(syndrome, erasures, distance);
    }

    // Try the algebraic decoder first: any pattern that it finds is right, and it does not need the true distance.
    const error = this.#solve(syndrome, erasures);
    if (error) return error;
    const distance = this.#distances.working();
    if (distance === roots + 1) return undefined;
    const t = (distance - 1) >> 1;
    const tableIsBest = tableFits(code, 'meggitt', t) && countEntries(code, 'meggitt', t) <= code.gf.order ** code.k;
    return erasures.length === 0 && tableIsBest
      ? this.#table('meggitt', t).decode(syndrome)
      : this.#search(syndrome, erasures, distance);
  }

  #solve(syndrome: Uint16Array, erasures: number[]): Uint16Array | undefined {
    if (erasures.length === 0 && isZero(syndrome)) return new Uint16Array(this.#code.n);
    const error = this.#distances.run && decodeAlgebraically(this.#distances.run, this.#code.n, syndrome, erasures);
    return error && syndromeOf(this.#code, error).every((symbol, i) => symbol === syndrome[i]) ? error : undefined;
  }

  #search(syndrome: Uint16Array, erasures: number[], distance: number): Uint16Array | undefined {
    if (erasures.length >= distance) return undefined;
    return searchError(this.#code, syndrome, erasures, (distance - 1 - erasures.length) >> 1);
  }

  #table(method: TableMethod, radius: number): SyndromeTable {
    const key = `${method} ${radius}`;
    const table = this.#tables.get(key) ?? new SyndromeTable(this.#code, method, radius);
    this.#tables.set(key, table);
    return table;
  }
}

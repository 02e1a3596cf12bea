import { isatty } from 'node:tty';
import type { CyclicCode, SearchOptions } from '../../index.js';
import { STANDARD_OUTPUT } from '../../node/files/descriptors.js';
import { showRow } from '../../text/words.js';
import { print } from '../io/output.js';
import { announced, Progress } from '../io/progress.js';
import { type Distance, distanceOf, nullIfOverLimit, showDistance, showField, wordsToSearch } from './code-facts.js';

/** The longest code that is described in full without --full. */
export const SHORT_CODE = 64;
/** A search of more words than this keeps a reader waiting. */
const QUICK_WORDS = 2 ** 24;

interface Row {
  label: string;
  /** Null leaves the row out. */
  text(): string | null;
  needsSearch?: true;
}

interface SearchResult {
  weights: bigint[] | null;
  distance: Distance;
}

/** What `cyclic code` says of a code. A fact that is left out, out of reach or does not exist is null. */
export class Description {
  readonly #code: CyclicCode;
  readonly #showsDetails: boolean;
  readonly #systematic: boolean | undefined;
  #found: SearchResult | undefined;

  constructor(code: CyclicCode, { full, systematic }: { full?: boolean; systematic?: boolean }) {
    this.#code = code;
    this.#showsDetails = full || code.n <= SHORT_CODE;
    this.#systematic = systematic;
  }

  toJson(): object {
    const code = this.#code;
    const { n, k, field, shortenedBy } = code;
    const { weights, distance } = this.#search();
    return {
      n,
      k,
      field,
      shortenedBy,
      ...distance,
      t: this.#t(),
      maxBurst: this.#maxBurst(),
      bchBound: code.bchBound(),
      generator: `${code.generator}`,
      checkPolynomial: this.#detail(() => `${code.checkPolynomial()}`),
      dualGenerator: this.#detail(() => `${code.dual().generator}`),
      weights,
      ...this.#matrices(),
    };
  }

  /**
   * Prints each row when it is known. On a terminal, rows that need a long search come last. In a pipe the order is
   * fixed.
   */
  print(): void {
    const { n, k, field, shortenedBy } = this.#code;
    const rows = this.#rows();
    const width = Math.max(...rows.map(({ label }) => label.length));
    const unshortened = { field, n: n + shortenedBy, k: k + shortenedBy };
    if (isatty(STANDARD_OUTPUT) && wordsToSearch(unshortened) > QUICK_WORDS) {
      rows.sort((a, b) => Number(a.needsSearch ?? 0) - Number(b.needsSearch ?? 0));
    }
    for (const { label, text } of rows) {
      const value = text();
      if (value !== null) print(`${label.padEnd(width)}  ${value}`);
    }
    if (!this.#showsDetails) {
      print(`\n--full adds ${shortenedBy > 0 ? '' : 'h, the dual, '}the weights and the matrices.`);
      return;
    }
    const { generatorMatrix: G, parityCheckMatrix: H } = this.#matrices();
    for (const [name, matrix] of Object.entries({ G, H })) {
      print(`\n${name}${matrix ? '' : ' is too large to show'}${matrix?.length === 0 ? ' has no rows' : ''}`);
      for (const row of matrix ?? []) print(`  ${showRow(row, field)}`);
    }
  }

  #rows(): Row[] {
    const code = this.#code;
    const { n, k, field, shortenedBy } = code;
    const origin = shortenedBy > 0 ? `, shortened from (${n + shortenedBy},${k + shortenedBy})` : '';
    const distance = (): string => {
      const found = this.#search().distance;
      return `${showDistance(found)}${found.exact ? '' : ' (a bound: the distance is out of reach)'}`;
    };
    const weights = (): string | null => {
      const counts = this.#search().weights?.flatMap((count, weight) => (count > 0n ? [`${weight}:${count}`] : []));
      return this.#showsDetails ? (counts?.join(' ') ?? 'out of reach') : null;
    };
    return [
      { label: 'code', text: () => `(${n},${k}) over ${showField(field)}${origin}` },
      { label: 'd', text: distance, needsSearch: true },
      { label: 't', text: () => `${this.#t() ?? 'out of reach'}`, needsSearch: true },
      { label: 'max burst', text: () => `${this.#maxBurst() ?? 'out of reach'}` },
      { label: 'BCH bound', text: () => `${code.bchBound()}` },
      { label: 'g', text: () => `${code.generator}` },
      { label: 'h', text: () => this.#detail(() => `${code.checkPolynomial()}`) },
      { label: 'dual', text: () => this.#detail(() => `(${n},${n - k}) with g = ${code.dual().generator}`) },
      { label: 'weights', text: weights, needsSearch: true },
    ];
  }

  /** A shortened code has the t of the unshortened one, which may take a search of its own. */
  #t(): number | null {
    return announced('finding t', () => nullIfOverLimit(() => this.#code.t));
  }

  #maxBurst(): number | null {
    return nullIfOverLimit(() => this.#code.maxBurst());
  }

  #search(): SearchResult {
    if (this.#found) return this.#found;
    const words = wordsToSearch(this.#code);
    const progress = new Progress('finding the distance', words, 'words');
    const options: SearchOptions = { onProgress: (share) => progress.update(Math.round(share * words)) };
    // The weights go first, because they settle the distance too.
    const weights = this.#detail(() => this.#code.weightDistribution(options));
    this.#found = { weights, distance: distanceOf(this.#code, words, options) };
    progress.clear();
    return this.#found;
  }

  #matrices(): Record<'generatorMatrix' | 'parityCheckMatrix', number[][] | null> {
    const code = this.#code;
    const systematic = this.#systematic;
    return {
      generatorMatrix: this.#detail(() => code.generatorMatrix({ systematic })),
      parityCheckMatrix: this.#detail(() => code.parityCheckMatrix({ systematic })),
    };
  }

  #detail<T>(compute: () => T): T | null {
    return this.#showsDetails ? nullIfOverLimit(compute) : null;
  }
}

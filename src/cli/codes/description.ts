import { isatty } from 'node:tty';
import type { CyclicCode, SearchOptions } from '../../index.js';
import { STANDARD_OUTPUT } from '../../node/files/descriptors.js';
import { showRow } from '../../text/words.js';
import { print } from '../io/output.js';
import { announced, Progress } from '../io/progress.js';
import { type Distance, distanceOf, showDistance, showField, withinReach, wordsToSearch } from './code-facts.js';

/** The longest code that is described whole without --full. */
export const SHORT_CODE = 64;
/** A search of more words than this keeps a reader waiting. */
const QUICK_WORDS = 2 ** 24;

interface Row {
  label: string;
  /** Null leaves the row out. */
  text(): string | null;
  searches?: true;
}

/** What `cyclic code` says of a code. A fact that is left out, out of reach or does not exist is null. */
export class Description {
  private readonly isWhole: boolean;
  private readonly systematic: boolean | undefined;
  private found: { weights: bigint[] | null; distance: Distance } | undefined;

  constructor(
    private readonly code: CyclicCode,
    { full, systematic }: { full?: boolean; systematic?: boolean },
  ) {
    this.isWhole = full || code.n <= SHORT_CODE;
    this.systematic = systematic;
  }

  toJson(): object {
    const { code } = this;
    const { n, k, field, shortenedBy } = code;
    const { weights, distance } = this.search();
    return {
      n,
      k,
      field,
      shortenedBy,
      ...distance,
      t: this.t(),
      bchBound: code.bchBound(),
      generator: `${code.generator}`,
      checkPolynomial: this.detail(() => `${code.checkPolynomial()}`),
      dualGenerator: this.detail(() => `${code.dual().generator}`),
      weights,
      ...this.matrices(),
    };
  }

  /** Prints each row when it is known. A person sees first what needs no search, and a script always the same order. */
  print(): void {
    const { n, k, field, shortenedBy } = this.code;
    const rows = this.rows();
    const width = Math.max(...rows.map(({ label }) => label.length));
    const unshortened = { field, n: n + shortenedBy, k: k + shortenedBy };
    if (isatty(STANDARD_OUTPUT) && wordsToSearch(unshortened) > QUICK_WORDS) {
      rows.sort((a, b) => Number(a.searches ?? 0) - Number(b.searches ?? 0));
    }
    for (const { label, text } of rows) {
      const value = text();
      if (value !== null) print(`${label.padEnd(width)}  ${value}`);
    }
    if (!this.isWhole) {
      print(`\n--full adds ${shortenedBy > 0 ? '' : 'h, the dual, '}the weights and the matrices.`);
      return;
    }
    const { generatorMatrix: G, parityCheckMatrix: H } = this.matrices();
    for (const [name, matrix] of Object.entries({ G, H })) {
      print(`\n${name}${matrix ? '' : ' is too large to show'}${matrix?.length === 0 ? ' has no rows' : ''}`);
      for (const row of matrix ?? []) print(`  ${showRow(row, field)}`);
    }
  }

  private rows(): Row[] {
    const { code } = this;
    const { n, k, field, shortenedBy } = code;
    const origin = shortenedBy > 0 ? `, shortened from (${n + shortenedBy},${k + shortenedBy})` : '';
    const distance = (): string => {
      const found = this.search().distance;
      return `${showDistance(found)}${found.exact ? '' : ' (a bound: the distance is out of reach)'}`;
    };
    const weights = (): string | null => {
      const counts = this.search().weights?.flatMap((count, weight) => (count > 0n ? [`${weight}:${count}`] : []));
      return this.isWhole ? (counts?.join(' ') ?? 'out of reach') : null;
    };
    return [
      { label: 'code', text: () => `(${n},${k}) over ${showField(field)}${origin}` },
      { label: 'd', text: distance, searches: true },
      { label: 't', text: () => `${this.t() ?? 'out of reach'}`, searches: true },
      { label: 'BCH bound', text: () => `${code.bchBound()}` },
      { label: 'g', text: () => `${code.generator}` },
      { label: 'h', text: () => this.detail(() => `${code.checkPolynomial()}`) },
      { label: 'dual', text: () => this.detail(() => `(${n},${n - k}) with g = ${code.dual().generator}`) },
      { label: 'weights', text: weights, searches: true },
    ];
  }

  /** A shortened code has the t of the whole one, which may take a search of its own. */
  private t(): number | null {
    return announced('finding t', () => withinReach(() => this.code.t));
  }

  private search(): NonNullable<Description['found']> {
    if (this.found) return this.found;
    const words = wordsToSearch(this.code);
    const progress = new Progress('finding the distance', words, 'words');
    const options: SearchOptions = { onProgress: (share) => progress.update(Math.round(share * words)) };
    // The weights go first, because they settle the distance too.
    const weights = this.detail(() => this.code.weightDistribution(options));
    this.found = { weights, distance: distanceOf(this.code, words, options) };
    progress.clear();
    return this.found;
  }

  private matrices(): Record<'generatorMatrix' | 'parityCheckMatrix', number[][] | null> {
    const { code, systematic } = this;
    return {
      generatorMatrix: this.detail(() => code.generatorMatrix({ systematic })),
      parityCheckMatrix: this.detail(() => code.parityCheckMatrix({ systematic })),
    };
  }

  private detail<T>(compute: () => T): T | null {
    return this.isWhole ? withinReach(compute) : null;
  }
}

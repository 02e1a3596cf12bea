import { divide, multiply, pad, trim, weight } from '../algebra/coefficients.js';
import { checkSymbols, Field } from '../algebra/field.js';
import type { Matrix } from '../algebra/matrix.js';
import { Polynomial } from '../algebra/polynomial.js';
import {
  checkBoolean,
  checkCallback,
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositions,
  wrongType,
  wrongValue,
} from '../common/arguments.js';
import { UncorrectableError } from '../common/errors.js';
import { BurstProfile, checkMaxBurst, trapBurst } from './bursts.js';
import { canEnumerate } from './coset-weights.js';
import { Decoder } from './decoder.js';
import { findRun, type RootRun } from './roots.js';
import { listEntries, type SyndromeEntry } from './syndrome-table.js';
import {
  checkCells,
  checkPolynomialOf,
  checkRows,
  encodeSystematic,
  generatorRows,
  syndromeOf,
  systematicCheckRows,
  systematicGeneratorRows,
  type UncheckedCode,
} from './unchecked-code.js';
import {
  checkDistributionFits,
  enumerateWeights,
  findsWordOfWeight,
  leastWeight,
  mdsWeights,
  type ProgressCallback,
} from './weights.js';

/** With fewer words than this, enumerating them all is quicker than trying `findsWordOfWeight` first. */
const SHORTCUT_THRESHOLD = 2 ** 22;

/** The most n·(n - k) for `maxBurst`, which then takes a few seconds. */
const MAX_BURST_WORK = 2 ** 29;

/** Options for a search through all of a code's words. */
export interface SearchOptions {
  /** Called now and then during a long search, with the share of it that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** How a word is decoded. */
export interface WordDecodeOptions {
  /** By default, whatever reaches t. 'algebraic' works to the BCH bound, the others to the minimum distance. */
  readonly method?: 'table' | 'meggitt' | 'algebraic';
  /**
   * Positions whose symbols are unknown. Each costs half as much as an error. They may repeat. The table methods meet
   * erasures with a search, to the same distance.
   */
  readonly erasures?: Iterable<number>;
  /** Corrects one burst of up to this length, at most `maxBurst()`, in place of scattered errors. */
  readonly maxBurst?: number;
  /** How the message was encoded. True by default. */
  readonly systematic?: boolean;
}

/** The outcome of decoding a word. */
export interface DecodedWord {
  message: number[];
  codeword: number[];
  /** The positions that changed, ascending. */
  corrected: number[];
}

/** What is known from a code's construction, beyond its generator. */
interface Construction {
  /** The code of full length that this one is shortened from. */
  readonly parent?: CyclicCode;
  /** The longest run of roots of a BCH or Reed-Solomon code. It fixes t. */
  readonly design?: RootRun;
}

/** A cyclic code, or a shortened one. In a word, index i is the coefficient of x^i. */
export class CyclicCode {
  /** The field of the symbols. */
  readonly field: Field;
  /** The symbols in a word. */
  readonly n: number;
  /** The symbols in a message. */
  readonly k: number;
  /** The monic polynomial whose multiples are the codewords. */
  readonly generator: Polynomial;
  /** The message symbols that were dropped from the top of a cyclic code to make this one. */
  readonly shortenedBy: number;
  readonly #unchecked: UncheckedCode;
  /** The code before any shortening, which may be this one. */
  readonly #full: CyclicCode;
  readonly #design: RootRun | undefined;
  #decoder?: Decoder;
  #found?: { run: RootRun | undefined };
  #distance?: number;
  #maxBurst?: number;

  /** @internal */
  constructor(n: number, generator: Polynomial, { parent, design }: Construction = {}) {
    this.#full = parent ?? this;
    this.#design = design;
    this.field = generator.field;
    this.n = n;
    this.k = n - generator.degree;
    this.generator = generator;
    this.shortenedBy = this.#full.n - n;
    this.#unchecked = {
      gf: Field.arithmetic(this.field),
      n,
      k: this.k,
      r: n - this.k,
      g: Polynomial.unchecked(generator),
    };
    Object.freeze(this);
  }

  /** @internal The code as the unchecked routines take it. */
  static unchecked(code: CyclicCode): UncheckedCode {
    return code.#unchecked;
  }

  /** @internal The run of roots that the algebraic decoder uses, if there is one. Its count is `bchBound()` - 1. */
  static rootRun(code: CyclicCode): RootRun | undefined {
    const full = code.#full;
    full.#found ??= { run: full.#design ?? findRun(full.field, full.#unchecked) };
    return full.#found.run;
  }

  /** @internal Whether `decode`, with no method named, reaches no further than the run of roots does. */
  static isDesigned(code: CyclicCode): boolean {
    return code.#design !== undefined;
  }

  /**
   * The errors that are always corrected: by the BCH bound for `bch` and `reedSolomon`, and else by the minimum
   * distance, which the first use computes. Shortening keeps it.
   */
  get t(): number {
    return (this.#workingDistance() - 1) >> 1;
  }

  /** The code of the words whose top `s` symbols are zero, without those symbols. */
  shorten(s: number): CyclicCode {
    checkInteger('s', s, 0, Math.max(0, this.k - 1));
    return s === 0 ? this : new CyclicCode(this.n - s, this.generator, { parent: this.#full, design: this.#design });
  }

  /** h = (x^n - 1) / g. A shortened code has none, and throws. */
  checkPolynomial(): Polynomial {
    if (this.shortenedBy > 0) {
      throw new RangeError(
        'a code must be of full length to have a check polynomial or a cyclic dual; ' +
          `received one shortened by ${this.shortenedBy}`,
      );
    }
    return new Polynomial(this.field, checkPolynomialOf(this.#unchecked, this.n));
  }

  /** The code of the words orthogonal to this one, generated by the reciprocal of h. A shortened code throws. */
  dual(): CyclicCode {
    return new CyclicCode(this.n, this.checkPolynomial().reciprocal().monic());
  }

  /** G, of k rows: g, xg, …, or if `systematic`, [P | I]. */
  generatorMatrix(options?: { systematic?: boolean }): number[][] {
    const systematic = isSystematic(options, false);
    checkCells('the generator matrix', this.k, this.n);
    return toArrays(systematic ? systematicGeneratorRows(this.#unchecked) : generatorRows(this.#unchecked));
  }

  /** H, of n - k rows: shifts of h reversed, or if `systematic`, [I | -Pᵀ], whose column j is x^j mod g. */
  parityCheckMatrix(options?: { systematic?: boolean }): number[][] {
    const systematic = isSystematic(options, false);
    checkCells('the parity-check matrix', this.n - this.k, this.n);
    return toArrays(systematic ? systematicCheckRows(this.#unchecked) : checkRows(this.#unchecked, this.#full.n));
  }

  /**
   * The codeword of a message of k symbols: parity and then the message, or if not `systematic`, m·g.
   *
   * @example
   * hamming(3).encode([1, 0, 1, 1]); // [1, 0, 0, 1, 0, 1, 1]
   */
  encode(message: ArrayLike<number>, options?: { systematic?: boolean }): number[] {
    const systematic = isSystematic(options, true);
    const symbols = checkSymbols('message', message, this.field, this.k);
    const { gf, g, n } = this.#unchecked;
    return Array.from(systematic ? encodeSystematic(this.#unchecked, symbols) : pad(multiply(gf, trim(symbols), g), n));
  }

  /** The word modulo the generator, as n - k symbols. */
  syndrome(word: ArrayLike<number>): number[] {
    return Array.from(syndromeOf(this.#unchecked, checkSymbols('word', word, this.field, this.n)));
  }

  /** Whether a word of n symbols is a codeword. */
  contains(word: ArrayLike<number>): boolean {
    return this.syndrome(word).every((symbol) => symbol === 0);
  }

  /** The q^k codewords, lazily, in the order of their systematic messages as base-q numbers. */
  codewords(): Iterable<number[]> {
    return { [Symbol.iterator]: () => listCodewords(this.#unchecked) };
  }

  /**
   * The codeword at e errors and s erasures from `word`, where 2e + s is below the distance that the method works
   * to. If there is none, it throws `UncorrectableError`.
   *
   * @example
   * hamming(3).decode([1, 0, 0, 1, 0, 0, 1]);
   * // { message: [1, 0, 1, 1], codeword: [1, 0, 0, 1, 0, 1, 1], corrected: [5] }
   */
  decode(word: ArrayLike<number>, options?: WordDecodeOptions): DecodedWord {
    const known = ['method', 'erasures', 'maxBurst', 'systematic'] as const;
    const { method, erasures, maxBurst, systematic = true } = checkOptions(options, known);
    if (method !== undefined) checkChoice('method', method, ['table', 'meggitt', 'algebraic']);
    if (maxBurst !== undefined) checkMaxBurst(maxBurst, { method, erasures }, () => this.maxBurst());
    checkBoolean('systematic', systematic);
    const { gf, g, k, r } = this.#unchecked;
    const codeword = checkSymbols('word', word, this.field, this.n);
    const syndrome = syndromeOf(this.#unchecked, codeword);
    const error =
      maxBurst === undefined ? this.#findErrors(syndrome, erasures, method) : this.#findBurst(syndrome, maxBurst);
    gf.addScaled(codeword, error, gf.neg(1));
    const message = systematic ? codeword.subarray(r) : pad(divide(gf, trim(codeword), g).quotient, k);
    const corrected = Array.from(error.keys()).filter((position) => error[position] !== 0);
    return { message: Array.from(message), codeword: Array.from(codeword), corrected };
  }

  /** The errors of weight 1 to t with their syndromes, lightest first. 'meggitt' keeps those that hit position n - 1. */
  syndromeTable(options?: { method?: 'table' | 'meggitt' }): SyndromeEntry[] {
    const { method = 'table' } = checkOptions(options, ['method']);
    return listEntries(this.#unchecked, checkChoice('method', method, ['table', 'meggitt']), this.t);
  }

  /** The least weight of a codeword other than zero, and n + 1 for the zero code. */
  minimumDistance(options?: SearchOptions): number {
    const onProgress = progressCallback(options);
    this.#distance ??= this.#findDistance(onProgress);
    return this.#distance;
  }

  /**
   * The longest burst that is always corrected: errors within that many neighbouring positions, which may wrap round
   * the end unless the code is shortened.
   *
   * @example
   * golay().maxBurst(); // 5, though t is 3
   */
  maxBurst(): number {
    this.#maxBurst ??= this.#findMaxBurst();
    return this.#maxBurst;
  }

  /**
   * A lower bound on the distance: 1 more than the longest run of roots that are consecutive powers of any primitive nth
   * root of unity, or 1 if none is in reach.
   */
  bchBound(): number {
    return (CyclicCode.rootRun(this)?.count ?? 0) + 1;
  }

  /** How many codewords have each weight from 0 to n. */
  weightDistribution(options?: SearchOptions): bigint[] {
    const onProgress = progressCallback(options);
    checkDistributionFits(this.#unchecked);
    const isMds = this.bchBound() === this.n - this.k + 1;
    const counts = [...(isMds ? mdsWeights(this.#unchecked) : enumerateWeights(this.#unchecked, onProgress))];
    this.#distance ??= leastWeight(counts);
    return counts;
  }

  #findErrors(
    syndrome: Uint16Array,
    erasures: Iterable<number> = [],
    method?: WordDecodeOptions['method'],
  ): Uint16Array {
    const erased = [...new Set(checkPositions('erasures', erasures, this.n))];
    this.#decoder ??= new Decoder(this.#unchecked, {
      run: CyclicCode.rootRun(this),
      minimum: () => this.minimumDistance(),
      working: () => this.#workingDistance(),
    });
    const error = this.#decoder.findError(syndrome, erased, method);
    if (error) return error;
    const damage = erased.length > 0 ? `errors and erasures (${erased.length} given)` : 'errors';
    throw new UncorrectableError(`the word has more ${damage} than the (${this.n},${this.k}) code can correct`);
  }

  #findBurst(syndrome: Uint16Array, maxBurst: number): Uint16Array {
    const { gf, g, n } = this.#unchecked;
    const burst = trapBurst(gf, g, syndrome, { length: n, maxBurst, wraps: this.shortenedBy === 0 });
    if (!burst) throw new UncorrectableError(`the word has more damage than a burst of length ${maxBurst}`);
    const error = new Uint16Array(n);
    for (const [i, symbol] of burst.symbols.entries()) error[(burst.start + i) % n] = symbol;
    return error;
  }

  #findMaxBurst(): number {
    const { gf, g, n, k, r } = this.#unchecked;
    if (k === 0) return n;
    // No burst longer than r / 2 is corrected, and every one of t symbols is.
    if ((this.bchBound() - 1) >> 1 === r >> 1) return r >> 1;
    if (n * r > MAX_BURST_WORK) throw wrongValue('n·(n - k)', 'at most 2^29 for bursts', n * r);
    // Round a cycle, two bursts start at most half its length apart.
    return new BurstProfile(gf, g).longestBurst(this.shortenedBy > 0 ? n : (n >> 1) + (r >> 1) + 1);
  }

  #findDistance(onProgress: ProgressCallback | undefined): number {
    // Unless the code is zero, the generator is a codeword, and its weight is the distance if it meets a lower bound.
    const upper = weight(this.#unchecked.g);
    if (this.k > 0 && (upper <= 2 || upper === this.bchBound())) return upper;
    const [q, dimension] = [this.field.order, Math.min(this.k, this.n - this.k)];
    const isLong = q ** dimension > SHORTCUT_THRESHOLD && canEnumerate(q, dimension);
    if (isLong && findsWordOfWeight(this.#unchecked, this.bchBound())) return this.bchBound();
    return leastWeight(enumerateWeights(this.#unchecked, onProgress));
  }

  /** The distance from which t is computed: the BCH bound of a designed code, and else the minimum distance. */
  #workingDistance(): number {
    return this.#design ? this.#design.count + 1 : this.#full.minimumDistance();
  }
}

/** Returns `value` if it is a code. */
export function checkCode(value: unknown, name = 'code'): CyclicCode {
  if (!(value instanceof CyclicCode)) throw wrongType(name, 'a cyclic code, such as golay()', value);
  return value;
}

/** The option `onProgress`. An argument that is not an object is ignored, since `map` passes an index there. */
function progressCallback(options: SearchOptions | undefined): ProgressCallback | undefined {
  if (typeof options !== 'object' || options === null) return undefined;
  return checkCallback('onProgress', checkOptions(options, ['onProgress']).onProgress);
}

function isSystematic(options: { systematic?: boolean } | undefined, byDefault: boolean): boolean {
  const { systematic = byDefault } = checkOptions(options, ['systematic']);
  return checkBoolean('systematic', systematic);
}

function toArrays(matrix: Matrix): number[][] {
  return matrix.map((row) => Array.from(row));
}

function* listCodewords(code: UncheckedCode): Generator<number[]> {
  const message = new Uint16Array(code.k);
  for (;;) {
    yield Array.from(encodeSystematic(code, message));
    const next = message.findIndex((symbol) => symbol < code.gf.order - 1);
    if (next < 0) return;
    message.fill(0, 0, next);
    message[next]++;
  }
}

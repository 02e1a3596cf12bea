import { checkMaxBurst } from '../codes/bursts.js';
import { type CyclicCode, checkCode } from '../codes/cyclic-code.js';
import {
  checkBoolean,
  checkInteger,
  checkOptions,
  checkPositions,
  tagOf,
  wrongType,
  wrongValue,
} from '../common/arguments.js';
import { checkAttached } from '../common/bytes.js';
import { popcount } from '../common/digits.js';
import { UncorrectableError } from '../common/errors.js';
import { plural } from '../common/phrases.js';
import type { Backend, BackendOptions } from '../kernels/backend.js';
import { mapWord } from '../kernels/codec/js-maps.js';
import { affineTables, type MapKernel } from '../kernels/codec/kernel.js';
import { mapKernel } from '../kernels/codec/select.js';
import { checkMaxErrors } from './damage.js';
import { SoftWordDecoder } from './soft/word-decoder.js';
import { BurstTable, type ErrorFinder, errorFinder } from './word-errors.js';

/** How a word is finished. */
export interface WordCodecOptions extends BackendOptions {
  /** Adds a bit at the bottom that makes the parity even. */
  extend?: boolean;
  /** XORed onto each finished word. */
  mask?: number;
}

/** How a word is decoded. */
export interface WordCodecDecodeOptions {
  /** The numbers of the bits that are unknown, 0 for the lowest. Each costs half as much as an error. */
  erasures?: Iterable<number>;
  /** The most errors to correct, from 0 to t, erasures not counted. Fewer make detection safer. */
  maxErrors?: number;
  /** Corrects one burst in their place: errors within this many neighbouring bits. */
  maxBurst?: number;
}

/** The likeliest message behind soft values. */
export interface SoftDecodedWord {
  message: number;
  /** The bits of its word that differ from the signs. */
  errors: number;
  /** How much more confidence the next likeliest word contradicts, in units of the mean confidence. 0 is a tie. */
  margin: number;
}

/** Encodes and decodes binary words of at most 32 bits. Bit i is x^i, so the message is on top. */
export interface WordCodec {
  readonly code: CyclicCode;
  readonly backend: Backend;
  /** The word of a message of k bits, unsigned. */
  encode(message: number): number;
  /**
   * The message of the word within t errors, and how many bits were wrong. If there is none, it throws
   * `UncorrectableError`. A negative word of 32 bits is read as unsigned, and a number in place of options is ignored.
   */
  decode(word: number, options?: WordCodecDecodeOptions | number): { message: number; errors: number };
  /**
   * The likeliest message of all, from a value for each bit, the top one first: positive for 0, negative for 1, and 0
   * if it is erased. A value's size is its confidence. It never fails, so look at `margin`.
   */
  decodeSoft(values: ArrayLike<number>): SoftDecodedWord;
  /** The word of each message. */
  encodeMany(messages: Uint32Array): Uint32Array<ArrayBuffer>;
  /** As `decode`, but an uncorrectable word has -1 errors, and its message is as received. */
  decodeMany(words: Uint32Array, options?: ManyOptions): DecodedWords;
}

type ManyOptions = Pick<WordCodecDecodeOptions, 'maxErrors' | 'maxBurst'> | number;
type DecodedWords = { messages: Uint32Array<ArrayBuffer>; errors: Int8Array<ArrayBuffer> };

/** Returns a word of at most `bits` bits. JavaScript's operators make one of 32 negative, so that is undone. */
function toUnsigned(name: string, word: number, bits: number): number {
  const fits = typeof word === 'number' && word === (word | 0) && (bits === 32 || word >>> bits === 0);
  return fits ? word >>> 0 : checkInteger(name, word, 0, 2 ** bits - 1);
}

function checkWords(name: string, words: Uint32Array, bits: number): void {
  if (tagOf(words) !== 'Uint32Array') throw wrongType(name, 'a Uint32Array', words);
  if (words.length === 0) checkAttached(name, words);
  const limit = 2 ** bits - 1;
  for (let i = 0; i < words.length; i++) if (words[i] > limit) checkInteger(`${name}[${i}]`, words[i], 0, limit);
}

/** As `checkOptions`, but what is no object is ignored, since `map` passes an index there. */
function checkWordOptions<T extends object>(
  options: T | number | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  return typeof options === 'object' && options !== null ? checkOptions(options, known) : {};
}

/** A word with a one at each of the erased bits. */
function erasureMask(erasures: Iterable<number>, bits: number): number {
  return checkPositions('erasures', erasures, bits).reduce((mask, bit) => mask | (1 << bit), 0);
}

function uncorrectableWord(word: number, erased: number, limit: number): UncorrectableError {
  const beside = erased > 0 ? ` beside its erasures (${erased} given)` : '';
  const damage = limit < 0 ? `erasures (${erased} given) than` : `than the ${plural(limit, 'error')}${beside} that`;
  return new UncorrectableError(`the word 0x${word.toString(16)} has more ${damage} can be corrected`);
}

class TableWordCodec implements WordCodec {
  readonly code: CyclicCode;
  readonly backend: Backend;
  readonly #maps: MapKernel;
  readonly #bits: number;
  /** The bits below the message. */
  readonly #checks: number;
  readonly #mask: number;
  /** The syndrome of each bit of a word: the check bits that its message bit would set, or the check bit itself. */
  readonly #columns: number[];
  readonly #encoder: Uint32Array;
  readonly #checker: Uint32Array;
  #finder: ErrorFinder | undefined;
  #bursts: BurstTable | undefined;
  #soft: SoftWordDecoder | undefined;

  constructor(code: CyclicCode, extend: boolean, mask: number, backend: Backend | undefined) {
    this.#bits = checkInteger('the length of a word', code.n + Number(extend), 1, 32);
    this.#checks = this.#bits - checkInteger('the dimension k of code', code.k, 1);
    this.#mask = toUnsigned('mask', mask, this.#bits);
    this.#maps = mapKernel(backend);
    this.code = code;
    this.backend = this.#maps.backend;

    const rows = code.generatorMatrix({ systematic: true }).map((row) => {
      const word = row.reduceRight((sum, bit) => (sum << 1) | bit, 0);
      return extend ? (word << 1) | (popcount(word) & 1) : word;
    });
    const checks = this.#checks;
    this.#columns = Array.from({ length: this.#bits }, (_, i) => (i < checks ? 1 << i : rows[i - checks] ^ (1 << i)));
    const maskSyndrome = this.#columns.reduce((sum, column, i) => ((mask >>> i) & 1 ? sum ^ column : sum), 0);
    this.#encoder = affineTables(new Uint32Array(1024), 8, rows, mask);
    this.#checker = affineTables(new Uint32Array(1024), 8, this.#columns, maskSyndrome);
  }

  encode(message: number): number {
    return mapWord(this.#encoder, toUnsigned('message', message, this.code.k));
  }

  decode(word: number, options?: WordCodecDecodeOptions | number): { message: number; errors: number } {
    const received = toUnsigned('word', word, this.#bits);
    const { erasures, maxErrors, maxBurst } = checkWordOptions(options, ['erasures', 'maxErrors', 'maxBurst']);
    if (maxBurst !== undefined) return this.#decodeBurst(received, maxBurst, { erasures, maxErrors });
    const erased = erasures === undefined ? 0 : erasureMask(erasures, this.#bits);
    const limit = Math.min(checkMaxErrors(maxErrors, this.code), erased === 0 ? this.#bits : this.#errorRadius(erased));

    // With the erased bits as received, or else all flipped, at most half of them are wrong.
    const error = this.#errorWithin(received, 0, erased, limit) ?? this.#errorWithin(received, erased, erased, limit);
    if (error === undefined) throw uncorrectableWord(received, popcount(erased), Math.min(limit, this.code.t));
    return { message: this.#messageOf(received ^ error), errors: popcount(error) };
  }

  decodeSoft(values: ArrayLike<number>): SoftDecodedWord {
    this.#soft ??= new SoftWordDecoder(this.#columns, this.#checks, (word) => mapWord(this.#checker, word));
    const { word, error, margin } = this.#soft.decode(values);
    return { message: this.#messageOf(word ^ error), errors: popcount(error), margin };
  }

  encodeMany(messages: Uint32Array): Uint32Array<ArrayBuffer> {
    checkWords('messages', messages, this.code.k);
    const words = new Uint32Array(messages.length);
    this.#maps.mapWords(this.#encoder, messages, words);
    return words;
  }

  decodeMany(words: Uint32Array, options?: ManyOptions): DecodedWords {
    checkWords('words', words, this.#bits);
    const { maxErrors, maxBurst } = checkWordOptions(options, ['maxErrors', 'maxBurst']);
    const burstOf = maxBurst === undefined ? undefined : this.#burstFinder(maxBurst, { maxErrors });
    const limit = checkMaxErrors(maxErrors, this.code);
    const messages = new Uint32Array(words.length);
    const errors = new Int8Array(words.length);
    // `messages` holds the syndromes first, and the loop overwrites each with its message.
    this.#maps.mapWords(this.#checker, words, messages);
    for (let i = 0; i < words.length; i++) {
      let error = 0;
      if (messages[i] !== 0) {
        error = burstOf ? burstOf(messages[i]) : this.#errorOf(messages[i]);
        const count = popcount(error);
        if (count > limit) error = 0;
        errors[i] = error === 0 ? -1 : count;
      }
      messages[i] = this.#messageOf(words[i] ^ error);
    }
    return { messages, errors };
  }

  #messageOf(word: number): number {
    return (word ^ this.#mask) >>> this.#checks;
  }

  /** `others` are the options that it does not combine with. */
  #burstFinder(maxBurst: number, others: object): ErrorFinder {
    const { n, shortenedBy } = this.code;
    this.#bursts ??= new BurstTable(this.#columns, shortenedBy === 0 && this.#bits === n);
    const bursts = this.#bursts;
    return bursts.finder(checkMaxBurst(maxBurst, others, (wanted) => bursts.longest(wanted)));
  }

  #decodeBurst(word: number, maxBurst: number, others: object): { message: number; errors: number } {
    const syndrome = mapWord(this.#checker, word);
    const error = this.#burstFinder(maxBurst, others)(syndrome);
    if (syndrome === 0 || error !== 0) return { message: this.#messageOf(word ^ error), errors: popcount(error) };
    throw new UncorrectableError(`the word 0x${word.toString(16)} has more than a burst of ${plural(maxBurst, 'bit')}`);
  }

  /** The errors that can be corrected beside these erased bits. It is negative if they are too many themselves. */
  #errorRadius(erased: number): number {
    const { code } = this;
    const least = code.minimumDistance();
    // A parity bit makes every weight even, and no more than t errors are ever looked for.
    const distance = Math.min(2 * code.t + 2, this.#bits > code.n ? least + (least & 1) : least);
    return (distance - 1 - popcount(erased)) >> 1;
  }

  /** The error of a word, found with the bits of `guess` flipped, if it has at most `limit` unerased bits. */
  #errorWithin(word: number, guess: number, erased: number, limit: number): number | undefined {
    const syndrome = mapWord(this.#checker, word ^ guess);
    const rest = this.#errorOf(syndrome);
    return (syndrome === 0 || rest !== 0) && popcount(rest & ~erased) <= limit ? rest ^ guess : undefined;
  }

  #errorOf(syndrome: number): number {
    if (syndrome === 0) return 0;
    this.#finder ??= errorFinder(this.#columns, this.#checks, this.code.t);
    return this.#finder(syndrome);
  }
}

/**
 * A codec for the words of a short binary code, as numbers.
 *
 * @example
 * const codec = createWordCodec(golay(), { extend: true });
 * codec.decode(codec.encode(0xabc) ^ 0b111); // { message: 0xabc, errors: 3 }
 */
export function createWordCodec(code: CyclicCode, options?: WordCodecOptions): WordCodec {
  const { extend = false, mask = 0, backend } = checkOptions(options, ['extend', 'mask', 'backend']);
  if (checkCode(code).field.order !== 2) throw wrongValue('the order of the field of code', '2', code.field.order);
  return new TableWordCodec(code, checkBoolean('extend', extend), mask, backend);
}

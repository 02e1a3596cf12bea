// Polynomials as text and as integers.

import { describe, wrongValue } from '../common/arguments.js';
import { type Coefficients, trim } from './coefficients.js';
import { Field } from './field.js';
import { bigPower } from './integers.js';
import { MAX_DEGREE } from './limits.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** How many characters before a syntax error its message quotes. */
const CONTEXT_LENGTH = 30;

/** The polynomial whose coefficients are the base-q digits of `value`. */
export function fromInteger(value: bigint, q: number, name: string): Coefficients {
  if (value < 0n) throw wrongValue(name, 'an integer of at least 0', value);
  const tooLong = () => new RangeError(`${name} must be of degree at most ${MAX_DEGREE}; received a longer integer`);
  if (value >> BigInt((MAX_DEGREE + 1) * Math.ceil(Math.log2(q))) > 0n) throw tooLong();

  const digits = new Uint16Array(Math.ceil((4 * value.toString(16).length) / Math.log2(q)) + 1);
  // Divide and conquer, since taking one digit at a time off a long integer is quadratic.
  const write = (part: bigint, at: number, count: number): void => {
    if (part < q) {
      digits[at] = Number(part);
      return;
    }
    const half = count >> 1;
    const base = bigPower(q, half);
    write(part % base, at, half);
    write(part / base, at + half, count - half);
  };
  write(value, 0, digits.length);
  const coefficients = trim(digits);
  if (coefficients.length - 1 > MAX_DEGREE) throw tooLong();
  return coefficients;
}

/** Reads tokens from a text in order, and reports the position of a syntax error. */
class Tokenizer {
  readonly #text: string;
  readonly #name: string;
  #at = 0;
  /** Where the last token began, or would have. */
  #start = 0;

  constructor(text: string, name: string) {
    this.#text = text;
    this.#name = name;
  }

  /** The next token, if a sticky pattern matches it. */
  take(pattern: RegExp): string | undefined {
    while (/\s/.test(this.#text.charAt(this.#at))) this.#at++;
    this.#start = pattern.lastIndex = this.#at;
    const token = pattern.exec(this.#text)?.[0];
    this.#at += token?.length ?? 0;
    return token;
  }

  fail(expected: string): never {
    const from = Math.max(0, this.#start - CONTEXT_LENGTH);
    const quote = describe(from > 0 ? `…${this.#text.slice(from)}` : this.#text);
    const [next] = this.#text.slice(this.#start, this.#start + 2);
    const token = this.#text.slice(this.#start, this.#at) || next;
    const found = token === undefined ? 'the end' : describe(token);
    throw new RangeError(
      `${this.#name} must have ${expected} at character ${this.#start + 1} of ${quote}; received ${found}`,
    );
  }
}

function readExponent(tokens: Tokenizer): number {
  const raised = tokens.take(/[⁰¹²³⁴-⁹]+/y)?.replace(/./g, (digit) => String(SUPERSCRIPTS.indexOf(digit)));
  if (raised === undefined && !tokens.take(/\^|\*\*/y)) return 1;
  const exponent = Number(raised ?? tokens.take(/\d+/y));
  return exponent <= MAX_DEGREE ? exponent : tokens.fail(`an exponent from 0 to ${MAX_DEGREE}`);
}

function readTerm(tokens: Tokenizer, field: Field): { coefficient: number; exponent: number } {
  const digits = tokens.take(/0x[\da-f]+|0b[01]+|\d+/iy);
  const coefficient = Number(digits ?? 1);
  if (coefficient >= field.order) tokens.fail(`an element of ${field}, from 0 to ${field.order - 1},`);
  const multiplied = digits !== undefined && tokens.take(/[*·⋅]/y) !== undefined;
  if (tokens.take(/x/iy)) return { coefficient, exponent: readExponent(tokens) };
  if (digits === undefined || multiplied) tokens.fail(multiplied ? 'x' : 'a term such as 1, x or x^2');
  return { coefficient, exponent: 0 };
}

/** Reads a sum of terms, or one integer after 0x or 0b. */
export function fromText(text: string, field: Field, name: string): Coefficients {
  if (/^(0x[\da-f]+|0b[01]+)$/i.test(text.trim())) return fromInteger(BigInt(text), field.order, name);

  const gf = Field.arithmetic(field);
  const tokens = new Tokenizer(text, name);
  const sums: number[] = [];
  let sign = tokens.take(/[-+−–]/y) ?? '+';
  for (;;) {
    const { coefficient, exponent } = readTerm(tokens, field);
    sums[exponent] = gf.add(sums[exponent] ?? 0, sign === '+' ? coefficient : gf.neg(coefficient));
    if (tokens.take(/$/y) !== undefined) return trim(Uint16Array.from(sums));
    sign = tokens.take(/[-+−–]/y) ?? tokens.fail('+ or -');
  }
}

/** Such as 'x^3 + 2x + 1'. */
export function toText(coefficients: readonly number[]): string {
  const terms = coefficients.map((coefficient, i) => {
    if (coefficient === 0) return '';
    if (i === 0) return `${coefficient}`;
    return `${coefficient === 1 ? '' : coefficient}x${i === 1 ? '' : `^${i}`}`;
  });
  return terms.filter(Boolean).reverse().join(' + ') || '0';
}

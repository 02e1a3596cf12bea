// The one way of naming a code on the command line: --code, and the options that vary it.
import { type Command, Option } from 'commander';
import {
  bch,
  type CyclicCode,
  cyclicCode,
  cyclotomicCosets,
  type Field,
  fire,
  GF,
  golay,
  hamming,
  polynomial,
  reedSolomon,
} from '../../index.js';
import { UsageError } from '../io/failure.js';
import { wholeNumber } from '../io/options.js';

/** The values of the options that `addFieldOptions` adds. */
export interface FieldOptions {
  field?: number;
  modulus?: string;
  primitiveElement?: number;
}

/** The values of the options that `addCodeOptions` adds. */
export interface CodeOptions extends FieldOptions {
  code?: string;
  firstRoot?: number;
  rootStep?: number;
  shorten?: number;
}

interface Family {
  /** What follows the family's name and a colon. */
  readonly pattern: RegExp;
  /** The options that do not apply to it. */
  readonly inapplicable: readonly (keyof CodeOptions)[];
  build(parts: string[], options: CodeOptions): CyclicCode;
}

const FORMS = 'hamming:R, golay, bch:N,K, bch:N,t=T, bch:N,d=D, rs:N,K, fire:BURST,POLYNOMIAL or cyclic:N,GENERATOR';

const FAMILIES = new Map<string, Family>([
  ['hamming', { pattern: /^(\d+)$/, inapplicable: ['field', 'firstRoot', 'rootStep'], build: buildHamming }],
  [
    'golay',
    { pattern: /^$/, inapplicable: ['firstRoot', 'rootStep'], build: (_, options) => golay(fieldFrom(options)) },
  ],
  ['bch', { pattern: /^(\d+), *(?:([ktd])=)?(\d+)$/, inapplicable: ['rootStep'], build: buildBch }],
  ['rs', { pattern: /^(\d+), *(\d+)$/, inapplicable: [], build: buildReedSolomon }],
  ['fire', { pattern: /^(\d+),(.+)$/s, inapplicable: ['firstRoot', 'rootStep'], build: buildFire }],
  ['cyclic', { pattern: /^(\d+),(.+)$/s, inapplicable: ['firstRoot', 'rootStep'], build: buildCyclic }],
]);

/** Few need these, so `--help` lists them after all the others. */
const ofAlgebra = (flags: string, description: string): Option =>
  new Option(flags, description).helpGroup('Options of the algebra:');

/** Adds the options that choose a field. */
export function addFieldOptions(command: Command, byDefault = '2'): Command {
  return command
    .option('--field <q>', `the number of symbols, a prime power (default: ${byDefault})`, wholeNumber)
    .addOption(
      ofAlgebra('--modulus <polynomial>', "the field's modulus, such as 0x11d (default: the smallest primitive one)"),
    )
    .addOption(
      ofAlgebra('--primitive-element <element>', "the field's α (default: the smallest)").argParser(wholeNumber),
    );
}

/** Adds the options that name a code. */
export function addCodeOptions(command: Command): Command {
  return addFieldOptions(command.option('-c, --code <name>', FORMS), '2, or 256 for rs')
    .addOption(
      ofAlgebra('--first-root <exponent>', 'the first root of a bch or rs code (default: 1)').argParser(wholeNumber),
    )
    .addOption(
      ofAlgebra('--root-step <exponent>', 'the step between the roots of an rs code (default: 1)').argParser(
        wholeNumber,
      ),
    )
    .option('--shorten <symbols>', 'drop this many message symbols', wholeNumber);
}

/** Throws if any of these options was given. `reason` completes "--option …". */
export function refuseOptions<T extends object>(options: T, keys: readonly (keyof T & string)[], reason: string): void {
  const given = keys.find((key) => options[key] !== undefined);
  if (given) throw new UsageError(`--${given.replace(/[A-Z]/g, '-$&').toLowerCase()} ${reason}`);
}

/** The field that the options choose. Without --field, a modulus stands for a field of characteristic 2. */
export function fieldFrom({ field, modulus, primitiveElement }: FieldOptions, byDefault = 2): Field {
  if (modulus === undefined) return GF(field ?? byDefault, { primitiveElement });
  const { order, value } = readModulus(modulus, GF(field ?? 2).characteristic);
  return GF(field ?? order, { modulus: value, primitiveElement });
}

/** The code that the options name, if they name one. */
export function codeFrom(options: CodeOptions): CyclicCode | undefined {
  if (options.code === undefined) {
    refuseOptions(
      options,
      ['field', 'modulus', 'primitiveElement', 'firstRoot', 'rootStep', 'shorten'],
      'needs --code',
    );
    return undefined;
  }
  const [name, ...rest] = options.code.trim().split(':');
  const family = FAMILIES.get(name.toLowerCase());
  const match = family?.pattern.exec(rest.join(':').trim());
  if (!family || !match) throw new UsageError(`a code must be ${FORMS}; received ${JSON.stringify(options.code)}`);
  refuseOptions(options, family.inapplicable, `does not apply to ${name}`);

  const code = family.build(match.slice(1), options);
  const { shorten = 0 } = options;
  if (shorten > 0 && shorten >= code.k)
    throw new UsageError(`--shorten must be below k = ${code.k}; received ${shorten}`);
  return code.shorten(shorten);
}

/** A modulus as `GF` takes it, from a polynomial or a decimal number, and the order of the field that it defines. */
function readModulus(text: string, p: number): { order: number; value: number } {
  const { coefficients, degree } = polynomial(/^\d+$/.test(text) ? BigInt(text) : text, GF(p));
  if (degree < 1 || p ** degree > 65536) {
    throw new UsageError(`--modulus must define a field of 2 to 65536 elements; received ${JSON.stringify(text)}`);
  }
  return { order: p ** degree, value: coefficients.reduceRight((sum, digit) => sum * p + digit, 0) };
}

function buildHamming([r]: string[], options: CodeOptions): CyclicCode {
  return buildBch([`${hamming(Number(r)).n}`, 'd', '3'], options);
}

function buildReedSolomon([n, k]: string[], options: CodeOptions): CyclicCode {
  const { firstRoot, rootStep } = options;
  return reedSolomon({ n: Number(n), k: Number(k), field: fieldFrom(options, 256), firstRoot, rootStep });
}

function buildFire([burst, factor]: string[], options: CodeOptions): CyclicCode {
  return fire({ burst: Number(burst), polynomial: factor, field: fieldFrom(options) });
}

function buildCyclic([n, generator]: string[], options: CodeOptions): CyclicCode {
  return cyclicCode({ n: Number(n), generator, field: fieldFrom(options) });
}

function buildBch([length, given = 'k', digits]: string[], options: CodeOptions): CyclicCode {
  const { field: q = 2, firstRoot = 1 } = options;
  const [n, value] = [Number(length), Number(digits)];
  const isPrime = GF(q).degree === 1;
  const field = isPrime ? GF(q) : fieldFrom(options);
  // Building the code of distance 2 also throws if the length has no BCH code at all.
  const degree = bch({ n, distance: 2, field }).generator.degree;
  if (given === 't' && (value < 1 || 2 * value >= n)) {
    throw new UsageError(`t must be at least 1 and below n / 2 = ${n / 2}; received ${value}`);
  }
  const distance = given === 'k' ? designedDistance(n, value, q, firstRoot) : given === 't' ? 2 * value + 1 : value;
  return bch({ n, distance, field, firstRoot, extension: isPrime ? rootField(q, degree, options) : undefined });
}

/** A prime field has no modulus to choose, so there the options choose the field of the roots, by default GF(p^m). */
function rootField(p: number, m: number, { modulus, primitiveElement }: FieldOptions): Field {
  return fieldFrom({
    field: modulus === undefined ? p ** m : readModulus(modulus, p).order,
    modulus,
    primitiveElement,
  });
}

/** A designed distance that gives the BCH code of dimension k. Each new root costs the size of its coset. */
function designedDistance(n: number, k: number, q: number, firstRoot: number): number {
  const cosets = new Map(cyclotomicCosets(n, q).flatMap((coset) => coset.map((member) => [member, coset] as const)));
  const dimensions: number[] = [];
  for (let distance = 2, left = n; distance <= n; distance++) {
    const coset = cosets.get(((firstRoot % n) + distance - 2) % n);
    if (!coset) continue;
    for (const member of coset) cosets.delete(member);
    left -= coset.length;
    if (left === k) return distance;
    dimensions.push(left);
  }
  const nearest = [dimensions.findLast((other) => other > k), dimensions.find((other) => other < k)];
  const hint = nearest.flatMap((other) => (other === undefined ? [] : [`bch:${n},${other}`])).join(' or ');
  throw new UsageError(`no BCH code of length ${n} over GF(${q}) has k = ${k}${hint && `; try ${hint}`}`);
}

// Finds a Reed-Solomon code by its roots. Read as a polynomial, every codeword is zero at each of them, and their
// exponents rise in equal steps. GF(256) can be written in 30 ways and has 255 points, so all are tried.
import { evaluate } from '../../algebra/coefficients.js';
import { isIrreducible } from '../../algebra/factoring.js';
import { Field, GF } from '../../algebra/field.js';
import { gcd, toDigits } from '../../algebra/integers.js';
import { createCodec } from '../../codec/stream-codec.js';
import { reedSolomon } from '../../codes/families.js';
import { ccsds } from '../../standards/reed-solomon.js';
import { type CodeMatch, type EvidenceTest, inHex } from './match.js';

const GROUP_ORDER = 255;
/** A run of roots read backward has the opposite step, so half of the steps give every code. */
const MAX_ROOT_STEP = 127;
/** The number of moduli times first roots, doubled: a step of 1 is taken to be as likely as all others together. */
const CODES_TRIED = 2 * 30 * GROUP_ORDER;

/** The roots α^(rootStep · (firstRoot + i)) for i below `count`, of a code whose full length is `length`. */
interface RootRun {
  readonly rootStep: number;
  readonly firstRoot: number;
  readonly count: number;
  readonly length: number;
}

function byteModuli(): number[] {
  const binary = Field.arithmetic(GF(2));
  const monic = Array.from({ length: 256 }, (_, low) => 256 + low);
  return monic.filter((modulus) => isIrreducible(binary, Uint16Array.from(toDigits(modulus, 2, 9))));
}

/** For each exponent, whether every word is zero at that power of α. */
function commonRoots(field: Field, words: readonly Uint16Array[]): boolean[] {
  const gf = Field.arithmetic(field);
  return Array.from({ length: GROUP_ORDER }, (_, i) => words.every((word) => evaluate(gf, word, gf.exp(i)) === 0));
}

/** The longest run, and of those the one with the least step, for codewords of these lengths. */
function longestRun(isRoot: readonly boolean[], shortest: number, longest: number): RootRun | undefined {
  let best: RootRun | undefined;
  for (let rootStep = 1; rootStep <= MAX_ROOT_STEP; rootStep++) {
    const length = GROUP_ORDER / gcd(GROUP_ORDER, rootStep);
    if (length < longest) continue;
    for (let firstRoot = 0; firstRoot < length; firstRoot++) {
      let count = 0;
      while (count < shortest - 1 && isRoot[(rootStep * (firstRoot + count)) % GROUP_ORDER]) count++;
      if (count > (best?.count ?? 0)) best = { rootStep, firstRoot, count, length };
    }
  }
  return best;
}

function matchOf(field: Field, { rootStep, firstRoot, count }: RootRun, n: number): CodeMatch {
  const [k, modulus] = [n - count, inHex(field.modulus)];
  const [step, stepOption] = rootStep === 1 ? ['', ''] : [`, rootStep: ${rootStep}`, ` --root-step ${rootStep}`];
  return {
    codec: createCodec(reedSolomon({ n, k, field, firstRoot, rootStep })),
    expression: `createCodec(reedSolomon({ n: ${n}, k: ${k}, field: GF(256, { modulus: ${modulus} }), firstRoot: ${firstRoot}${step} }))`,
    commandOptions: `--code rs:${n},${k} --modulus ${modulus} --first-root ${firstRoot}${stepOption}`,
  };
}

/** CCSDS sends bytes in a basis that no modulus gives. */
function dualBasisMatches(frames: readonly Uint8Array[], isProven: EvidenceTest): CodeMatch[] {
  return ([16, 8] as const).flatMap((t) => {
    if (frames[0].length <= 2 * t || !isProven(16 * t, CODES_TRIED)) return [];
    const codec = ccsds({ t });
    if (frames.some((frame) => codec.findDamaged(frame).length > 0)) return [];
    return [{ codec, expression: `ccsds({ t: ${t} })`, commandOptions: `--preset ccsds:t=${t}` }];
  });
}

/** The strongest code of each field. The frames come shortest first. */
export function reedSolomonMatches(frames: readonly Uint8Array[], isProven: EvidenceTest): CodeMatch[] {
  const [shortest, longest] = [frames[0].length, frames[frames.length - 1].length];
  if (longest > GROUP_ORDER) return [];
  const words = frames.map((frame) => Uint16Array.from(frame).reverse());
  const matches = byteModuli().flatMap((modulus) => {
    const field = GF(256, { modulus });
    const run = longestRun(commonRoots(field, words), shortest, longest);
    if (!run || !isProven(8 * run.count, CODES_TRIED * (run.rootStep === 1 ? 1 : MAX_ROOT_STEP))) return [];
    // Only several frames of one length show that the length is fixed.
    return [matchOf(field, run, frames.length > 1 && shortest === longest ? longest : run.length)];
  });
  return [...matches, ...dualBasisMatches(frames, isProven)];
}

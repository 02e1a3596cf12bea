// Finds a flash controller's BCH code. Its generator divides every sector, and x^n + 1 for n = 2^m - 1, so it divides
// their gcd. That is short, and its roots in GF(2^m) are quickly listed. A code that corrects t bits has the roots
// β, β^3, …, β^(2t - 1) for some primitive β, whose minimal polynomial is the controller's modulus.
import { gcdBinary } from '../../algebra/binary.js';
import { type Coefficients, evaluate, trim, xnMinusOne } from '../../algebra/coefficients.js';
import { cyclotomicCosets } from '../../algebra/cosets.js';
import { conjugateProduct } from '../../algebra/embedding.js';
import { Field, GF } from '../../algebra/field.js';
import { fromDigits, gcd } from '../../algebra/integers.js';
import { nand } from '../../standards/nand.js';
import { type CodeMatch, type EvidenceTest, inHex } from './match.js';

const MAX_DEGREE = 16;
/** The longest BCH codeword over GF(2^16), rounded up to bytes. */
export const MAX_FRAME_BYTES = 2 ** MAX_DEGREE / 8;
/** The number of primitive polynomials of degrees 3 to 16. */
const MODULUS_COUNT = 5712;

/** How a controller stores bytes. */
interface Storage {
  readonly swapBits: boolean;
  readonly mtd: boolean;
}

const STORAGES: Storage[] = [
  { swapBits: false, mtd: false },
  { swapBits: false, mtd: true },
  { swapBits: true, mtd: false },
  { swapBits: true, mtd: true },
];

function polynomialOf(frame: Uint8Array, { swapBits, mtd }: Storage): Coefficients {
  const terms = new Uint16Array(8 * frame.length);
  for (let i = 0; i < terms.length; i++) {
    terms[i] = ((frame[frame.length - 1 - (i >> 3)] >> (swapBits ? 7 - (i & 7) : i & 7)) & 1) ^ Number(mtd);
  }
  return trim(terms);
}

/** The β = α^exponent with the most roots β, β^3, … of `f`. Entry i of `degrees` is the generator's for t = i + 1. */
function longestRun(f: Coefficients, field: Field): { exponent: number; degrees: number[] } {
  const gf = Field.arithmetic(field);
  const n = field.order - 1;
  const cosets = cyclotomicCosets(n, 2).filter(([leader]) => evaluate(gf, f, gf.exp(leader)) === 0);
  const cosetOf = new Map(cosets.flatMap((coset) => coset.map((member) => [member, coset] as const)));
  let best = { exponent: 1, degrees: [] as number[] };
  for (const [exponent] of cosets.filter(([leader]) => gcd(leader, n) === 1)) {
    const used = new Set<readonly number[]>();
    const degrees: number[] = [];
    for (let odd = 1, degree = 0; odd < n; odd += 2) {
      const coset = cosetOf.get((exponent * odd) % n);
      if (!coset) break;
      if (!used.has(coset)) degree += coset.length;
      used.add(coset);
      degrees.push(degree);
    }
    if (degrees.length > best.degrees.length) best = { exponent, degrees };
  }
  return best;
}

function matchOf(sectorBytes: number, t: number, modulus: number, storage: Storage): CodeMatch {
  const flags = (['swapBits', 'mtd'] as const).filter((flag) => storage[flag]);
  const numbers = Object.entries({ sectorBytes, t, modulus: inHex(modulus) });
  return {
    codec: nand({ sectorBytes, t, modulus, ...storage }),
    expression: `nand({ ${[...numbers, ...flags.map((flag) => [flag, true])].map((pair) => pair.join(': ')).join(', ')} })`,
    commandOptions: `--preset nand:${[...numbers.map((pair) => pair.join('=')), ...flags].join(',')}`,
  };
}

function matchesStoredAs(storage: Storage, frames: readonly Uint8Array[], isProven: EvidenceTest): CodeMatch[] {
  const [shortest, longest] = [frames[0].length, frames[frames.length - 1].length];
  const tried = STORAGES.length * MODULUS_COUNT;
  let common: Coefficients = new Uint16Array(0);
  for (const frame of frames) {
    common = gcdBinary(polynomialOf(frame, storage), common);
    if (!isProven(common.length - 1, tried)) return [];
  }
  // The bits that fill the last byte of an ECC are zeros, and so are factors x.
  const spareBits = common.indexOf(1);

  const matches: CodeMatch[] = [];
  for (let m = Math.max(3, Math.ceil(Math.log2(8 * longest - 6))); m <= MAX_DEGREE; m++) {
    const multiple = gcdBinary(xnMinusOne(Field.arithmetic(GF(2)), 2 ** m - 1), common);
    if (!isProven(multiple.length - 1, tried)) continue;
    const field = GF(2 ** m);
    const { exponent, degrees } = longestRun(multiple, field);
    const eccBytes = (t: number) => Math.ceil((m * t) / 8);
    const suits = (degree: number, t: number) =>
      eccBytes(t) < shortest && 8 * eccBytes(t) - degree <= spareBits && 8 * (longest - eccBytes(t)) + m * t < 2 ** m;
    // The last root of the run may be there by chance, but no more than that.
    const t =
      1 + degrees.findLastIndex((degree, i) => degree + m >= degrees[degrees.length - 1] && suits(degree, i + 1));
    if (t === 0 || !isProven(degrees[t - 1], tried)) continue;
    matches.push(matchOf(longest - eccBytes(t), t, fromDigits(conjugateProduct(field, exponent, 2), 2), storage));
  }
  return matches;
}

/** The strongest code of each field and way of storing. The frames come shortest first. */
export function bchMatches(frames: readonly Uint8Array[], isProven: EvidenceTest): CodeMatch[] {
  return STORAGES.flatMap((storage) => matchesStoredAs(storage, frames, isProven));
}

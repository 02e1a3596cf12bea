// What a set of samples leaves unsettled about a recovered CRC, and which samples would settle it.

import { gcd } from '../../algebra/integers.js';
import { BY_CHANCE } from '../../common/phrases.js';
import type { InitXoroutSolutions } from './init-xorout.js';

/** A reason not to take a recovered model as the whole answer. */
export interface RecoveryCaveat {
  /**
   * - `few-samples`: the polynomial could fit by chance.
   * - `rivals`: another polynomial, width or order fits too.
   * - `lengths`: the samples' lengths do not settle `init` and `xorout`, so other lengths may come out wrong.
   * - `equivalent`: other `init` and `xorout` pairs give the same CRC for every message. This one is harmless.
   */
  kind: 'few-samples' | 'rivals' | 'lengths' | 'equivalent';
  /** What is open and which samples to add, in words. */
  message: string;
}

/** A polynomial is unlikely to be a chance fit once it passes this many check bits beyond those used to find it. */
export const CONVINCING_BITS = 16;

/** How well the samples support one polynomial. */
export interface Evidence extends InitXoroutSolutions {
  readonly width: number;
  /** The number of independent multiples of the polynomial that the samples give. */
  readonly relations: number;
  /** By how much the degree of their gcd exceeds that of the widest polynomial that fits. */
  readonly excessDegree: number;
  /** The distinct lengths of the messages, ascending. */
  readonly lengths: readonly number[];
  /** Whether `lengths` are in bits rather than bytes. */
  readonly serial: boolean;
  readonly hasRivals: boolean;
}

function fewSamples({ width, relations, excessDegree }: Evidence): string | undefined {
  // A multiple has about one divisor of any degree, so the first relation proves nothing.
  const missing = 1 + Math.ceil(CONVINCING_BITS / width) - relations;
  const advice = 'with varied content and the length of an earlier one';
  if (missing > 0) return `so few samples could fit ${BY_CHANCE}; add at least ${missing} more, ${advice}`;
  if (excessDegree >= CONVINCING_BITS) return `samples so alike could fit ${BY_CHANCE}; add more, ${advice}`;
  return undefined;
}

function tooFewLengths({ undeterminedBits, lengths, serial }: Evidence): string | undefined {
  if (undeterminedBits === 0) return undefined;
  const [shortest] = lengths;
  const unit = serial ? ' bits' : '';
  const advice = `add a sample with a message of length ${shortest + 1}${unit}`;
  if (lengths.length === 1) {
    return `every message has length ${shortest}${unit}, so init and xorout may be wrong for any other length; ${advice}`;
  }
  // Gaps with no common factor settle all but the bits of init that factors x shift out of the register.
  const step = lengths.reduce((common, length) => gcd(common, length - shortest), 0);
  const remedy = step === 1 ? 'add samples with shorter messages, down to an empty one' : advice;
  return `these lengths leave ${1n << BigInt(undeterminedBits)} choices of init and xorout that differ at others; ${remedy}`;
}

function rivals({ hasRivals }: Evidence): string | undefined {
  return hasRivals ? 'other parameters fit too; add samples with varied content' : undefined;
}

function equivalent({ equivalentBits }: Evidence): string | undefined {
  if (equivalentBits === 0) return undefined;
  const pairs = `${2 ** equivalentBits} pairs of init and xorout give the same CRC for every message`;
  return `${pairs}, so no sample can tell them apart and this one will do`;
}

export function caveatsFor(evidence: Evidence): RecoveryCaveat[] {
  const messages: [RecoveryCaveat['kind'], string | undefined][] = [
    ['few-samples', fewSamples(evidence)],
    ['rivals', rivals(evidence)],
    ['lengths', tooFewLengths(evidence)],
    ['equivalent', equivalent(evidence)],
  ];
  return messages.flatMap(([kind, message]) => (message ? [{ kind, message }] : []));
}

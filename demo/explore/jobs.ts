// The Explore view's jobs. Polynomials pass to and from the worker as text.
import {
  type CyclicCode,
  cyclicCode,
  encoderCircuit,
  factorXnMinusOne,
  GF,
  meggittCircuit,
  polynomial,
  UncorrectableError,
} from 'cyclic-codes';
import { memoizeLast } from '../jobs/memoize-last.js';
import type { ProgressCallback } from '../jobs/task.js';

/** A code of length n over GF(q), by the factors of its generator. A factor is listed as often as it is taken. */
export interface CodeChoice {
  n: number;
  q: number;
  k: number;
  factors: string[];
}

const codeOf = memoizeLast(({ n, q, factors }: CodeChoice): CyclicCode => {
  const generator = factors.reduce((product, each) => product.mul(each), polynomial(1, GF(q)));
  return cyclicCode({ n, generator });
});

/** What `compute` gives, or nothing if that is past the library's limits of work. */
function unlessOverLimit<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function factor({ n, q }: { n: number; q: number }) {
  return factorXnMinusOne(n, GF(q)).map(({ factor, multiplicity }) => ({
    text: String(factor),
    degree: factor.degree,
    multiplicity,
  }));
}

export function describeCode({ choice, systematic }: { choice: CodeChoice; systematic: boolean }) {
  const code = codeOf(choice);
  return {
    generator: String(code.generator),
    checkPolynomial: String(code.checkPolynomial()),
    maxBurst: code.maxBurst(),
    generatorMatrix: code.generatorMatrix({ systematic }),
    parityCheckMatrix: code.parityCheckMatrix({ systematic }),
  };
}

export function findWeights(choice: CodeChoice) {
  const code = codeOf(choice);
  // The weights go first, because the code keeps the distance that they show.
  const weights = unlessOverLimit(() => code.weightDistribution());
  return { weights, distance: unlessOverLimit(() => code.minimumDistance()), bchBound: code.bchBound() };
}

export interface Transmission {
  maxBurst: number;
  codeword: number[];
  received: number[];
  syndrome: number[];
  /** Absent while the decoder is at work. */
  decoded?: { codeword: number[]; corrected: number[] } | 'uncorrectable' | 'out of reach';
}

/** Encodes a message, moves symbol i on by `flips[i]` places among the field's elements, and decodes the word. */
export function transmit(
  { choice, message, flips, asBurst }: { choice: CodeChoice; message: number[]; flips: number[]; asBurst: boolean },
  report: ProgressCallback<Transmission>,
): Transmission {
  const code = codeOf(choice);
  const codeword = code.encode(message);
  const received = codeword.map((symbol, i) => (symbol + flips[i]) % choice.q);
  const maxBurst = code.maxBurst();
  const words = { maxBurst, codeword, received, syndrome: code.syndrome(received) };
  report(undefined, words);
  try {
    return {
      ...words,
      decoded: unlessOverLimit(() => code.decode(received, asBurst ? { maxBurst } : {})) ?? 'out of reach',
    };
  } catch (error) {
    if (error instanceof UncorrectableError) return { ...words, decoded: 'uncorrectable' };
    throw error;
  }
}

/** A circuit of a code, and the word that goes into it, lowest power first. */
export interface CircuitChoice {
  choice: CodeChoice;
  kind: 'encoder' | 'meggitt';
  word: number[];
}

const circuitOf = memoizeLast(({ choice, kind }: Omit<CircuitChoice, 'word'>) =>
  (kind === 'encoder' ? encoderCircuit : meggittCircuit)(codeOf(choice)),
);

const runOf = memoizeLast(({ word, ...design }: CircuitChoice) => {
  const circuit = circuitOf(design);
  const run = unlessOverLimit(() => circuit.run(word.toReversed()));
  if (!run) throw new RangeError("The table of this code's error-pattern detector is too much work to build.");
  return { circuit, ...run };
});

/** The circuit after `tick` ticks, and the part of its result that has come out by then. */
export function circuitState({ tick, ...chosen }: CircuitChoice & { tick: number }) {
  const { circuit, ticks, output } = runOf(chosen);
  const latency = ticks.length - output.length;
  return {
    svg: circuit.toSvg(tick > 0 ? { tick: ticks[tick - 1] } : {}),
    register: ticks[tick - 1]?.register ?? ticks[0].register.map(() => 0),
    output: output.slice(0, Math.max(0, tick - latency)),
  };
}

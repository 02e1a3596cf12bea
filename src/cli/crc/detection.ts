// What a CRC detects, as the data that `cyclic analyze` prints.
import { type CrcAnalysis, SearchLimitError } from '../../index.js';
import { announced, Progress } from '../io/progress.js';

/** The result of a search. If it is not exact, it is a lower bound. */
interface SearchResult {
  value: number;
  exact: boolean;
}

/** What follows from the polynomial with no long search. */
export interface Guarantees {
  polynomial: string;
  factors: { factor: string; multiplicity: number }[];
  period: bigint;
  detectsOddErrors: boolean;
  detectsSingleErrors: boolean;
  bursts: {
    /** Every burst up to this length is detected. */
    alwaysDetected: number;
    /** The share that is missed of bursts one bit longer. */
    missedNext: number;
    /** The share that is missed at each greater length. */
    missedLonger: number;
  };
}

export interface DistanceRow {
  distance: number;
  maxDataBits: number;
  exact: boolean;
}

export interface DistanceAtLength {
  dataBits: number;
  distance: number;
  exact: boolean;
}

function runSearch(search: () => number): SearchResult {
  try {
    const value = search();
    // JSON has no Infinity, which here means only "past 2^53".
    return { value: Math.min(value, Number.MAX_SAFE_INTEGER), exact: value !== Infinity };
  } catch (error) {
    if (error instanceof SearchLimitError) return { value: error.atLeast, exact: false };
    throw error;
  }
}

function bursts(analysis: CrcAnalysis): Guarantees['bursts'] {
  let alwaysDetected = 0;
  while (analysis.undetectedBursts(alwaysDetected + 1) === 0) alwaysDetected++;
  const [missedNext, missedLonger] = [1, 2].map((extra) => analysis.undetectedBursts(alwaysDetected + extra));
  return { alwaysDetected, missedNext, missedLonger };
}

export function guaranteesOf(analysis: CrcAnalysis): Guarantees {
  return {
    polynomial: `${analysis.polynomial}`,
    factors: analysis.factors.map(({ factor, multiplicity }) => ({ factor: `${factor}`, multiplicity })),
    period: analysis.period,
    detectsOddErrors: analysis.detectsOddErrors,
    detectsSingleErrors: analysis.distance(1) > 1,
    bursts: bursts(analysis),
  };
}

/** From distance 3 to the greatest that any message has. The searches can take seconds, so they show progress. */
export function distancesOf(analysis: CrcAnalysis): DistanceRow[] {
  const length = Math.max(0, analysis.distance(1) - 2);
  const progress = new Progress('searching', length, 'distances');
  const row = (_: unknown, i: number): DistanceRow => {
    const { value, exact } = runSearch(() => analysis.maxDataBits(i + 3));
    progress.update(i + 1);
    return { distance: i + 3, maxDataBits: value, exact };
  };
  return announced('searching', () => Array.from({ length }, row));
}

export function distanceAt(analysis: CrcAnalysis, dataBits: number): DistanceAtLength {
  const { value, exact } = announced(`searching at ${dataBits} bits`, () =>
    runSearch(() => analysis.distance(dataBits)),
  );
  return { dataBits, distance: value, exact };
}

import type { Reach } from './jobs.js';

/** The message lengths, in bits, that share a Hamming distance. Unless it is `exact`, theirs may be greater. */
export interface Step {
  distance: number;
  from: number;
  to: number;
  exact: boolean;
}

/** The staircase of distance against length, shortest messages first. The last step ends at Infinity. */
export function stepsOf(reaches: readonly Reach[]): Step[] {
  const steps = reaches.map(({ distance, dataBits }, i) => {
    // A message has exactly this distance only if it is known to be too long for the next.
    const next: Reach | undefined = reaches[i + 1];
    return { distance, from: (next?.dataBits ?? 0) + 1, to: dataBits, exact: next?.exact ?? false };
  });
  return steps.filter(({ from, to }) => from <= to && from < Infinity).reverse();
}

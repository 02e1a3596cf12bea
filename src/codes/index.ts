export type { CyclicCode, DecodedWord, SearchOptions, WordDecodeOptions } from './cyclic-code.js';
export { type CyclicEquivalent, findCyclicEquivalent, isCyclic } from './equivalence.js';
export {
  type BchParameters,
  bch,
  type FireParameters,
  fire,
  golay,
  hamming,
  type ReedSolomonParameters,
  reedSolomon,
} from './families.js';
export { type CyclicCodeParameters, countCyclicCodes, cyclicCode, cyclicCodes, idealOf } from './ideals.js';
export type { SyndromeEntry } from './syndrome-table.js';

export { analyzeCrc, type CrcAnalysis } from './analyze.js';
export type { RecoveryCaveat } from './caveats.js';
export { identifyCrc } from './identify.js';
export { type RecoveredCrc, type RecoverOptions, recoverCrc } from './recover.js';
export { type RepairedFrame, type RepairOptions, repairFrame } from './repair.js';
export type { CrcMatch, Sample } from './samples.js';
export { SearchLimitError } from './search-limit.js';

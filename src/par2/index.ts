export { UncorrectableError } from '../common/errors.js';
export { type CreatePar2Options, createPar2, type Par2Repair, repairPar2, verifyPar2 } from './files/jobs.js';
export type { Par2FileReport, Par2Report } from './report.js';
export type { Par2Options, Par2Stage } from './work/progress.js';

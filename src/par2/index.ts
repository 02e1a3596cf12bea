/**
 * PAR2 recovery sets of `File`s, in browsers and in Node.
 *
 * @module cyclic-codes/par2
 */
export { UncorrectableError } from '../common/errors.js';
export { type CreatePar2Options, createPar2, repairPar2, verifyPar2 } from './files/api.js';
export type { Par2Repair } from './files/jobs.js';
export type { Par2FileReport, Par2Report } from './report.js';
export type { Par2Options, Par2Stage } from './work/progress.js';

/**
 * Everything but the presets and the jobs on files.
 *
 * @module cyclic-codes
 */
export * from './algebra/index.js';
export { type ForgeOptions, forgeCrc, forgeMask } from './analysis/forge/forge.js';
export * from './analysis/index.js';
export * from './circuits/index.js';
export * from './codec/index.js';
export * from './codes/index.js';
export { UncorrectableError } from './common/errors.js';
export * from './crc/index.js';
export * from './generate/index.js';
export * from './shards/index.js';

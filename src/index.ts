export * from './algebra/index.js';
export * from './analysis/index.js';
export * from './circuits/index.js';
export * from './codec/index.js';
export * from './codes/index.js';
export { UncorrectableError } from './common/errors.js';
export * from './crc/index.js';

/**
 * Encoding, decoding and shard files for `Blob`s of any size, on workers.
 *
 * @module cyclic-codes/bulk
 */
export { UncorrectableError } from '../common/errors.js';
export { type DecodeBlobOptions, decodeBlob, type EncodeBlobOptions, encodeBlob } from './coding.js';
export type { BulkOptions } from './job.js';
export { type JoinOptions, joinBlobs, type ShardDamage } from './join.js';
export { splitBlob } from './split.js';

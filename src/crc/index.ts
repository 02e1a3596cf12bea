/**
 * CRCs alone, for a small bundle and a quick start.
 *
 * @module cyclic-codes/crc
 */
export type { Bytes } from '../common/bytes.js';
export type { Backend, BackendOptions } from '../kernels/backend.js';
export { type CatalogueModel, crcCatalogue } from './catalogue.js';
export type { Crc, FrameOptions } from './crc.js';
export { createCrc } from './create.js';
export type { DigestOptions, Hasher } from './hasher.js';
export type { CrcModel, CrcParameters, CrcValue } from './model.js';
export { crc32, crc32c, crc64nvme } from './shortcuts.js';
export type { ByteSource, StreamOptions } from './stream.js';
export { appendCrcStream, verifyCrcStream } from './trailer-streams.js';
export type { ByteOrder } from './wire.js';

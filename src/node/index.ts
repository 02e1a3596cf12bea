/**
 * Checksums and recovery sets of files on disk.
 *
 * @module cyclic-codes/node
 */
export { crcFile, crcFileSync } from './crc/crc-file.js';
export * from './par2/index.js';

export { crcFile, crcFileSync } from './crc/crc-file.js';
export * from './par2/index.js';

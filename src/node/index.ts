export { crcFile } from './crc-file.js';

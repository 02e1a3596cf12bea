import { createCrc } from 'cyclic-codes/crc';
import { crcFile } from 'cyclic-codes/node';
import * as library from './library.js';
import { probe } from './probe.js';

console.log(JSON.stringify({ ...(await probe(library)), file: await crcFile('data.bin', createCrc('CRC-32')) }));

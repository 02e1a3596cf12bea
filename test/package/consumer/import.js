import { createCrc } from 'cyclic-codes/crc';
import { crcFile } from 'cyclic-codes/node';
import { probeBulk } from './bulk-probe.js';
import * as library from './library.js';
import { probe } from './probe.js';

const file = await crcFile('data.bin', createCrc('CRC-32'));
console.log(JSON.stringify({ ...(await probe(library)), bulk: await probeBulk(library), file }));

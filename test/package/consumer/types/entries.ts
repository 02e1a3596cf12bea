import { type CyclicCode, hamming } from 'cyclic-codes';
import { type Crc, crc32, createCrc } from 'cyclic-codes/crc';
import { crcFile } from 'cyclic-codes/node';
import { dvbT } from 'cyclic-codes/standards';

const code: CyclicCode = hamming(3);
const crc: Crc<number> = createCrc('CRC-32');

crcFile('data.bin', crc).then((sum: number) => {
  console.log([crc32('123456789').toString(16), code.n, dvbT().encodedLength(188), sum].join(' '));
});

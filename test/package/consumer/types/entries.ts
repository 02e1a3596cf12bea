import { type CyclicCode, hamming } from 'cyclic-codes';
import { encodeBlob } from 'cyclic-codes/bulk';
import { type Crc, crc32, createCrc } from 'cyclic-codes/crc';
import { crcFile } from 'cyclic-codes/node';
import { createPar2, type Par2Report, verifyPar2 } from 'cyclic-codes/par2';
import { dvbT } from 'cyclic-codes/standards';

async function main(): Promise<void> {
  const code: CyclicCode = hamming(3);
  const crc: Crc<number> = createCrc('CRC-32');
  const sum: number = await crcFile('data.bin', crc);
  const file = new File(['123456789'], 'digits.txt');
  const report: Par2Report = await verifyPar2([file, ...(await createPar2([file]))]);
  const { value: encoded } = await encodeBlob(new Blob([new Uint8Array(188)]), dvbT())
    .getReader()
    .read();
  console.log([crc32('123456789').toString(16), code.n, encoded?.length, sum, report.status].join(' '));
}

main();

// Times our CRC-32 against the one built into Bun. It runs in Bun: `node scripts/smoke.js --time-bun` starts it.
import { crc32, createCrc } from 'cyclic-codes/crc';
import { MiB, sampleBytes } from '../bench/data.js';
import { measure } from '../bench/measure.js';
import { report } from '../bench/report.js';

const data = sampleBytes(MiB);
const expected = createCrc('CRC-32', { backend: 'js' }).compute(data);
const check = (result) => result === expected;

const contenders = [
  { name: 'cyclic-codes', run: () => crc32(data), check },
  { name: 'Bun.hash.crc32', run: () => Bun.hash.crc32(data), check },
];
console.log(report(await measure({ name: `CRC-32, 1 MiB, in Bun ${Bun.version}`, bytes: MiB, contenders })));

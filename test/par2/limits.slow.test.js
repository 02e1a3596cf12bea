// Sets that are as large as a limit allows, and larger.
import { repairPar2, verifyPar2 } from 'cyclic-codes/par2';
import { expect, test } from 'vitest';
import { randomBytes } from '../support/random.js';
import { packetsOf, protect, seal, u64 } from './sets.js';

test('a run with 8,192 gaps is solved for, and one with more is refused at once', async () => {
  // All of the data is lost, and every other recovery slice. What those hold plays no part until the solving is over.
  const withGaps = async (gaps) => {
    const [index] = await protect({ data: Buffer.alloc(8 * gaps, 1) }, { sliceSize: 4, recoverySlices: 0 });
    const [{ setId }] = await packetsOf([index]);
    const packets = Array.from({ length: 2 * gaps }, (_, i) => seal({ type: 'RecvSlic', setId, body: u64(2 * i) }));
    return [index, new File([Buffer.concat(packets)], 'set.vol.par2')];
  };
  const onProgress = (_, stage) => {
    if (stage === 'solving') throw new Error('the solving has begun');
  };
  await expect(repairPar2(await withGaps(8192), { onProgress })).rejects.toThrow('the solving has begun');
  const beyond = await withGaps(8193);
  for (const job of [verifyPar2, repairPar2]) {
    await expect(job(beyond, { onProgress })).rejects.toThrow('at most 8192 missing, and the fullest row lacks 8193');
  }
});

test('a description without end is refused', async () => {
  const set = await protect({ data: randomBytes(1000) }, { sliceSize: 100, recoverySlices: 3 });
  const [{ setId }] = await packetsOf(set);
  const filler = Array.from({ length: 33 }, (_, i) => seal({ type: 'IFSC', setId, body: Buffer.alloc(2 ** 21, i) }));
  await expect(verifyPar2([new File([...set, ...filler], 'set.par2')])).rejects.toThrow('limit of 64 MiB');
});

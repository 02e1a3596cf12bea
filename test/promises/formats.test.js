// Known answers for stored formats that no recorded release has. Each was worked out from the format's definition.
import { createShardCodec } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { join, split } from '../bulk/blobs.js';
import { toHex } from '../support/bytes.js';
import { cyclic, piped } from '../support/cli.js';

test('a --crc stream is the data, its CRC-64/NVME with the lowest byte first, and the parity of both', () => {
  const stream = [
    '313233343536373839',
    '8898790a86148bae',
    '51f745c3c5a6d9019e541a4022af7607227730243cda97fad9a1251e33aca92f',
  ].join('');
  expect(toHex(piped(['encode', '--crc'], Buffer.from('123456789')).stdout)).toBe(stream);
  expect(cyclic(['decode', '--crc'], { input: Buffer.from(stream, 'hex') })).toEqual({
    status: 0,
    stdout: '123456789',
    stderr: '',
  });
});

test.each([
  [undefined, '251d30 2c98bd 33f2c7'],
  ['zfec', 'f263ec 72457b 7ba79d'],
  ['cauchy', 'd4874e e9ea3e 2e2bc5'],
])('shards with the matrix %s', (matrix, parity) => {
  const stored = `313233 343536 373839 300000 ${parity}`.split(' ');
  for (const backend of ['wasm', 'js']) {
    const codec = createShardCodec({ dataShards: 4, parityShards: 3, matrix, backend });
    expect(codec.encode('1234567890').map(toHex)).toEqual(stored);
    const lastFour = stored.map((shard, i) => (i < 3 ? null : Buffer.from(shard, 'hex')));
    expect(Buffer.from(codec.decode(lastFour, 10).data).toString()).toBe('1234567890');
  }
});

test('shard files, format 1', async () => {
  const stored = [
    '43595348 01000201 00000000 00000000 0900000000000000 8898790a86148bae 042baef7 3132333435',
    '43595348 01000201 01000000 00000000 0900000000000000 8898790a86148bae e5c8b8b6 3637383900',
    '43595348 01000201 02000000 00000000 0900000000000000 8898790a86148bae c6ec8375 3f38252e5f',
  ].map((file) => Buffer.from(file.replaceAll(' ', ''), 'hex'));
  expect(await split('123456789', { dataShards: 2, parityShards: 1 })).toEqual(stored);
  expect(String(await join(stored.slice(1)))).toBe('123456789');
});

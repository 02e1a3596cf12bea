// The `crc32` shortcut under Bun, with node:zlib standing in for `Bun.hash.crc32`.
import zlib from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { jsCrcKernel } from '../../src/kernels/crc/js-crc.ts';
import { preferringBun } from '../../src/kernels/crc/select.ts';
import { randomBytes } from '../support/random.js';

const data = randomBytes(5000);

afterEach(() => vi.unstubAllGlobals());

test("long inputs go to the runtime's own, and continue from a previous CRC", async () => {
  const own = vi.fn(zlib.crc32);
  vi.stubGlobal('Bun', { hash: { crc32: own } });
  // The shortcut chooses once, so this needs a copy of it that no other test has used.
  vi.resetModules();
  const { crc32 } = await import('../../src/crc/index.ts');
  expect(crc32('123456789')).toBe(0xcbf43926);
  own.mockClear();
  expect(crc32(data.subarray(30), crc32(data.subarray(0, 30)))).toBe(zlib.crc32(data));
  expect(own.mock.calls.map(([bytes]) => bytes.length)).toEqual([4970]);
  expect(crc32('é'.repeat(40_000))).toBe(zlib.crc32('é'.repeat(40_000)));
});

test('a runtime whose own ignores the previous CRC is not used', () => {
  vi.stubGlobal('Bun', { hash: { crc32: (bytes) => zlib.crc32(bytes) } });
  const kernel = jsCrcKernel({ width: 32, poly: 0x04c11db7n, refin: true });
  expect(preferringBun(kernel)).toBe(kernel);
});

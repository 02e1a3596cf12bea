import { expect, onTestFinished, test, vi } from 'vitest';
import { measure } from '../../demo/benchmark/measure.ts';
import { playground, texts } from './playground.js';

const open = playground();

/** The contenders that have a speed, by name. */
async function timed(page) {
  const [names, speeds] = [await texts(page, '#benchmark-rows th'), await texts(page, '#benchmark-rows th + td')];
  return names.filter((_, i) => Number(speeds[i].replaceAll(',', '')) > 0).sort();
}

test('both backends and every peer are right, and so get a speed, at each kind of work', async () => {
  const page = await open('benchmark');
  const peers = {
    crc32: ['crc-32', 'hash-wasm', 'js-crc'],
    crc32c: ['crc-32', 'hash-wasm', 'js-crc'],
    crc64: ['hash-wasm', 'js-crc'],
    crc16: ['js-crc'],
    encode: ['@zxing/library'],
    decodeClean: ['@zxing/library'],
    decodeDamaged: ['@zxing/library'],
  };
  await page.selectOption('#benchmark-size', '1024');
  for (const [work, names] of Object.entries(peers)) {
    await page.selectOption('#benchmark-work', work);
    expect(await timed(page), work).toEqual(['cyclic-codes (js)', 'cyclic-codes (wasm)', ...names].sort());
  }
});

test('where WebAssembly is forbidden, the fallback is timed and the others say why not', async () => {
  const page = await open('checksum');
  await page.context().route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), 'content-security-policy': "script-src 'self'" },
    });
  });
  await page.click('#benchmark-link');
  await page.locator('#benchmark-rows tr').first().waitFor();
  expect(await timed(page)).toEqual(['crc-32', 'cyclic-codes (js)', 'js-crc']);
  expect(await texts(page, '#benchmark-rows tr')).toContainEqual(
    expect.stringMatching(/^cyclic-codes \(wasm\) – – cannot run here/),
  );
});

test('a contender whose result is wrong is run once, and not timed', async () => {
  let runs = 0;
  const wrong = { name: 'wrong', ours: false, prepare: () => () => ++runs };
  const measurements = await measure(
    (bytes) => ({ bytes, contenders: [wrong], isRight: (result) => result === 0 }),
    2 ** 20,
    () => {},
  );
  expect(measurements).toEqual([{ name: 'wrong', ours: false, skipReason: 'gave a wrong result' }]);
  expect(runs).toBe(1);
});

test('a slow contender gets less data, and its speed is for the data that it got', async () => {
  let clock = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
  onTestFinished(() => now.mockRestore());
  const largest = {};
  const contender = (name, bytes, bytesPerTick) => ({
    name,
    prepare: () => () => {
      largest[name] = Math.max(largest[name] ?? 0, bytes);
      clock += bytes / bytesPerTick;
    },
  });
  const build = (bytes) => ({
    bytes,
    contenders: [contender('fast', bytes, 2 ** 20), contender('slow', bytes, 128)],
    isRight: () => true,
  });
  expect(await measure(build, 2 ** 20, () => {})).toEqual([
    { name: 'fast', size: 2 ** 20, speed: expect.closeTo(1048.576) },
    { name: 'slow', size: 4096, speed: expect.closeTo(0.128) },
  ]);
  expect(largest).toEqual({ fast: 2 ** 20, slow: 4096 });
});

test('the table says how much data each contender got', async () => {
  const page = await open('benchmark');
  await page.selectOption('#benchmark-work', 'encode');
  expect(await timed(page)).toHaveLength(3);
  expect(await texts(page, '#benchmark-rows td:nth-of-type(2)')).toEqual(
    Array(3).fill(expect.stringMatching(/^\d+ [KM]iB$/)),
  );
});

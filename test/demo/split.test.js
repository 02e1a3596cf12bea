import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cyclic, scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { download, drop, errorOf, playground, strips, texts, upload } from './playground.js';

const open = playground();

const verdict = async (page, tone) => (await texts(page, `#join-output .verdict.${tone}`))[0];

async function choose(page, name, places) {
  for (const place of places) await page.getByRole('radio', { name }).nth(place).check();
}

/** A folder in which the command has split `data`. */
function splitByCommand(data, shards) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'data'), data);
  expect(cyclic(['split', 'data', '--shards', shards], { cwd }).status).toBe(0);
  return (place) => join(cwd, `data.${place}.shard`);
}

test('the view opens on a sample that comes back from a lost and a damaged shard, and fits a phone', async () => {
  const page = await open('split', { viewport: { width: 360, height: 740 } });
  expect(await verdict(page, 'good')).toMatch(/^The file is back: .* from 5 shards, despite 1 damaged piece\./);
  const { name, bytes } = await download(page, 'join');
  expect([name, String(bytes).match(/^This is line/gm).length]).toEqual(['joined-sample.txt', 30_000]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a file's shards are those of the command, and give it back until too much is lost", async () => {
  const [page, data] = [await open('split'), randomBytes(900_000)];
  const shard = splitByCommand(data, '3+2');
  await page.fill('#split-k', '3');
  await page.setInputFiles('#split-file', upload('<b>data', data));
  for (const place of [0, 4])
    expect((await download(page, 'split', place)).bytes.equals(readFileSync(shard(place)))).toBe(true);
  expect(await texts(page, '#split-output code')).toEqual(["cyclic split '<b>data' --shards 3+2"]);
  expect(await page.locator('b').count()).toBe(0);

  await choose(page, 'Damage', [0, 1, 2, 3, 4]);
  expect(await verdict(page, 'good')).toContain('despite 5 damaged pieces');
  await choose(page, 'Lose', [0]);
  expect((await download(page, 'join')).bytes.equals(data)).toBe(true);

  await choose(page, 'Lose', [1]);
  expect(await verdict(page, 'bad')).toMatch(/^The file cannot be restored\./);
  expect(await texts(page, '#join-output a')).toEqual([]);
  await choose(page, 'Lose', [2, 3, 4]);
  expect(await verdict(page, 'bad')).toBe('The file cannot be restored. Every shard is lost.');
  await page.click('#join-clear');
  expect(await verdict(page, 'good')).toContain('900,000 bytes from 5 shards.');
});

test('dropped shards add up, their damage is found, and a stranger is passed over', async () => {
  const [page, data] = [await open('split'), randomBytes(300_000)];
  const shard = splitByCommand(data, '2+2');
  await drop(page, '#join-files', [shard(3)]);
  await expect.poll(() => verdict(page, 'bad'), { timeout: 20_000 }).toContain('Too few shards: found 1 shard');

  await page.setInputFiles('#join-files', [
    upload('notes.txt', [1, 2, 3]),
    upload('data.0.shard', readFileSync(shard(0)).fill(0, 0, 100)),
    upload('data.1.shard', readFileSync(shard(1)).subarray(0, 70_000)),
  ]);
  const { name, bytes } = await download(page, 'join');
  expect([name, bytes.equals(data)]).toEqual(['joined-data', true]);
  expect(await strips(page)).toEqual([
    '0 of 3 pieces damaged',
    'Passed over',
    '1 of 3 pieces damaged',
    '2 of 3 pieces damaged',
  ]);
});

test('an empty file comes back, and impossible counts are refused beside their field', async () => {
  const page = await open('split');
  await page.setInputFiles('#split-file', upload('empty', []));
  expect((await download(page, 'join')).bytes).toHaveLength(0);
  await page.fill('#split-k', '255');
  expect(await errorOf(page, '#split-m')).toContain('from 1 to 1');
  expect(await texts(page, '#split-output, #join-output, #join-shards')).toEqual([]);
  await page.fill('#split-m', '1');
  expect(await verdict(page, 'good')).toContain('from 256 shards');
});

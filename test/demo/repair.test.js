import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cyclic, scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { download, drop, playground, settled, strips, texts, upload } from './playground.js';

const open = playground();

test('the set of a dropped folder lets the command repair it', async () => {
  const [page, cwd] = [await open('repair'), scratchFolder()];
  mkdirSync(join(cwd, 'photos/old'), { recursive: true });
  writeFileSync(join(cwd, 'photos/a.jpg'), randomBytes(300_000));
  writeFileSync(join(cwd, 'photos/old/b.jpg'), randomBytes(10_000, 2));
  await drop(page, '#create-files', [join(cwd, 'photos')]);
  await page.locator('#create-output a').first().waitFor();

  const saves = [];
  page.on('download', (file) => saves.push(file.saveAs(join(cwd, file.suggestedFilename()))));
  await page.getByRole('button', { name: 'Download all' }).click();
  const links = await texts(page, '#create-output a');
  await expect.poll(() => saves.length, { timeout: 30_000 }).toBe(links.length);
  await Promise.all(saves);

  writeFileSync(join(cwd, 'photos/old/b.jpg'), 'gone');
  expect(['verify', 'repair', 'verify'].map((verb) => cyclic([verb, 'photos.par2'], { cwd }).status)).toEqual([
    1, 0, 0,
  ]);
});

test('a folder that holds its own set is checked from within', async () => {
  const [page, cwd] = [await open('repair'), scratchFolder()];
  mkdirSync(join(cwd, 'old'));
  writeFileSync(join(cwd, 'old/b.jpg'), randomBytes(10_000));
  expect(cyclic(['protect', 'old'], { cwd }).status).toBe(0);
  await drop(page, '#repair-files', [cwd]);
  await page.locator('#repair-result .slice-map').waitFor();
  expect(await texts(page, '#repair-result .verdict')).toEqual(['Every file is intact.']);
});

test('a damaged file of 100 MB is repaired, after a first try that was cancelled', { timeout: 240_000 }, async () => {
  const [page, cwd, data] = [await open('repair'), scratchFolder(), randomBytes(100e6)];
  writeFileSync(join(cwd, 'disk.img'), data);
  expect(cyclic(['protect', 'disk.img', '-s', '100000'], { cwd }).status).toBe(0);
  const holed = Buffer.from(data).fill(0, 20e6, 22e6);
  writeFileSync(
    join(cwd, 'disk.img'),
    Buffer.concat([holed.subarray(0, 60e6), Buffer.from('shift'), holed.subarray(60e6, 99.5e6)]),
  );

  await page.setInputFiles(
    '#repair-files',
    readdirSync(cwd).map((name) => join(cwd, name)),
  );
  expect(await texts(page, '#repair-result .verdict')).toEqual([
    expect.stringMatching(/lost: 25\. .* 50\. .*can be repaired/),
  ]);
  expect(await strips(page)).toEqual(['975 slices sound, 25 lost']);

  await page.click('#repair-run');
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(await texts(page, '#repair-status, #repair-output a')).toEqual([expect.stringContaining('Cancelled')]);
  await page.getByRole('button', { name: 'Run again' }).click();
  const { name, bytes } = await download(page, 'repair');
  expect([name, bytes.equals(data), await strips(page)]).toEqual(['disk.img', true, ['975 slices sound, 25 restored']]);
});

test('files add up over several drops, too little recovery data is no success, and names stay text', async () => {
  const [page, data] = [await open('repair', { viewport: { width: 360, height: 740 } }), randomBytes(40_000)];
  await page.setInputFiles('#create-files', upload('<b>data', data));
  const [index, volume] = [await download(page, 'create', 0), await download(page, 'create', 1)];

  await page.setInputFiles('#repair-files', upload('<b>data', data.with(5, ~data[5])));
  expect(await texts(page, '#repair-status')).toEqual([expect.stringContaining('.par2')]);
  await page.setInputFiles('#repair-files', upload(index.name, index.bytes));
  expect(await texts(page, '#repair-result .bad')).toEqual([expect.stringContaining('takes 1 more recovery slice.')]);
  expect([await page.locator('#repair-run, b').count(), await texts(page, '.slice-map strong')]).toEqual([
    0,
    ['<b>data'],
  ]);

  await page.setInputFiles('#repair-files', upload(volume.name, volume.bytes));
  await settled(page);
  await page.click('#repair-run');
  expect((await download(page, 'repair')).bytes.equals(data)).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

  await page.click('#repair-clear');
  expect(await texts(page, '#repair-output')).toEqual([]);
});

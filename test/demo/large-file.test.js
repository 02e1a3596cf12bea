import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodec, reedSolomon } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { download, playground, texts } from './playground.js';

const open = playground();

/** In the page: notes how far a stage's job is at each frame that is painted, and at each press of a button. */
function watch(stage) {
  const status = document.getElementById(`${stage}-status`);
  const seen = { frames: [], presses: [] };
  const note = (list) => {
    const { position } = status.querySelector('progress');
    if (status.dataset.state === 'running' && position > 0 && position < 1) list.push(position);
  };
  const onFrame = () => {
    note(seen.frames);
    requestAnimationFrame(onFrame);
  };
  onFrame();
  document.getElementById('picture-clear').addEventListener('click', () => note(seen.presses));
  return seen;
}

/** Starts a stage, uses the page until it ends, and expects answers and paint while it is partway. */
async function runWhileInUse(page, stage, start) {
  const seen = await page.evaluateHandle(watch, stage);
  await start();
  await page.focus('#picture-clear');
  while ((await page.getAttribute(`#${stage}-status`, 'data-state')) === 'running') await page.keyboard.press('Enter');
  const { frames, presses } = await seen.jsonValue();
  expect(frames.length, `frames during ${stage}`).toBeGreaterThan(1);
  expect(presses.length, `presses during ${stage}`).toBeGreaterThan(0);
}

test('a 100 MB file is encoded, damaged and restored while the page keeps answering and painting', async () => {
  const [data, path] = [randomBytes(100_000_000), join(scratchFolder(), 'large.bin')];
  const [burst, period] = [512, 100_003];
  writeFileSync(path, data);
  const page = await open('encode');
  // As in a browser that has no pickers, where large results are downloads too.
  await page.evaluate(() => {
    window.showSaveFilePicker = undefined;
  });
  const workers = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  await page.fill('#codec-depth', '32');
  await page.fill('#damage-period', String(period));
  await page.fill('#damage-burst', String(burst));

  await runWhileInUse(page, 'encode', () => page.setInputFiles('#encode-file', path));
  const stream = createCodec(reedSolomon({ n: 255, k: 223 }), { interleave: 32 }).encode(data);
  expect((await download(page, 'encode')).bytes.equals(stream)).toBe(true);

  await runWhileInUse(page, 'damage', () => page.click('#damage-run'));
  let inverted = 0;
  for (let start = 0; start < stream.length; start += period) {
    for (let i = start; i < Math.min(start + burst, stream.length); i++, inverted++) stream[i] ^= 0xff;
  }
  expect((await download(page, 'damage')).bytes.equals(stream)).toBe(true);

  await runWhileInUse(page, 'decode', () => page.click('#decode-run'));
  expect(await texts(page, '#decode-output .verdict')).toEqual([
    `Corrected ${inverted.toLocaleString('en')} bytes. The result is identical to the original.`,
  ]);
  expect((await download(page, 'decode')).bytes.equals(data)).toBe(true);
  expect(workers, "the policy lets the library's workers start").toContainEqual(expect.stringMatching(/^blob:/));
});

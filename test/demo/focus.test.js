import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cyclic, scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { playground, settled, upload } from './playground.js';

const open = playground();

/** The id, or else the text, of what has the focus once the browser has had a frame in which to drop it. */
function focused(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const { id, tagName, textContent } = document.activeElement;
    return tagName === 'BODY' ? 'nothing' : id || textContent;
  });
}

async function openRepairable() {
  const [page, cwd, data] = [await open('repair'), scratchFolder(), randomBytes(40_000)];
  writeFileSync(join(cwd, 'data'), data);
  expect(cyclic(['protect', 'data'], { cwd }).status).toBe(0);
  writeFileSync(join(cwd, 'data'), data.with(5, ~data[5]));
  await page.setInputFiles(
    '#repair-files',
    readdirSync(cwd).map((name) => join(cwd, name)),
  );
  await settled(page);
  return page;
}

test.each(['checksum', 'repair', 'split', 'explore'])(
  'in %s, all that scrolls has a name and a tab stop',
  async (view) => {
    const page = await (view === 'repair' ? openRepairable() : open(view));
    const boxes = await page
      .locator(`#${view}-view :not(textarea, select)`)
      .evaluateAll((all) =>
        all
          .filter((box) => getComputedStyle(box).overflowY === 'auto')
          .map((box) => ({ box: box.id || box.className, stop: box.getAttribute('tabindex'), name: box.ariaLabel })),
      );
    expect(boxes.length).toBeGreaterThan(0);
    expect(boxes.filter(({ stop, name }) => stop !== '0' || !name)).toEqual([]);
  },
);

test('the keyboard reaches the code and scrolls it', async () => {
  const page = await open('checksum');
  await page.getByRole('button', { name: 'Copy the C', exact: true }).focus();
  for (const key of ['Tab', 'PageDown']) await page.keyboard.press(key);
  const code = page.getByRole('group', { name: 'The C code' });
  await expect.poll(() => code.evaluate((box) => box.scrollTop), { timeout: 10_000 }).toBeGreaterThan(0);
});

test('Repair hands the focus to its result', async () => {
  const page = await openRepairable();
  await page.press('#repair-run', 'Enter');
  await settled(page);
  expect(await focused(page)).toBe('repair-output');
});

test('the button that keeps a partial result hands the focus to it', async () => {
  const page = await open('encode');
  await page.setInputFiles('#decode-file', upload('noise', randomBytes(255 * 8)));
  await page.getByRole('button', { name: 'Keep the partial result' }).press('Enter');
  await settled(page);
  expect(await focused(page)).toBe('decode-output');
});

test('Cancel and Run again keep the focus, and hand it on when the job ends', async () => {
  const path = join(scratchFolder(), 'huge');
  writeFileSync(path, '');
  truncateSync(path, 2 ** 36);
  const page = await open('checksum');
  await page.getByRole('radio', { name: 'File' }).check();
  await page.setInputFiles('#sum-file', path);
  await page.locator('#sum-status button').focus();
  for (const next of ['Run again', 'Cancel', 'Run again']) {
    await page.keyboard.press('Enter');
    expect(await focused(page)).toBe(next);
  }
  // The file has changed, so this run fails.
  truncateSync(path, 1);
  await page.keyboard.press('Enter');
  await settled(page);
  expect(await focused(page)).toBe('sum-status');
});

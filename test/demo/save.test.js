// Large results, streamed to disk. No test can answer a picker's dialog, so the pickers hand out real files of the
// origin's private file system instead.
import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodec, reedSolomon } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { download, playground, settled, texts } from './playground.js';

const open = playground();
const data = randomBytes(2 ** 26);
const encoded = createCodec(reedSolomon({ n: 255, k: 223 }), { interleave: 8 }).encode(data);
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** In the page. `window.refusal` names an error for the next picker to throw. */
async function replacePickers() {
  const folder = await navigator.storage.getDirectory();
  const check = () => {
    const name = navigator.userActivation.isActive ? window.refusal : 'SecurityError';
    window.refusal = undefined;
    if (name) throw new DOMException('Refused.', name);
  };
  window.showSaveFilePicker = async ({ suggestedName }) => {
    check();
    return folder.getFileHandle(suggestedName, { create: true });
  };
  window.showDirectoryPicker = async () => {
    check();
    return folder;
  };
}

/** In the page: the second write to disk fails, or presses Cancel. */
function disturbSecondWrite(how) {
  const { prototype } = FileSystemWritableFileStream;
  const { write } = prototype;
  let count = 0;
  prototype.write = async function (chunk) {
    if (++count !== 2) return write.call(this, chunk);
    if (how === 'fail') throw new DOMException('The disk is full.', 'QuotaExceededError');
    document.querySelector('[data-state=running] button')?.click();
    return write.call(this, chunk);
  };
}

/** The SHA-256 of each file on the disk, by name. */
async function disk(page) {
  await settled(page);
  return page.evaluate(async () => {
    const found = {};
    for await (const [name, handle] of await navigator.storage.getDirectory()) {
      // A file may be removed while it is being listed.
      const bytes = await handle
        .getFile()
        .then((file) => file.arrayBuffer())
        .catch(() => new ArrayBuffer(0));
      const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
      found[name] = Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
    }
    return found;
  });
}

async function openWith(view, input, bytes) {
  const [page, path] = [await open(view), join(scratchFolder(), 'big')];
  writeFileSync(path, bytes);
  await page.evaluate(replacePickers);
  await page.setInputFiles(input, path);
  return { page, path };
}

const refuseNextPicker = (page, name) =>
  page.evaluate((refusal) => {
    window.refusal = refusal;
  }, name);

async function press(page, name) {
  await page.getByRole('button', { name }).click();
  await settled(page);
}

test('large results go to disk, and each stage reads the file of the one before', async () => {
  const { page } = await openWith('encode', '#encode-file', data);
  await press(page, 'Save as…');
  expect(await texts(page, '#encode-output :is(.download, a)')).toEqual(['Saved as big.ecc']);
  await page.click('#decode-run');
  await press(page, 'Save as…');
  expect(await texts(page, '#decode-output .good')).toEqual([expect.stringContaining('identical to the original')]);
  expect(await disk(page)).toEqual({ 'big.ecc': sha256(encoded), 'decoded-big': sha256(data) });
});

test.each([
  ['cancel', 'Cancelled.'],
  ['fail', 'big.ecc could not be written: The disk is full.'],
])('a job that is made to %s partway leaves no file, and can be run again', async (how, notice) => {
  const { page } = await openWith('encode', '#encode-file', data);
  await page.evaluate(disturbSecondWrite, how);
  await press(page, 'Save as…');
  expect(await texts(page, '#encode-status span, #encode-output')).toEqual([notice]);
  await expect.poll(() => disk(page), { timeout: 20_000 }).toEqual({});
  await press(page, 'Save as…');
  expect(await disk(page)).toEqual({ 'big.ecc': sha256(encoded) });
});

test('a job whose input has gone says so, and spares the file that it was to replace', async () => {
  const { page, path } = await openWith('encode', '#encode-file', data);
  await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('big.ecc', { create: true });
    await new Blob(['earlier']).stream().pipeTo(await handle.createWritable());
  });
  rmSync(path);
  await press(page, 'Save as…');
  expect(await texts(page, '#encode-status span')).toEqual([expect.stringContaining('could not be read')]);
  expect(await disk(page)).toEqual({ 'big.ecc': sha256('earlier') });
});

test('data that was not fully repaired is saved only on request, as partial', async () => {
  const { page } = await openWith('encode', '#decode-file', encoded.slice().fill(1, 100, 1000));
  await press(page, 'Save as…');
  expect(await texts(page, '#decode-output .bad')).toEqual([expect.stringContaining('8 failed blocks')]);
  expect(await disk(page)).toEqual({});
  await press(page, 'Keep the partial result');
  await press(page, 'Save as…');
  expect(Object.keys(await disk(page))).toEqual(['partial-big']);
});

test('a picker that is dismissed cancels the job, and one that is forbidden gives way to a download', async () => {
  const { page } = await openWith('encode', '#encode-file', data);
  await refuseNextPicker(page, 'AbortError');
  await press(page, 'Save as…');
  expect(await texts(page, '#encode-status span')).toEqual(['Cancelled.']);
  await refuseNextPicker(page, 'SecurityError');
  await press(page, 'Save as…');
  expect((await download(page, 'encode')).bytes.equals(encoded)).toBe(true);
});

test('large shards go to a folder, where they replace nothing, and only a join that succeeds leaves a file', async () => {
  const { page } = await openWith('split', '#split-file', data);
  await press(page, 'Choose a folder…');
  const shards = await disk(page);
  expect(Object.keys(shards).sort()).toEqual([0, 1, 2, 3, 4, 5].map((place) => `big.${place}.shard`));

  const lose = page.getByRole('radio', { name: 'Lose' });
  for (const place of [0, 1]) await lose.nth(place).check();
  for (const place of [2, 3]) await page.getByRole('radio', { name: 'Damage' }).nth(place).check();
  await press(page, 'Save as…');
  expect(await texts(page, '#join-output .bad')).toEqual([expect.stringContaining('cannot be restored')]);
  expect(await disk(page)).toEqual(shards);
  await page.getByRole('radio', { name: 'Keep' }).first().check();
  await press(page, 'Save as…');
  const all = { ...shards, 'joined-big': sha256(data) };
  expect(await disk(page)).toEqual(all);

  await page.fill('#split-m', '3');
  await press(page, 'Choose a folder…');
  expect(await texts(page, '#split-status span')).toEqual(['That folder already has big.0.shard. Choose another.']);
  expect(await disk(page)).toEqual(all);
});

test.each([
  ['cancel', /^Cancelled\.$/],
  ['fail', /^big\.\d\.shard could not be written: The disk is full\.$/],
])('a split that is made to %s leaves none of its shards', async (how, notice) => {
  const { page } = await openWith('split', '#split-file', data);
  await page.evaluate(disturbSecondWrite, how);
  await press(page, 'Choose a folder…');
  expect(await texts(page, '#split-status span')).toEqual([expect.stringMatching(notice)]);
  await expect.poll(() => disk(page), { timeout: 20_000 }).toEqual({});
});

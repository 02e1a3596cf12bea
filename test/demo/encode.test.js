import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodec, reedSolomon } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { command, scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { download, errorOf, facts, playground, settled, texts, upload } from './playground.js';

const open = playground();
const defaultCodec = createCodec(reedSolomon({ n: 255, k: 223 }));

async function chooseCodec(page, family, fields = {}) {
  await page.selectOption('#codec-family', family);
  for (const [id, value] of Object.entries(fields)) await page.fill(`#${id}`, String(value));
  await settled(page);
}

async function openUninterleaved() {
  const page = await open('encode');
  await chooseCodec(page, 'rs', { 'codec-depth': 1 });
  return page;
}

/** Runs the command that a stage shows, in a shell in `folder`. */
async function runShownCommand(page, stage, folder) {
  const [shown] = await texts(page, `#${stage}-output code`);
  const script = `cyclic() { "$NODE" "$COMMAND" "$@"; }; ${shown}`;
  const env = { NODE: process.execPath, COMMAND: command };
  const { status, stderr } = spawnSync('/bin/sh', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
  expect(status, `${shown}\n${stderr}`).toBe(0);
}

async function pixels(page, id) {
  await settled(page);
  const read = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, 150).data.join();
  return (await page.locator(`#${id}`).evaluate(read)).split(',').map(Number);
}

const summary = async (page) => (await texts(page, '#picture-summary'))[0];
const differences = (a, b) => a.filter((value, i) => value !== b[i]).length;

test('the view opens on a damaged picture that is restored, thanks to interleaving', async () => {
  const page = await open('encode');
  expect(await texts(page, '.verdict.good')).toEqual([expect.stringMatching(/bytes damaged.*restored exactly/)]);
  await page.fill('#codec-depth', '1');
  expect(await summary(page)).toContain('blocks failed');
});

test('each codec encodes and decodes a file to the bytes that its command gives', async () => {
  const [page, folder, data] = [await openUninterleaved(), scratchFolder(), randomBytes(2 ** 20 + 12_345)];
  const name = "-it's a $file.bin";
  writeFileSync(join(folder, name), data);
  const codecs = [
    ['rs'],
    ['rs', { 'rs-n': 60, 'rs-k': 40, 'codec-depth': 7 }],
    ['bch', { 'bch-t': 5 }],
    ['golay'],
    ['hamming', { 'hamming-r': 4 }],
    ['dabPlus'],
    ['ccsds', { 'codec-depth': 5 }],
    ['atsc'],
    ['dvbT'],
    ['g709'],
  ];
  for (const [family, fields] of codecs) {
    await chooseCodec(page, family, fields);
    await page.setInputFiles('#encode-file', join(folder, name));
    const encoded = await download(page, 'encode');
    await runShownCommand(page, 'encode', folder);
    expect(encoded.bytes.equals(readFileSync(join(folder, `${name}.ecc`))), family).toBe(true);

    await page.setInputFiles('#decode-file', join(folder, `${name}.ecc`));
    const decoded = await download(page, 'decode');
    expect(decoded.bytes.equals(data), family).toBe(true);
    expect([encoded.name, decoded.name]).toEqual([`${name}.ecc`, `decoded-${name}`]);
  }
  await runShownCommand(page, 'decode', folder);
  expect(readFileSync(join(folder, `decoded-${name}`)).equals(data)).toBe(true);
});

test('an empty file encodes and decodes to an empty file', async () => {
  const page = await openUninterleaved();
  await page.setInputFiles('#encode-file', upload('empty', []));
  expect((await download(page, 'encode')).bytes).toHaveLength(0);
  await page.click('#decode-run');
  expect(await texts(page, '#decode-output .verdict')).toEqual([expect.stringContaining('identical to the original')]);
});

test('failed blocks are counted and located, and the rest is still repaired', async () => {
  const page = await openUninterleaved();
  const received = defaultCodec.encode(randomBytes(223 * 10 + 100));
  received[7] ^= 1;
  for (const block of [2, 3, 10]) received.fill(0, 255 * block, 255 * block + 40);
  await page.setInputFiles('#decode-file', upload('capture', received));
  expect(await texts(page, '#decode-output .verdict')).toEqual([
    'Corrected 1 byte. Left 3 failed blocks as received, within bytes 446–891, 2,230–2,329.',
  ]);
  expect(await texts(page, '#decode-output a')).toEqual([]);
  await page.getByRole('button', { name: 'Keep the partial result' }).click();
  const { name, bytes } = await download(page, 'decode');
  expect([name, bytes.equals(defaultCodec.tryDecode(received).data)]).toEqual(['partial-capture', true]);
});

test('a decoder that was misled is not reported as a success', async () => {
  const page = await openUninterleaved();
  await chooseCodec(page, 'hamming');
  await page.setInputFiles('#encode-file', upload('data', randomBytes(10_000)));
  await settled(page);
  await page.click('#damage-run');
  await settled(page);
  await page.click('#decode-run');
  expect(await texts(page, '#decode-output .verdict.bad')).toEqual([expect.stringContaining('not the original')]);
});

test('with a CRC inside, the bytes are those of --crc, and zeroed blocks no longer pass', async () => {
  const [page, folder, data] = [await openUninterleaved(), scratchFolder(), randomBytes(50_000)];
  writeFileSync(join(folder, 'data'), data);
  await page.check('#file-crc');
  await page.setInputFiles('#encode-file', join(folder, 'data'));
  const { bytes } = await download(page, 'encode');
  await runShownCommand(page, 'encode', folder);
  expect([bytes.length, bytes.equals(readFileSync(join(folder, 'data.ecc')))]).toEqual([
    defaultCodec.encodedLength(50_008),
    true,
  ]);

  await page.setInputFiles('#decode-file', upload('light', bytes.fill(0, 0, 10)));
  expect((await download(page, 'decode')).bytes.equals(data)).toBe(true);
  expect(await texts(page, '#decode-output .verdict.good')).toEqual([expect.stringContaining('The CRC matches')]);
  await page.setInputFiles('#decode-file', upload('zeroed', bytes.fill(0, 0, 4096)));
  expect(await texts(page, '#decode-output .verdict.bad')).toEqual([expect.stringContaining('CRC does not match')]);
  await page.getByRole('button', { name: 'Keep the partial result' }).click();
  expect((await download(page, 'decode')).bytes.subarray(4096).equals(data.subarray(4096))).toBe(true);

  await page.uncheck('#file-crc');
  await page.click('#decode-run');
  expect(await texts(page, '#decode-output .verdict.doubtful')).toEqual([expect.stringContaining('No block failed')]);
});

test('a file that no encoding gives, or that has gone, is refused with the reason', async () => {
  const page = await openUninterleaved();
  await page.click('#decode-run');
  expect(await errorOf(page, '#decode-file')).toBe('Choose a file first.');
  await page.setInputFiles('#decode-file', upload('short', randomBytes(255 + 10)));
  expect(await texts(page, '#decode-status')).toEqual([expect.stringMatching(/cut short.*received 265/)]);
  expect(await texts(page, '#decode-output a')).toEqual([]);

  const path = join(scratchFolder(), 'data');
  writeFileSync(path, 'data');
  await page.setInputFiles('#encode-file', path);
  await settled(page);
  rmSync(path);
  await page.click('#encode-run');
  expect(await texts(page, '#encode-status')).toEqual([expect.stringContaining('could not be read')]);
  expect(await texts(page, '#encode-output a')).toEqual([]);
  await page.click('#decode-run');
  expect(String((await download(page, 'decode')).bytes), 'the lost file, from its encoded copy').toBe('data');
});

test('a wrong parameter is refused beside its field, and nothing runs until it is right', async () => {
  const page = await openUninterleaved();
  const mistakes = [
    ['rs', 'rs-k', 255, 'from 1 to 254', 239],
    ['rs', 'codec-depth', 4097, 'from 1 to 4,096', 2],
    ['bch', 'bch-t', 1.5, 'from 1 to 127', 2],
    ['ccsds', 'codec-depth', 6, 'interleave', 8],
  ];
  for (const [family, id, wrong, error, right] of mistakes) {
    await chooseCodec(page, family, { [id]: wrong });
    expect(await errorOf(page, `#${id}`)).toContain(error);
    expect(await page.isDisabled('#encode-run')).toBe(true);
    expect(await summary(page)).toBeUndefined();
    await page.fill(`#${id}`, String(right));
    expect(await errorOf(page, `#${id}`)).toBeNull();
  }
  expect(await facts(page, '#codec-output')).toMatchObject({ Overhead: '14.3%', 'Corrects a burst of': '128 bytes' });
});

test('a level scratch by the pointer defeats single blocks, and interleaving repairs it', async () => {
  const page = await openUninterleaved();
  await page.click('#picture-clear');
  const clean = await pixels(page, 'picture-received');
  expect(await summary(page)).toBe('No damage.');

  const { x, y } = await page.locator('#picture-received').boundingBox();
  await page.mouse.move(x + 100, y + 60);
  await page.mouse.down();
  await page.mouse.move(x + 180, y + 62, { steps: 5 });
  await page.mouse.up();
  expect(await summary(page)).toMatch(/damaged\. \d of 485 blocks failed/);
  expect(differences(await pixels(page, 'picture-repaired'), clean)).toBeGreaterThan(0);

  await page.fill('#codec-depth', '32');
  expect(await summary(page)).toContain('restored exactly');
  expect(differences(await pixels(page, 'picture-received'), clean)).toBeGreaterThan(0);
  expect(differences(await pixels(page, 'picture-repaired'), clean)).toBe(0);
});

test('the keyboard scratches and adds noise, which binary codes repair too', async () => {
  const page = await openUninterleaved();
  await page.press('#picture-clear', 'Enter');
  const clean = await pixels(page, 'picture-received');
  await page.press('#picture-scratch', 'Enter');
  expect(await summary(page)).toMatch(/^[\d,]+ bytes damaged/);

  await page.press('#picture-clear', 'Enter');
  await chooseCodec(page, 'bch', { 'bch-t': 12, 'codec-depth': 3 });
  await page.press('#picture-noise', 'Space');
  expect(await summary(page)).toContain('restored exactly');
  expect(differences(await pixels(page, 'picture-received'), clean)).toBeGreaterThan(0);
  expect(differences(await pixels(page, 'picture-repaired'), clean)).toBe(0);

  await chooseCodec(page, 'bch', { 'bch-t': 127 });
  expect(await texts(page, '#picture-status')).toEqual([expect.stringContaining('too much to draw')]);
});

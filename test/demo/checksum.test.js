import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { crcCatalogue, createCrc, generateC, generateVerilog } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { toHex } from '../support/bytes.js';
import { cyclic, scratchFolder } from '../support/cli.js';
import { randomBytes } from '../support/random.js';
import { errorOf, playground, settled, texts, upload } from './playground.js';

const open = playground();

const forms = (page) => texts(page, '#sum-forms code');
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const framesOf = (crc, messages) => messages.map((message) => toHex(crc.append(message))).join('\n');

async function distanceRows(page) {
  await page.click('text=Table of distances');
  return texts(page, '#distance-rows tr');
}

test('text has its CRC in hex, decimal and base64, and a button copies it', async () => {
  const page = await open('checksum', { permissions: ['clipboard-read', 'clipboard-write'] });
  expect(await forms(page)).toEqual(['cbf43926', '3421780262', 'y/Q5Jg==']);

  await page.fill('#sum-text', 'naïve 😀\n');
  const expected = zlib.crc32('naïve 😀\n');
  expect((await forms(page))[1]).toBe(String(expected));
  await page.getByRole('button', { name: 'Copy decimal' }).click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(String(expected));
});

test('hex is read as people paste it, and bad hex gets an error in place of a result', async () => {
  const page = await open('checksum');
  await choose(page, 'Hex');
  await page.selectOption('#sum-model', 'CRC-16/MODBUS');
  for (const hex of ['0103020184', '01:03:02:01:84', '{ 0x01, 0x03, 0x02, 0x01, 0x84 }', '\\x01\\x03\\x02\\x01\\x84']) {
    await page.fill('#sum-hex', hex);
    expect((await forms(page))[0], hex).toBe('b7b9');
  }
  for (const [hex, error] of [
    ['01 0g', '"g" is not a hex digit'],
    ['1 2', 'each byte takes two'],
    ['0x', 'no hex digits follow'],
  ]) {
    await page.fill('#sum-hex', hex);
    expect(await errorOf(page, '#sum-hex')).toContain(error);
    expect(await forms(page)).toEqual([]);
  }
  await page.fill('#sum-hex', '');
  expect(await errorOf(page, '#sum-hex')).toBeNull();
  expect((await forms(page))[0]).toBe('ffff');
});

test('custom parameters make a model, and wrong ones are refused beside their field', async () => {
  const page = await open('checksum');
  await page.selectOption('#sum-model', 'Custom parameters');
  await page.fill('#sum-custom', 'width=16 poly=0x1021 init=0xffff check=0x29b1 residue=0x0000 name="CRC-16/IBM-3740"');
  expect((await forms(page))[0]).toBe('29b1');
  for (const [line, error] of [
    ['width=8 poly=0x1021', 'poly'],
    ['width=8 poly=7 refin=1', 'true or false'],
    ['width=8', 'needs width and poly'],
  ]) {
    await page.fill('#sum-custom', line);
    expect(await errorOf(page, '#sum-custom')).toContain(error);
    expect(await forms(page)).toEqual([]);
  }
});

test('the catalogue gives every check value, and is searched by name, alias and value', async () => {
  const page = await open('checksum');
  await choose(page, 'Catalogue');
  const values = await texts(page, '#sum-rows code');
  expect(values.map((hex) => BigInt(`0x${hex}`))).toEqual(crcCatalogue.map(({ check }) => BigInt(check)));

  for (const [search, name] of [
    ['modbus', 'CRC-16/MODBUS'],
    ['castagnoli', 'CRC-32/ISCSI'],
    ['0xCBF43926', 'CRC-32/ISO-HDLC'],
  ]) {
    await page.fill('#sum-search', search);
    expect(await texts(page, '#sum-rows th')).toEqual([expect.stringContaining(name)]);
  }
  await page.fill('#sum-search', 'no such model');
  expect(await texts(page, '#sum-count')).toEqual([`0 of ${crcCatalogue.length} models`]);
});

test('a file of several pieces, and an empty one, have the CRCs that zlib gives', async () => {
  const page = await open('checksum');
  await choose(page, 'File');
  for (const bytes of [randomBytes(3 * 2 ** 20 + 17), new Uint8Array(0)]) {
    await page.setInputFiles('#sum-file', upload('data.bin', bytes));
    expect((await forms(page))[1]).toBe(String(zlib.crc32(bytes)));
  }
});

test('a file can be dropped, but not two at once', async () => {
  const page = await open('checksum');
  await choose(page, 'File');
  const drop = async (contents) => {
    const dataTransfer = await page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const content of all) transfer.items.add(new File([content], 'dropped.txt'));
      return transfer;
    }, contents);
    await page.dispatchEvent('#sum-file', 'drop', { dataTransfer });
  };
  await drop(['dropped']);
  expect((await forms(page))[1]).toBe(String(zlib.crc32('dropped')));
  await drop(['one', 'two']);
  expect(await errorOf(page, '#sum-file')).toBe('Drop one file at a time.');
});

test('Cancel ends the worker that is reading a huge file, and leaves no result', async () => {
  const path = join(scratchFolder(), 'huge.bin');
  writeFileSync(path, '');
  truncateSync(path, 5 * 2 ** 30);
  const page = await open('checksum');
  await choose(page, 'Catalogue');
  await settled(page);
  await choose(page, 'File');
  await page.setInputFiles('#sum-file', path);
  await page.locator('#sum-status progress[value]').waitFor();

  const ended = Promise.race(page.workers().map((worker) => new Promise((resolve) => worker.once('close', resolve))));
  await page.getByRole('button', { name: 'Cancel' }).click();
  await ended;
  expect(await texts(page, '#sum-status')).toEqual(['Cancelled. Run again']);
  expect(await texts(page, '#sum-rows tr')).toEqual([]);

  await page.getByRole('button', { name: 'Run again' }).click();
  await page.locator('#sum-status progress[value]').waitFor();
  await choose(page, 'Text');
  expect(await texts(page, '#sum-rows code')).toContain('cbf43926');
});

test('pasted frames are identified, and their CRC is charted', async () => {
  const page = await open('checksum');
  const frames = framesOf(createCrc('CRC-16/MODBUS'), ['first', 'second', 'third']);
  await page.fill('#identify-frames', `# a capture\n${frames}\n`);
  expect(await texts(page, '.matches li')).toEqual([expect.stringMatching(/^CRC-16\/MODBUS, sent low byte first/)]);
  expect(await texts(page, '#distance-model')).toEqual(['CRC-16/MODBUS']);
  expect(await distanceRows(page)).toEqual(['4 1 to 32,751', '2 32,752 and up']);

  await page.fill('#identify-frames', frames.split('\n')[0]);
  expect((await texts(page, '.matches li'))[0]).toContain('could match by chance');
  await page.fill('#identify-frames', `${frames}\nxyz`);
  expect(await errorOf(page, '#identify-frames')).toMatch(/^line 4: /);
  expect(await texts(page, '.matches li')).toEqual([]);
});

test('a CRC outside the catalogue is recovered, and can then be used', async () => {
  const page = await open('checksum');
  const device = createCrc({ width: 16, poly: 0x2f15, init: 0x1234 });
  await page.fill('#identify-frames', framesOf(device, ['left']));
  expect(await texts(page, '#identify-output .verdict.bad')).toEqual([expect.stringMatching(/too few/i)]);

  await page.fill('#identify-frames', framesOf(device, ['left', 'down', 'stop', 'exit', 'undo', 'right']));
  await settled(page);
  await page.getByRole('button', { name: /^Use / }).first().click();
  expect((await forms(page))[1]).toBe(String(device.compute('123456789')));
});

test('a CRC is found behind a header, a damaged frame is named, and the command that is shown works', async () => {
  const page = await open('checksum');
  const messages = ['one', 'three', 'seven', 'eleven', 'thirteen', 'twenty', 'forty-two', 'ninety'];
  const lines = framesOf(createCrc('CRC-32C'), messages)
    .split('\n')
    .map((frame, i) => `7e 0${i} ${frame}`);
  await page.fill('#identify-frames', lines.with(2, `${lines[2]} 55`).join('\n'));
  const [answer] = await texts(page, '.matches li');
  expect(answer).toMatch(/^CRC-32\/ISCSI.* covers all before it but the first 2 bytes.* not fit line 3/);
  const [, shown] = await texts(page, '.matches li code');
  expect(answer).toContain(`This prints ${cyclic(shown.split(' ').slice(1)).stdout.trim()},`);
});

test('the chosen model is shown as C and as Verilog, each with a copy button', async () => {
  const page = await open('checksum', { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.selectOption('#sum-model', 'CRC-16/MODBUS');
  await page.fill('#generate-name', 'sum');
  await page.selectOption('#generate-algorithm', 'nibble');
  await page.fill('#generate-width', '32');
  await settled(page);
  const copied = async (language) => {
    await page.getByRole('button', { name: `Copy the ${language}`, exact: true }).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied('C')).toBe(generateC('modbus', { name: 'sum', algorithm: 'nibble' }));
  expect(await copied('Verilog')).toBe(generateVerilog('modbus', { name: 'sum', dataWidth: 32 }));

  await page.fill('#generate-name', 'wire');
  expect(await texts(page, '#verilog-status, #verilog-code')).toEqual([expect.stringContaining('no keyword')]);
  expect(await texts(page, '#c-code')).toEqual([expect.stringContaining('wire_update')]);
});

test("the distances of CRC-32 are Koopman's", async () => {
  const page = await open('checksum');
  expect((await distanceRows(page)).slice(-7)).toEqual([
    '8 58 to 91',
    '7 92 to 171',
    '6 172 to 268',
    '5 269 to 2,974',
    '4 2,975 to 91,607',
    '3 91,608 to 4,294,967,263',
    '2 4,294,967,264 and up',
  ]);
  expect(await texts(page, '#distance-bounds')).toEqual([]);
});

test('a distance that the search could not settle is marked as a bound', async () => {
  const page = await open('checksum');
  await page.click('text=Table of distances');
  await page.selectOption('#sum-model', 'CRC-64/NVME');
  await page.locator('#distance-rows th', { hasText: 'at least 4' }).waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect((await texts(page, '#distance-rows tr')).at(-1)).toMatch(/^at least 3 [\d,]+ and up$/);
  expect(await texts(page, '#distance-bounds')).toHaveLength(1);
});

test('a capture that is read as bits is said to be', async () => {
  const page = await open('checksum');
  await page.fill('#identify-frames', '1100000011111111');
  expect(await texts(page, '#identify-output .hint')).toEqual([expect.stringMatching(/read as bits/i)]);
});

test('the panel that identifies reads a log of CAN and text, and marks the parts of a frame', async () => {
  const page = await open('checksum');
  const crc = createCrc('CRC-16/MODBUS');
  const messages = ['<b>1', 'T=215', 'H=4', 'T=9;H=33'];
  const hex = (text) => Buffer.from(crc.append(text)).toString('hex');
  await page.fill('#identify-frames', [...messages.map((text) => `can0 1A4#${hex(text)}`), 'can0 200#00'].join('\n'));
  expect((await texts(page, '#identify-output'))[0]).toMatch(/ID 1A4: CRC-16\/MODBUS.*ID 200: fewer than/);

  await page.check('#identify-text');
  await page.fill(
    '#identify-frames',
    messages.map((text) => `${text.padEnd(5, '!')}*${crc.compute(text.padEnd(5, '!')).toString(16)}`).join('\n'),
  );
  expect((await texts(page, '#identify-output pre'))[0]).toMatch(/^<b>1! \* \w+ message separator CRC$/);
});

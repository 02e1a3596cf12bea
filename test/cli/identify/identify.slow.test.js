import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCrc, polynomial } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { toHex } from '../../support/bytes.js';
import { cyclic, scratchFolder } from '../../support/cli.js';

const framesOf = (model, texts = ['left', 'down', 'stop', 'open', 'right']) =>
  texts.map((text) => toHex(createCrc(model).append(text)));
const MODBUS = framesOf('CRC-16/MODBUS');
const CUSTOM = framesOf({ width: 16, poly: 0x2f15, init: 0x1234 });
const MODBUS_LINE = /^width=16 poly=0x8005 .* name="CRC-16\/MODBUS"\n$/;

test('a model of the catalogue is named, with its byte order', () => {
  const { status, stdout, stderr } = cyclic(['identify', ...MODBUS]);
  expect(status).toBe(0);
  expect(stderr).toContain('cyclic: the match is CRC-16/MODBUS, sent low byte first (little-endian)\n');
  expect(stderr).not.toContain('warning');
  expect(stdout).toMatch(MODBUS_LINE);
});

test('an unknown model is recovered as a line that cyclic crc takes', () => {
  const { stdout } = cyclic(['identify', ...CUSTOM]);
  expect(cyclic(['crc', '-m', stdout, '--text', 'left']).stdout).toBe(`${CUSTOM[0].slice(-4)}\n`);
});

test('an 8-bit model does not hide a wider one of which it is a factor', () => {
  // The product of the polynomials 0x107, which is CRC-8/SMBUS, and 0x12d.
  const { stdout } = cyclic(['identify', ...framesOf({ width: 16, poly: 0x2ac3 })]);
  expect(stdout).toMatch(/^width=16 poly=0x2ac3 .*\n.*"CRC-8\/SMBUS"\n$/);
});

test('nor does a 16-bit model', () => {
  // The product of the polynomials 0x11021, which is CRC-16/XMODEM, and 0x12d.
  const poly = Number.parseInt(polynomial(0x11021).mul(0x12d).coefficients.slice(0, 24).reverse().join(''), 2);
  const { stdout } = cyclic(['identify', ...framesOf({ width: 24, poly })]);
  expect(stdout).toMatch(/^width=24 .*\n.*"CRC-16\/XMODEM"\n$/);
});

test('a wider model that the frames do not prove is a warning', () => {
  const frames = framesOf({ width: 16, poly: 0x2ac3 }, ['left', 'down', 'stop']);
  const { stdout, stderr } = cyclic(['identify', ...frames]);
  expect(stdout).toMatch(/^width=8 .*"CRC-8\/SMBUS"\n$/);
  expect(stderr).toContain('a wider CRC fits too');
});

test('frames come from a pipe in the forms that people paste', () => {
  const bytes = MODBUS.map((frame) => frame.match(/../g));
  const lines = [
    '# capture',
    `${bytes[0].join(' ').toUpperCase()}  // first`,
    '',
    `{ ${bytes[1].map((byte) => `0x${byte}`).join(', ')} },`,
    '; note',
    `"${bytes[2].join(':')}"`,
    `\\x${bytes[3].join('\\x')}`,
  ];
  expect(cyclic(['identify'], { input: lines.join('\r\n') }).stdout).toMatch(MODBUS_LINE);
});

test('frames come from a UTF-16 file', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'capture'), `\ufeff${MODBUS.join('\r\n')}`, 'utf16le');
  expect(cyclic(['identify', 'capture'], { cwd }).stdout).toMatch(MODBUS_LINE);
});

test('bytes without quotes are one frame, which could match by chance', () => {
  const { status, stdout, stderr } = cyclic(['identify', ...'01 03 02 01 84 b9 b7'.split(' ')]);
  expect([status, stdout.match(/name=".*"/g)]).toEqual([0, ['name="CRC-16/MODBUS"', 'name="CRC-8/ROHC"']]);
  expect(stderr).toContain('by chance');
});

test('a repeated frame is no more evidence', () => {
  expect(cyclic(['identify', MODBUS[0], MODBUS[0], MODBUS[0]]).stderr).toContain('by chance');
});

test('--json gives each match with its source and its warnings', () => {
  const { stdout, stderr } = cyclic(['identify', '--json', '--width', '16', ...CUSTOM.slice(0, 4)]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject([
    {
      model: { width: 16, poly: '0x2f15' },
      line: expect.stringContaining('poly=0x2f15'),
      byteOrder: 'big',
      source: 'recovered',
      warnings: [expect.stringContaining('length 5')],
    },
  ]);
});

test('a delimiter is pointed out where the frames are too few to prove it one', () => {
  expect(cyclic(['identify', ...CUSTOM.slice(2).map((frame) => `${frame}7e`)]).stderr).toContain('ends in 0x7e');
});

test.each([
  ['no CRC fits', [...MODBUS, ...CUSTOM], '', 1, /no CRC fits the frames/],
  ['no CRC of the width fits', ['--width', '24', ...MODBUS], '', 1, /no CRC fits the frames/],
  ['the width is past recovery', ['--width', '82', ...MODBUS], '', 1, /only widths 3 to 64 can be recovered/],
  ['there are too few frames', [CUSTOM[0]], '', 1, /too few/],
  [
    'too many models fit',
    ['--width', '16', ...framesOf({ width: 16, poly: 0x2f15 }, ['north by northwest', 'south by southeast'])],
    '',
    1,
    /others fit/,
  ],
  ['two frames leave the width open', ['a1100017c2eb72', 'a11000e905e01b'], '', 1, /too few/],
  ['the input is empty', [], '\n', 1, /no frames found/],
  ['a line is not hex', ['-'], '0102\n01zz\n', 1, /standard input, line 2: "z" is not a hex digit/],
  ['a file is missing', ['missing.txt'], '', 1, /missing.txt: no such file/],
  ['an argument is not hex', ['0\n01'], '', 2, /odd number of hex digits/],
  ['the width is out of range', ['--width', '0', ...MODBUS], '', 2, /--width must be/],
])('it fails in one line where %s', (_, args, input, expected, message) => {
  const { status, stdout, stderr } = cyclic(['identify', ...args], { input });
  expect([status, stdout, stderr.split('\n').length]).toEqual([expected, '', 2]);
  expect(stderr).toMatch(message);
});

test('a name that is both a file and hex is not guessed at', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'cafe'), MODBUS.join('\n'));
  expect(cyclic(['identify', 'cafe'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('./cafe') });
});

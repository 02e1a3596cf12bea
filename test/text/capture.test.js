import { expect, test } from 'vitest';
import { parseCapture } from '../../build/lib/text/capture.js';
import { toHex } from '../support/bytes.js';

const read = (...lines) => parseCapture(lines).frames.map(({ data, bits, line }) => `${line} ${bits} ${toHex(data)}`);

test.each([
  ['c0 ff ee', '1 24 c0ffee'],
  ['{ 0xc0, 0xff }', '1 16 c0ff'],
  ['[01][03]', '1 16 0103'],
  ['{36}', '1 8 36'],
  ['{01}{03}', '1 16 0103'],
  ['{36}c0ffee123', '1 36 c0ffee1230'],
  ['{36}0xC0FFEE123,', '1 36 c0ffee1230'],
  ['{33} c0 ff ee 12 80', '1 33 c0ffee1280'],
  ['[00] {16} c0 ff', '1 16 c0ff'],
  ['[12] { 9} c0 80      : 11000000 1', '1 9 c080'],
  ['{16} c0:ff # a note', '1 16 c0ff'],
  ['codes     : {12}c0f', '1 12 c0f0'],
  ['codes : {12}c0f   mod : ASK', '1 12 c0f0'],
  ['2026-01-02 12:00:00,,door,1,{12}c0f,{0},ASK,433.9', '1 12 c0f0'],
  ['c0ffe', '1 20 c0ffe0'],
  ['0xc0ffe,', '1 20 c0ffe0'],
  ['c0 ff e [door, @1.5s]', '1 20 c0ffe0'],
  ['[12:30:45] c0 ff', '1 16 c0ff'],
  ['[7] c0 ff', '1 16 c0ff'],
  ['01 03 [c4 0b]', '1 32 0103c40b'],
  ['[c0:ff]', '1 16 c0ff'],
  ['1A4#c0ff', '1 16 c0ff'],
  ['(1700000000.100000) vcan0 18FEF100#C0FF R', '1 16 c0ff'],
  ['(1700000000.100000) can0 1A4##1C0FF', '1 16 c0ff'],
  ['  can0  1A4   [2]  C0 23', '1 16 c023'],
  [" (2026-01-02 12:00:00.000100)  can0  RX - -  1A4  [02]  23 30   '#0'", '1 16 2330'],
  ['c0ffee#first', '1 24 c0ffee'],
  ['11000000 11111111 111', '1 19 c0ffe0'],
  ['0x1100000011111111', '1 64 1100000011111111'],
  ['11 00 00 00 11 11 11 11', '1 64 1100000011111111'],
  ['0000000000000000', '1 64 0000000000000000'],
  ['01000101', '1 32 01000101'],
  ['0000 c0ff', '1 32 0000c0ff'],
  ['0010  c0 ff', '1 32 0010c0ff'],
  ['{"time" : "12:00", "codes" : ["{12}c0f"], "mod" : "ASK"}', '1 12 c0f0'],
])('%s is one frame', (line, frame) => {
  expect(read(line)).toEqual([frame]);
});

test('a line may hold several rows, and an empty row is no frame', () => {
  expect(read('', 'codes : {8}c0, {0}0, {4}e', '[03] { 0}     : ')).toEqual(['2 8 c0', '2 4 e0']);
});

test('the words of a log are passed over, and their lines are listed', () => {
  const lines = ['bitbuffer:: Number of rows: 2', '[00] {8} c0', '# a note', 'model : Door', '[01] {8} ee'];
  expect(parseCapture(lines)).toMatchObject({ frames: [{ line: 2 }, { line: 5 }], skipped: [1, 4] });
});

test('numbers in brackets are all notes if one is, and a line of notes is listed', () => {
  const lines = ['[first try]', '[9] c0', '[10] ee'];
  expect([read(...lines), parseCapture(lines).skipped]).toEqual([['2 8 c0', '3 8 ee'], [1]]);
});

test('frames of CAN keep their IDs and buses, and remote requests are passed over', () => {
  const { frames, skipped } = parseCapture([
    'can0 1a4#01',
    'can0 1A4#R',
    'can1  1A4  [1]  02',
    'can1  1A4  [1]  remote request',
  ]);
  expect([frames.map(({ id }) => id), skipped]).toEqual([
    ['1A4 on can0', '1A4 on can1'],
    [2, 4],
  ]);
});

test('a date in a log is no frame', () => {
  expect(parseCapture(['2026-01-02 12:00:00', '{8}c0', 'ee'])).toMatchObject({
    frames: [{ line: 2 }, { line: 3 }],
    skipped: [1],
  });
});

test('digits are bits only if all of them can be, and that is said', () => {
  expect(read('1100000011111111', '', '101')).toEqual(['1 16 c0ff', '3 3 a0']);
  expect(parseCapture(['1100000011111111']).notice).toContain('read as bits');
  expect(read('1100000011111111', '12')).toEqual(['1 64 1100000011111111', '2 8 12']);
});

test.each([
  [
    'xxd',
    '00000000: 0123 7b38 7d61 2f2f 207c ff00 0102 0304  .#{8}a// |......',
    '00000010: 6162                                     ab',
  ],
  [
    'hexdump -C',
    '00000000  01 23 7b 38 7d 61 2f 2f  20 7c ff 00 01 02 03 04  |.#{8}a// |......|',
    '00000010  61 62                                             |ab|',
    '00000012',
  ],
  ['od', '000000 01 23 7b 38 7d 61 2f 2f 20 7c ff 00 01 02 03 04', '000010 61 62', '000012'],
  ['Wireshark', '0000   01 23 7b 38 7d 61 2f 2f 20 7c ff 00 01 02 03 04', '0010   61 62', ''],
  ['tshark', '0000  01 23 7b 38 7d 61 2f 2f  20 7c ff 00 01 02 03 04   .#{8}a//  |......', '0010  61 62   ab'],
])('a dump by %s has a frame from each offset 0', (_, ...dump) => {
  const frame = '144 01237b387d612f2f207cff00010203046162';
  expect(read(...dump, '# the next', ...dump)).toEqual([`1 ${frame}`, `${dump.length + 2} ${frame}`]);
  expect(parseCapture(dump).notice).toContain('hex dump');
});

test('a dump that leaves lines out is refused', () => {
  expect(() => parseCapture(['00000000  61 62  |ab|', '*', '00000006  61 62  |ab|'])).toThrow(RangeError);
});

test.each([
  ['$T=215;H=4*1F0C', /line 2: .* give --text/],
  ['0x12, 0x3', /line 2: "0x3" has an odd number/],
  ['1 3 0 a', /line 2: "1" has an odd number/],
  ['[10, 20, 3]', /line 2: "3" has an odd number/],
  ['can0  1A4   [3]  01 02', /line 2: \[3\] calls for 3 bytes; received 2/],
  ['12:00:00.125 c0 ff', /line 2: .* without times, labels or other columns/],
  ['model : Door', /line 2: "m" is not a hex digit/],
  ['{36}c0ffee12', /line 2: \{36\} calls for 9 hex digits; received 8/],
  ['{16} c0 ff ee', /line 2: \{16\} calls for 4 hex digits; received 6/],
  ['[00] {16}', /line 2: \{16\} calls for 4 hex digits; received 0/],
  ['{16} c0 fg', /line 2: "g" is not a hex digit/],
  ['{16} c 0f f', /line 2: "c" has an odd number/],
])('%s is refused by its line', (line, message) => {
  expect(() => parseCapture(['c0ff', line])).toThrow(message);
});

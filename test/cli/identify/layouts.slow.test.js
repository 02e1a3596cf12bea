// Each case is a search through the layouts, in a process that starts cold.
import { expect, test } from 'vitest';
import { capture, DEVICE, identify, run } from './captures.js';

test.each([
  ['CRC-16/MODBUS', {}, 'the last 2 bytes, and covers all before it'],
  [
    'CRC-16/KERMIT',
    { headerBits: 8, trailerBits: 16 },
    'the 2 bytes before the last 2 bytes, and covers all before it but the first byte',
  ],
  ['CRC-8/SAE-J1850', { crcFirst: true }, 'the first byte, and covers all after it'],
  [
    'CRC-64/XZ',
    { crcFirst: true, headerBits: 24, trailerBits: 8 },
    'the 8 bytes after the first 3 bytes, and covers all after it but the last byte',
  ],
  [
    'CRC-32/MPEG-2',
    { swap: 4 },
    'the last 4 bytes, and covers all before it, as 32-bit words with their bytes reversed',
  ],
  [
    'CRC-16/ARC',
    { headerBits: 3, trailerBits: 1 },
    'the 2 bytes before the last bit, and covers all before it but the first 3 bits',
  ],
  ['CRC-15/CAN', { serial: true }, 'the last 15 bits, and covers all before it, bit by bit as written'],
  ['CRC-5/USB', { serial: true }, 'the last 5 bits, and covers all before it, bit by bit as written'],
  ['CRC-12/UMTS', { serial: true }, 'the last 12 bits, and covers all before it, bit by bit as written'],
  [
    'CRC-16/USB',
    { swap: 2, crcFirst: true },
    'the first 2 bytes, and covers all after it, as 16-bit words with their bytes reversed',
  ],
  [DEVICE, { trailerBits: 8, constant: true }, 'the 2 bytes before the last byte, and covers all before it'],
])('%j in the layout %j is described, with a command that reproduces a frame', (model, layout, words) => {
  const { status, stdout, stderr } = identify(capture(model, layout));
  expect([status, stdout]).toEqual([0, expect.stringContaining(model.poly ? 'poly=0x2f15' : `"${model}"`)]);
  expect(stderr).toContain(`the CRC is ${words}\n`);
  const [, value, command] = /this prints (\w+), the CRC of line 1.*?: (.*)/.exec(stderr);
  expect(run(command)).toBe(`${value}\n`);
});

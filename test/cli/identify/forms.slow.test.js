// Captures that are more than a list of frames: logs of a CAN bus, and text.
import { createCrc } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { toHex } from '../../support/bytes.js';
import { cyclic } from '../../support/cli.js';
import { randomBytes, randomSource } from '../../support/random.js';

const identify = (lines, ...options) => cyclic(['identify', ...options], { input: lines.join('\n') });
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function expectCommandWorks({ example }) {
  expect(cyclic(example.command.split(' ').slice(1)).stdout).toBe(`${example.prints}\n`);
}

test('the IDs of a bus are searched apart, and only none with a CRC is a failure', () => {
  const e2e = (data) => [
    ...createCrc('CRC-16/IBM-3740')
      .append([...data, 0x34, 0x12])
      .subarray(8)
      .reverse(),
    ...data,
  ];
  const kinds = {
    '1A4': (i) => createCrc('CRC-8/SAE-J1850').append(randomBytes(7, i)),
    '2B0': (i) => Uint8Array.from(e2e(randomBytes(6, i))),
    300: (i) => randomBytes(8, i),
    400: () => randomBytes(8),
  };
  const log = (ids) => times(10, (i) => ids.map((id) => `(1.${i}) can0 ${id}#${toHex(kinds[id](i))}`)).flat();
  const { status, stdout, stderr } = identify(log(Object.keys(kinds)), '--json');
  const [first, second] = JSON.parse(stdout);
  expect([status, first, second]).toMatchObject([
    0,
    { id: '1A4', model: { name: 'CRC-8/SAE-J1850' }, damaged: [] },
    { id: '2B0', model: { name: 'CRC-16/IBM-3740' }, description: expect.stringContaining('unsent bytes 34 12') },
  ]);
  expectCommandWorks(second);
  expect(stderr).toMatch(/ID 300: no CRC fits.*\n.*ID 400: fewer than 4/);
  expect(identify(log(['300', '400'])).status).toBe(1);
});

const modbus = (text, digits = 4) => createCrc('CRC-16/MODBUS').compute(text).toString(16).padStart(digits, '0');

test.each([
  ['between $ and *', (text) => `$${text}*${modbus(text).toUpperCase()}`, 'but the first byte and the "*"'],
  ['with a separator that it covers', (text) => `${text},${modbus(`${text},`)}`, 'covers all before it'],
  ['right after digits', (text) => text + modbus(text), 'covers all before it'],
  ['without leading zeros, and before a closing mark', (text) => `#${text} CRC=${modbus(text, 1)}>`, 'the " CRC="'],
])('text has its CRC %s', (_, lineOf, ending) => {
  const random = randomSource(3);
  const lines = times(12, (i) => lineOf(`T=${random(2000)};H=${i}`));
  const [match] = JSON.parse(identify(lines, '--text', '--json').stdout);
  expect([match.model.name, match.description.slice(-ending.length)]).toEqual(['CRC-16/MODBUS', ending]);
  expectCommandWorks(match);
});

test('text in another encoding keeps its bytes', () => {
  const lines = times(6, (i) => Buffer.from(`${i ** 5}°C;`, 'latin1')).map(
    (bytes) => `${bytes.toString('latin1')}${modbus(bytes)}`,
  );
  expect(cyclic(['identify', '--text'], { input: Buffer.from(lines.join('\r\n'), 'latin1') }).stdout).toContain(
    'MODBUS',
  );
});

test('a remark among the lines counts as damage', () => {
  const lines = times(9, (i) => `V=${i ** 5}`).map((text) => `${text}*${modbus(text)}`);
  const [match] = JSON.parse(identify(['Device started', ...lines, 'OK'], '--text', '--json').stdout);
  expect([match.model.name, match.damaged]).toEqual(['CRC-16/MODBUS', ['line 1', 'line 11']]);
});

test('the parts of a line of text are marked, and stay text', () => {
  const lines = times(5, (i) => `\x1b[${i}m${'x'.repeat(i)}`).map((text) => `$${text}*${modbus(text)}`);
  expect(identify(lines, '--text').stderr).toContain(`
cyclic:     line 1:  $       \\x1b[0m  *          ${lines[0].slice(-4)}
cyclic:              header  message  separator  CRC
`);
});

test('text with no CRC fails, and one with a sum names it', () => {
  expect(identify(['ten', 'two'], '--text')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('must end in'),
  });
  const sum = (text) => (Buffer.from(text).reduce((a, b) => a + b) & 255).toString(16).padStart(2, '0');
  const lines = times(8, (i) => `V=${i ** 5}`).map((text) => `${text}*${sum(text)}`);
  expect(identify(lines, '--text')).toMatchObject({ status: 1, stderr: expect.stringContaining('the sum of all') });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { damage } from '../../analysis/identify/captures.js';
import { toHex } from '../../support/bytes.js';
import { cyclic, inShell, scratchFolder } from '../../support/cli.js';
import { asText, capture, DEVICE, identify, run } from './captures.js';

test('a message too long to spell is reproduced from a file', () => {
  const frames = capture('CRC-32', { headerBits: 16 }, [24_000, 24_000]);
  const [{ example }] = JSON.parse(identify(frames, '--json').stdout);
  expect(example.where).toBe('FILE holds its bytes 2 to 3001, counted from 0');
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'FILE'), frames[0].data.subarray(2, 3002));
  expect(run(example.command, cwd)).toContain(example.prints);
});

test('a second account of the same frames stays off standard output', () => {
  const { stdout, stderr } = identify(
    capture('CRC-16/KERMIT', { headerBits: 8, constant: true }, [32, 32, 32, 32, 40]),
  );
  expect(stdout).toMatch(/^width=16 poly=0x1021 [^"\n]*\n$/);
  expect(stderr).toMatch(/match 2 is CRC-16\/KERMIT.*\n.*but the first byte/);
});

test('rows are read as rtl_433 prints them, and a damaged one is named by its line', () => {
  const frames = capture('CRC-8/NRSC-5', {}, Array(7).fill(32));
  const rows = frames
    .with(3, damage(frames[3]))
    .map(({ data }, i) => `[0${i}] {40} ${toHex(data).match(/../g).join(' ')}`);
  const { status, stdout, stderr } = cyclic(['identify'], {
    input: `bitbuffer:: Number of rows: 7\n\n${rows.join('\n')}`,
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining('CRC-8/NRSC-5')]);
  expect(stderr).toContain('no frame in line 1; passed over');
  expect(stderr).toContain('it fits every frame but line 6, which may be damaged');
});

test('frames in binary are read as bits, from a pipe and as arguments', () => {
  const octets = ({ data }) => Array.from(data, (byte) => byte.toString(2).padStart(8, '0'));
  const frames = capture('CRC-32').map(octets);
  const lines = frames.map((frame) => frame.join(''));
  const runs = [
    cyclic(['identify'], { input: lines.join('\n') }),
    cyclic(['identify', ...lines]),
    cyclic(['identify', ...frames[0]]),
  ];
  for (const { stdout, stderr } of runs) {
    expect(stdout).toContain('CRC-32/ISO-HDLC');
    expect(stderr).toContain('read as bits');
  }
});

test('a CRC that is just an XOR is called one', () => {
  expect(identify(capture({ width: 8, poly: 1 })).stderr).toContain('is just an XOR of the bytes');
});

test('a row without quotes is one frame', () => {
  const { stdout } = cyclic(['identify', ...'[00] {56} 01 03 02 01 84 b9 b7'.split(' ')]);
  expect(stdout).toContain('CRC-16/MODBUS');
});

test('--json gives the layout, the damaged frames among several inputs, and the example', () => {
  const [first, second, third, ...rest] = capture('CRC-32', { headerBits: 8 });
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.txt'), [...rest, damage(third)].map(asText).join('\n'));
  const { stdout } = cyclic(['identify', '--json', asText(first), asText(damage(second)), 'a.txt'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject([
    {
      layout: { headerBits: 8, trailerBits: 0, crcFirst: false, swap: 1, serial: false },
      description: 'the CRC is the last 4 bytes, and covers all before it but the first byte',
      damaged: ['argument 2', 'line 6 of a.txt'],
      example: {
        frame: 'argument 1',
        command: `cyclic crc -m CRC-32/ISO-HDLC --hex ${toHex(first.data.subarray(1, 5))}`,
        prints: toHex(first.data.slice(5).reverse()),
      },
    },
  ]);
});

test.each([
  ['--header 2 --trailer 3bits', { headerBits: 16, trailerBits: 3 }],
  ['--header 1byte --crc-first --swap 2', { headerBits: 8, crcFirst: true, swap: 2 }],
  ['--serial --header 4bits --trailer 4bits', { headerBits: 4, trailerBits: 4, serial: true }],
])('%s states a layout for recovery', (options, layout) => {
  const { stdout } = identify(capture(DEVICE, layout), '--json', ...options.split(' '));
  expect(JSON.parse(stdout)[0]).toMatchObject({ model: { poly: '0x2f15', init: '0x1234' }, layout });
});

test.each([
  ['--header 4b', /bytes, or of bits as in 12bits/],
  ['--trailer -1', /bytes, or of bits/],
  ['--swap 3', /2, 4 or 8/],
  ['--serial --swap 2', /cannot be used with/],
])('%s is a wrong command line', (options, message) => {
  expect(cyclic(['identify', ...options.split(' '), 'c0ffee'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test.each(['0102 0304', '--ecc 0102', '< /dev/null'])('identify --json %s fails even into a closed pipe', (rest) => {
  const { stderr } = inShell(`(sleep 0.2; "$@" identify --json ${rest}; echo "status $?" >&2) | true`);
  expect(stderr).toContain('status 1\n');
});

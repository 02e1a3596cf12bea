import { expect, test } from 'vitest';
import { cyclic } from '../../support/cli.js';

test('the guarantees and the distances are given in words', () => {
  const { status, stdout } = cyclic(['analyze', 'CRC-16/ARC', '--length', '64']);
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual([
    'CRC-16/ARC',
    'Polynomial  x^16 + x^15 + x^2 + 1',
    'Factors     (x + 1) (x^15 + x + 1)',
    'Period      32767',
    '',
    'At any length it detects:',
    '  every odd number of flipped bits',
    '  every burst of up to 16 bits',
    'It misses 1 in 32768 bursts of 17 bits, and 1 in 65536 longer ones.',
    '',
    'Distance  Always detects        Longest message, without its CRC',
    '4         up to 3 flipped bits  32751 bits (4093 bytes)',
    '',
    'With 64 bits of data the distance is 4:',
    '  every error of up to 3 bits is detected, and some of 4 bits are not',
    '',
  ]);
});

test('--json gives every distance, for a model line too', () => {
  const report = JSON.parse(cyclic(['analyze', 'width=8 poly=0x1d', '--length', '14', '--json']).stdout);
  // The lengths are in Philip Koopman's CRC tables (CC BY 4.0).
  expect(report).toMatchObject({
    model: { poly: '0x1d' },
    period: '255',
    detectsOddErrors: false,
    bursts: { alwaysDetected: 8, missedNext: 2 ** -7, missedLonger: 2 ** -8 },
    distances: [247, 13, 6].map((maxDataBits, i) => ({ distance: i + 3, maxDataBits, exact: true })),
    atLength: { dataBits: 14, distance: 3, exact: true },
  });
});

test('a polynomial that detects nothing is called so', () => {
  expect(cyclic(['analyze', 'width=8 poly=0']).stdout).toContain('detects no error');
});

test.each([[[]], [['CRC-99']], [['CRC-32', '--length', '0']], [['CRC-32', '--length', 'long']]])(
  'the arguments %j are a usage error, in one line',
  (args) => {
    const { status, stdout, stderr } = cyclic(['analyze', ...args]);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  },
);

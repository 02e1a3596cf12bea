// A bound comes only from a search that runs to its limit.
import { expect, test } from 'vitest';
import { cyclic } from '../../support/cli.js';

test('bounds are marked as bounds', () => {
  const { status, stdout } = cyclic(['analyze', 'CRC-64/GO-ISO', '--length', '1000000']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^3 .* more than 2\^53 bits\n4 .* at least \d+ bits/m);
  expect(stdout).toContain('the distance is at least 4');
});

// Captures as text, for the command to work on.
import { captureOf } from '../../analysis/identify/captures.js';
import { toHex } from '../../support/bytes.js';
import { cyclic, inShell } from '../../support/cli.js';
import { randomSource } from '../../support/random.js';

export const DEVICE = { width: 16, poly: 0x2f15, init: 0x1234 };
const BYTES = [32, 32, 32, 32, 64, 64, 96, 96];
export const capture = (model, layout, lengths = BYTES) => captureOf(randomSource(2), model, lengths, layout);
export const asText = ({ data, bits }) =>
  bits % 8 ? `{${bits}}${toHex(data).slice(0, Math.ceil(bits / 4))}` : toHex(data);
export const identify = (frames, ...options) =>
  cyclic(['identify', ...options], { input: frames.map(asText).join('\n') });
export const run = (command, cwd) => inShell(command.replace('cyclic', '"$@"'), cwd).stdout;

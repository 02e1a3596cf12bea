// The circuit drawings of docs/tour.md. Run `node scripts/figures.js` after a build to write them again.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  constantMultiplier,
  dividerCircuit,
  encoderCircuit,
  GF,
  golay,
  hamming,
  meggittCircuit,
  multiplierCircuit,
} from 'cyclic-codes';

const afterTick = (circuit, input, count) => circuit.toSvg({ tick: circuit.run(input).ticks[count - 1] });

export const folder = new URL('../docs/figures/', import.meta.url);

export const figures = {
  'multiplier.svg': multiplierCircuit('x^4 + x^3 + x^2 + 1').toSvg(),
  'divider.svg': afterTick(dividerCircuit('x^2 + x + 1'), [1, 0, 1, 1], 4),
  'encoder.svg': afterTick(encoderCircuit(hamming(3)), [1, 1, 0, 1], 2),
  'ternary-encoder.svg': afterTick(encoderCircuit(golay(GF(3))), [1, 0, 2, 0, 0, 1], 7),
  'meggitt.svg': afterTick(meggittCircuit(hamming(3)), [0, 0, 0, 1, 1, 1, 1], 11),
  'constant-multiplier.svg': constantMultiplier(3, GF(16)).toSvg(),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, svg] of Object.entries(figures)) writeFileSync(new URL(name, folder), svg);
}

// node bench/false-matches.js [COUNT]
//
// How often `findCrc` reports a CRC in seeded noise. It fails if that is one capture in a thousand, but for matches to
// the frames just as they stand that warn of chance, which are counted apart.
import { findCrc } from 'cyclic-codes';
import { randomBytes, randomSource } from '../test/support/random.js';

const count = Number(process.argv[2] ?? 3000);
const random = randomSource(1);
let [matched, warned] = [0, 0];
for (let i = 0; i < count; i++) {
  // Few and short frames are the likeliest to fit. Every other capture has several lengths, and every fourth odd bits.
  const bytes = 4 + random(9);
  const frames = Array.from({ length: 4 + random(5) }, () => {
    const data = randomBytes(bytes + (i % 2) * random(3), random(2 ** 31));
    return { data, bits: 8 * data.length - (i % 4 === 0 ? 4 : 0) };
  });
  const [match] = findCrc(frames).matches;
  if (!match) continue;
  // A search gives no model with this caveat.
  if (match.warnings.some((warning) => warning.startsWith('so few samples'))) warned++;
  else matched++;
  console.log(
    `capture ${i}, of ${frames.length} frames: ${match.model.name ?? `${match.model.width} bits`}`,
    match.warnings,
  );
}
console.log(`Of ${count} captures of noise, ${matched} matched, and ${warned} more as they stand, with a warning`);
if (1000 * matched >= count) process.exitCode = 1;

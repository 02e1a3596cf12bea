// node bench/false-matches.js [COUNT]
//
// How often `findCrc` reports a CRC in seeded noise. It fails if that is one capture in a thousand.
import { findCrc } from 'cyclic-codes';
import { randomBytes, randomSource } from '../test/support/random.js';

const count = Number(process.argv[2] ?? 3000);
const random = randomSource(1);
let matched = 0;
for (let i = 0; i < count; i++) {
  // Few and short frames are the likeliest to fit. Every other capture has several lengths, and every fourth odd bits.
  const bytes = 4 + random(9);
  const frames = Array.from({ length: 4 + random(5) }, () => {
    const data = randomBytes(bytes + (i % 2) * random(3), random(2 ** 31));
    return { data, bits: 8 * data.length - (i % 4 === 0 ? 4 : 0) };
  });
  const [match] = findCrc(frames).matches;
  if (!match) continue;
  matched++;
  console.log(
    `capture ${i}, of ${frames.length} frames: ${match.model.name ?? `${match.model.width} bits`}`,
    match.warnings,
  );
}
console.log(`${matched} of ${count} captures of noise matched`);
if (1000 * matched >= count) process.exitCode = 1;

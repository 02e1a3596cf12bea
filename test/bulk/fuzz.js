// Joins shard files that are damaged, cut, or lie with a sound checksum. It runs by itself, so that its memory shows.
import assert from 'node:assert/strict';
import { UncorrectableError } from 'cyclic-codes';
import { randomBytes, randomSource, seeded } from '../support/random.js';
import { join, PIECE, SHARD, seal, split } from './blobs.js';

const { seed, numRuns } = seeded(400);
const random = randomSource(seed);
const data = randomBytes(2 * SHARD + 5000);
const shards = await split(data, { dataShards: 2, parityShards: 2 });
const EDGES = [0, 1, 2, 3, 127, 128, 255];

const pieceOf = (file) => file.subarray(random(2) * PIECE).subarray(0, PIECE);

function lie(file, at, value) {
  const piece = pieceOf(file);
  if (at < piece.length && piece.length >= 36) seal(piece.fill(value, at, at + 1));
  return file;
}

const CHANGES = [
  (file) => file.subarray(0, random(file.length)),
  (file) => file.subarray(random(100)),
  (file) => file.fill(random(256), ...[random(file.length), random(file.length)].sort((a, b) => a - b)),
  (file) => Buffer.concat([pieceOf(file), file]),
  (file) => lie(file, 4 + random(28), EDGES[random(EDGES.length)]),
  (file) => lie(file, 36 + random(2000), random(256)),
];

const outcomes = { right: 0, refused: 0 };
for (let run = 0; run < numRuns; run++) {
  let files = shards.map((shard) => Buffer.from(shard));
  for (let changes = 1 + random(5); changes > 0; changes--) {
    const place = random(files.length);
    files[place] = CHANGES[random(CHANGES.length)](files[place]);
  }
  // The same lie in every file, such as a length of terabytes.
  const [at, value] = [4 + random(20), EDGES[random(EDGES.length)]];
  if (run % 4 === 0) files = files.map((file) => lie(file, at, value));
  const outcome = await join(files).catch((error) => error);
  if (!(outcome instanceof UncorrectableError)) assert.ok(outcome.equals?.(data), `run ${run}: ${outcome.stack}`);
  outcomes[outcome instanceof UncorrectableError ? 'refused' : 'right']++;
}
console.log(JSON.stringify({ ...outcomes, megabytes: process.memoryUsage.rss() / 1e6 }));

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createShardCodec, UncorrectableError } from 'cyclic-codes';
import { joinBlobs, splitBlob } from 'cyclic-codes/bulk';
import { describe, expect, test } from 'vitest';
import { DEADLINE } from '../support/cli.js';
import { expectSame } from '../support/codec.js';
import { randomBytes, randomPositions, randomSource, seeded } from '../support/random.js';
import { bytesOf, join, PIECE, SHARD, seal, split, splitByTheManual, watched } from './blobs.js';

const SHAPE = { dataShards: 3, parityShards: 2 };
const data = randomBytes(3 * SHARD * 9 + 1000);
const shards = await split(data, SHAPE);
const copies = () => shards.map((shard) => Buffer.from(shard));

test.each([
  [0, SHAPE, 0],
  [1, { dataShards: 1, parityShards: 1, matrix: 'zfec' }, 0],
  [3 * SHARD, SHAPE, 0],
  [3 * SHARD + 1, { ...SHAPE, matrix: 'cauchy' }, 0],
  [1000, { dataShards: 200, parityShards: 56 }, 0],
  [data.length, SHAPE, 2],
])('%i bytes at %j, on %i threads, give the files that the manual describes', async (length, shape, threads) => {
  const part = data.subarray(0, length);
  const files = await split(part, shape, { threads });
  expectSame(Buffer.concat(files), Buffer.concat(splitByTheManual(part, shape)));
  expectSame(await join(files.slice(shape.parityShards).reverse(), { threads }), part);
});

test('any damage that leaves k pieces of each stripe is repaired and reported, and any more is an error', async () => {
  const random = randomSource(seeded().seed);
  for (let run = 0; run < 20; run++) {
    const [files, expected] = [copies(), shards.map(() => [])];
    const fatal = run % 4 === 3 ? random(10) : -1;
    for (let stripe = 0; stripe < 10; stripe++) {
      for (const place of randomPositions(random, stripe === fatal ? 3 : random(3), 5)) {
        const piece = files[place].subarray(stripe * PIECE, (stripe + 1) * PIECE);
        piece[random(2) ? random(36) : random(piece.length)] ^= 1 << random(8);
        expected[place].push(stripe);
      }
    }
    const found = shards.map(() => []);
    const joining = join(files, { onDamage: ({ shard, pieces }) => found[shard].push(...pieces) });
    if (fatal >= 0) await expect(joining).rejects.toThrow(UncorrectableError);
    else expect([(await joining).equals(data), found]).toEqual([true, expected]);
  }
});

test('a file still counts if its start is overwritten, its end is cut off, or bytes follow it', async () => {
  const files = copies();
  files[0].fill(0, 0, 3 * PIECE);
  files[1] = files[1].fill(0, 0, 10).subarray(0, 5.5 * PIECE);
  files[2] = files[2].subarray(0, -1);
  files[3] = Buffer.concat([files[3], Buffer.alloc(3 * PIECE, 1)]);
  expectSame(await join(files), data);
});

test('two damaged copies of one file make up for each other', async () => {
  const [first, second] = [copies()[0].fill(0, 100, 200), copies()[0].fill(0, PIECE, PIECE + 100)];
  expectSame(await join([first, second, shards[1], shards[2]]), data);
});

test('a stretch that cannot be read loses only its pieces', async () => {
  const failing = (shard, place) =>
    watched(shard, (start, end) =>
      start <= place * PIECE && place * PIECE < end ? Promise.reject(new Error('EIO')) : undefined,
    )[0];
  expectSame(await bytesOf(joinBlobs(shards.map(failing))), data);
});

describe('other files', async () => {
  const edited = await split(Buffer.from(data).fill(0, 5 * 3 * SHARD, 5 * 3 * SHARD + 9), SHAPE);
  const [mirror] = await split(data.subarray(1), { dataShards: 1, parityShards: 1 });

  test('are passed over, and named', async () => {
    const strangers = [];
    const given = [edited[0], Buffer.alloc(0), mirror, data, ...shards.slice(1, 4), shards[1], edited[4]];
    expectSame(await join(given, { onDamage: ({ shard, isStranger }) => isStranger && strangers.push(shard) }), data);
    expect(strangers).toEqual([0, 1, 2, 3, 8]);
  });

  test('of another version never mix in, even with their ends cut off', async () => {
    const cut = edited.map((shard) => shard.subarray(0, -1));
    expectSame(await join([...cut, ...shards.slice(2)]), data);
    await expect(
      join([
        ...cut,
        ...copies()
          .slice(2)
          .map((shard) => shard.fill(0, 5 * PIECE, 6 * PIECE)),
      ]),
    ).rejects.toThrow('checksum');
  });

  test.each([
    [
      'a whole stranger beside too few shards',
      () => [mirror, ...shards.slice(3)],
      'too few shards: found 2 shards, and the data takes 3',
    ],
    ['as many of two versions', () => [...shards, ...edited], 'two files or versions, 5 of each'],
    ['nothing', () => [], 'no sound piece'],
    ['a later format', () => [seal(Buffer.from(shards[0].subarray(0, PIECE)).fill(2, 4, 5))], 'in format 2'],
  ])('%s is an error', (_, files, message) => expect(join(files())).rejects.toThrow(message));
});

test('damaged, cut and lying files give the right data or an UncorrectableError, in little memory', () => {
  const fuzzer = fileURLToPath(new URL('fuzz.js', import.meta.url));
  const { right, refused, megabytes } = JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=64', fuzzer], DEADLINE),
  );
  expect(right).toBeGreaterThan(20);
  expect(refused).toBeGreaterThan(20);
  expect(megabytes).toBeLessThan(300);
});

describe('the outputs', () => {
  function outputsWith(write) {
    const ends = [];
    const sinkOf = (place) => ({
      write: () => write(place),
      close: () => void ends.push('closed'),
      abort: () => void ends.push('aborted'),
    });
    return [Array.from({ length: 5 }, (_, place) => new WritableStream(sinkOf(place))), ends];
  }
  const splitTo = (outputs, options) => splitBlob(new Blob([data]), createShardCodec(SHAPE), outputs, options);

  test('are all closed', async () => {
    const [outputs, ends] = outputsWith(() => {});
    await splitTo(outputs);
    expect(ends).toEqual(Array(5).fill('closed'));
  });

  test('are all aborted if one fails', async () => {
    const [outputs, ends] = outputsWith((place) => (place === 2 ? Promise.reject(new Error('full')) : undefined));
    await expect(splitTo(outputs)).rejects.toThrow('full');
    await expect.poll(() => ends).toEqual(Array(4).fill('aborted'));
  });

  test('cannot hold up an abort', async () => {
    const controller = new AbortController();
    const [outputs, ends] = outputsWith((place) =>
      place === 4 ? new Promise(() => controller.abort('stop')) : undefined,
    );
    await expect(splitTo(outputs, { signal: controller.signal })).rejects.toBe('stop');
    await expect.poll(() => ends).toEqual(Array(4).fill('aborted'));
  });

  test('must be one free stream for each shard', async () => {
    const [outputs] = outputsWith(() => {});
    await expect(splitTo(outputs.slice(1))).rejects.toThrow('the length of outputs must be 5');
    await expect(splitTo([...outputs.slice(1), outputs[1]])).rejects.toThrow('outputs[4] must be a WritableStream');
    expect(outputs.some(({ locked }) => locked)).toBe(false);
  });
});

// The picture's job, without a page: where damage lands in the stream, and which pixels are marked.
import { expect, test } from 'vitest';
import { codecOf } from '../../demo/encode/codecs.ts';
import { noDamage } from '../../demo/encode/encoded-image.ts';
import { repairPicture } from '../../demo/encode/picture-job.ts';
import { randomBytes } from '../support/random.js';

const picture = randomBytes(3 * 1001);
const marked = (flags) => [...flags.keys()].filter((pixel) => flags[pixel]);

test.each([
  { family: 'rs', parameters: [255, 223], interleave: 1 },
  { family: 'rs', parameters: [60, 40], interleave: 11 },
  { family: 'bch', parameters: [255, 12], interleave: 37 },
])('$family at depth $interleave marks just the pixels of a failed block, in a short last frame', (choice) => {
  const codec = codecOf(choice);
  const bits = codec.code.field.order === 2 ? 1 : 8;
  const damage = noDamage();
  const { received: sent } = repairPicture({ choice, picture, damage });
  expect(sent.subarray(0, picture.length)).toEqual(picture);

  // The library says which block each symbol of the picture is in: the one whose syndrome it spoils.
  const flip = (bytes, symbol) => {
    bytes[(symbol * bits) >> 3] ^= bits === 1 ? 0x80 >> (symbol & 7) : 0x5a;
    return bytes;
  };
  const stream = codec.encode(picture);
  const blockOf = (symbol) => {
    const parity =
      Math.floor(symbol / (codec.code.k * choice.interleave)) * (codec.code.n - codec.code.k) * choice.interleave;
    return codec.findDamaged(flip(stream.slice(), symbol + parity))[0];
  };
  const symbols = Array.from({ length: (8 * picture.length) / bits }, (_, symbol) => symbol);
  const lastBlock = blockOf(symbols.at(-2));
  const ofBlock = symbols.filter((symbol) => blockOf(symbol) === lastBlock);
  for (const symbol of ofBlock.slice(0, codec.code.t + 1)) flip(damage.flipped, symbol);

  const result = repairPicture({ choice, picture, damage });
  expect(result.failedBlocks).toBe(1);
  expect(marked(result.failedPixels)).toEqual([...new Set(ofBlock.map((symbol) => Math.floor((symbol * bits) / 24)))]);
  expect(marked(result.misledPixels)).toEqual([]);
});

test('a pixel that a perfect code gets wrong is marked, although no block fails', () => {
  const damage = noDamage();
  damage.flipped[30] = 0xc0;
  const result = repairPicture({ choice: { family: 'hamming', parameters: [3], interleave: 1 }, picture, damage });
  expect(result.failedBlocks).toBe(0);
  expect(marked(result.misledPixels)).toEqual([10]);
});

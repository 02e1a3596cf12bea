// Lists of positions at the sizes where the engine's arrays and maps give out.
import { createCodec, reedSolomon } from 'cyclic-codes';
import { describe, expect, test } from 'vitest';
import { NumberList } from '../../build/lib/codec/number-list.js';

const LIMIT = 112_813_858;

test.each(['wasm', 'js'])('erasures on %s are refused past the limit on a list', (backend) => {
  const codec = createCodec(reedSolomon({ n: 20, k: 10 }), { interleave: 3, backend });
  const stream = codec.encode(new Uint8Array(3000));
  expect(() => codec.decode(stream, { erasures: new Uint8Array(LIMIT + 1) })).toThrow(`at most ${LIMIT} erasures`);
});

test('erasures may lie in more than 2^24 codewords', () => {
  const codec = createCodec(reedSolomon({ n: 2, k: 1 }), { interleave: 4096 });
  const data = new Uint8Array(2 ** 24 + 4096).fill(7);
  const received = codec.encode(data);
  const erasures = new Uint32Array(data.length);
  for (let i = 0; i < erasures.length; i++) erasures[i] = i + (i & ~4095);
  const lost = [erasures[0], erasures.at(-1)];
  for (const position of lost) received[position] = 0;
  const result = codec.decode(received, { erasures });
  expect([result.corrected, Buffer.compare(result.data, data)]).toEqual([lost, 0]);
});

describe('the list behind corrected and failed', () => {
  const offsets = new Uint32Array(2 ** 16).map((_, i) => i);
  function listOf(length, base) {
    const list = new NumberList('entries');
    for (let at = 0; at < length; at += offsets.length) {
      list.append(offsets, Math.min(offsets.length, length - at));
      list.endRun(base + at);
    }
    return list;
  }

  test('gives an array longer than `new Array` makes well', () => {
    const numbers = listOf(2 ** 25 + 5, 3).take();
    expect([numbers.length, numbers.findIndex((number, i) => number !== i + 3)]).toEqual([2 ** 25 + 5, -1]);
  });

  test('holds positions above 2^32', () => {
    expect(listOf(2, 2 ** 35).take()).toEqual([2 ** 35, 2 ** 35 + 1]);
  });

  test('refuses to pass its limit, and points to streams', () => {
    expect(() => listOf(LIMIT + 1, 0)).toThrow(/at most 112813858 entries.*decodeStream/);
  });
});

import { createCodec, decodeStream, encodeStream, golay, reedSolomon, UncorrectableError } from 'cyclic-codes';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { fromHex } from '../support/bytes.js';
import { anyEvenCode, damageStream, expectSame, randomData } from '../support/codec.js';
import { randomBytes, randomSource, seeded } from '../support/random.js';

/** What comes out when `symbols` go in through one reused buffer, `size()` at a time. */
async function through(transform, symbols, size, out = []) {
  const writer = transform.writable.getWriter();
  const writing = (async () => {
    const buffer = symbols.slice();
    for (let at = 0; at < symbols.length; ) {
      const chunk = symbols.subarray(at, at + size());
      buffer.set(chunk);
      await writer.write(buffer.subarray(0, chunk.length));
      at += chunk.length;
    }
    await writer.close();
  })().catch(() => {});
  for await (const chunk of transform.readable) out.push(...chunk);
  await writing;
  return out;
}

test('any chunking gives what one call gives, with damage counted through the whole stream', async () => {
  await fc.assert(
    fc.asyncProperty(anyEvenCode, fc.integer({ min: 1, max: 9 }), fc.nat(), async (code, interleave, seed) => {
      const random = randomSource(seed);
      const codec = createCodec(code, { interleave });
      const data = randomData(random, code, random(3000));
      const size = () => random(random(2) ? 20 : 900);
      expectSame(await through(encodeStream(codec), data, size), codec.encode(data));

      const { received } = damageStream(random, codec, codec.encode(data), () => [random(code.t + 2), 0]);
      const reports = [];
      const expected = codec.tryDecode(received);
      expectSame(
        await through(decodeStream(codec, { onDamage: (each) => reports.push(each) }), received, size),
        expected.data,
      );
      for (const key of ['corrected', 'failed'])
        expectSame(
          reports.flatMap((each) => each[key]),
          expected[key],
        );
    }),
    seeded(60),
  );
});

const codec = createCodec(reedSolomon({ n: 14, k: 10 }));
const data = randomBytes(100);

test('without onDamage, a failed codeword errors the stream after what came before it', async () => {
  const out = [];
  const reading = through(decodeStream(codec, { maxErrors: 0 }), codec.encode(data).fill(0, 45, 46), () => 14, out);
  await expect(reading).rejects.toThrow(UncorrectableError);
  await expect(reading).rejects.toMatchObject({ failed: [3] });
  expect(out).toEqual([...data.subarray(0, 30)]);
});

test('a stream of an impossible length errors at its end, and loses no whole frame', async () => {
  const out = [];
  await expect(through(decodeStream(codec), codec.encode(data).subarray(0, 59), () => 30, out)).rejects.toThrow(
    /received 59/,
  );
  expect(out).toEqual([...data.subarray(0, 40)]);
});

test.each([
  [['a\ud83d', '\ude00b'], '61f09f988062'],
  [['a\ud83d', '', '\ude00'], '61f09f9880'],
  [['\ud83d', [0x62]], 'efbfbd62'],
  [['123456789\ud83d'], '313233343536373839efbfbd'],
])('text that is cut inside a surrogate pair, as %j, is encoded as the whole text', async (chunks, bytes) => {
  const encoded = await new Response(ReadableStream.from(chunks).pipeThrough(encodeStream(codec))).arrayBuffer();
  expect(new Uint8Array(encoded)).toEqual(codec.encode(fromHex(bytes)));
});

test('a very long write is decoded in slices', async () => {
  const usual = createCodec(reedSolomon({ n: 255, k: 223 }));
  const long = new Uint8Array(8_000_001).fill(7);
  const received = usual.encode(long);
  const corrected = [3, received.length - 1000];
  for (const at of corrected) received[at] ^= 1;
  const [reports, chunks] = [[], []];
  const stream = decodeStream(usual, { onDamage: (each) => reports.push(each.corrected) });
  for await (const chunk of ReadableStream.from([received]).pipeThrough(stream)) chunks.push(chunk);
  expect(reports).toEqual(corrected.map((at) => [at]));
  expect(Buffer.concat(chunks).equals(long)).toBe(true);
});

test('a reader that does not read holds the source back', async () => {
  const pull = vi.fn((controller) => controller.enqueue(data));
  const encoded = new ReadableStream({ pull }).pipeThrough(encodeStream(createCodec(golay())));
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(pull.mock.calls.length).toBeLessThan(5);
  await encoded.cancel();
});

test('wrong arguments are refused before any data', () => {
  expect(() => encodeStream(golay())).toThrow(TypeError);
  expect(() => decodeStream(codec, { maxErrors: 3 })).toThrow(RangeError);
  expect(() => decodeStream(codec, { onDamage: true })).toThrow(TypeError);
});

describe.each([
  ['encodeStream', encodeStream, (codec) => new Uint8Array(1000 * codec.chunkLength)],
  ['decodeStream', decodeStream, (codec) => codec.encode(new Uint8Array(1000 * codec.chunkLength))],
])('%s', (_, streamOf, inputOf) => {
  const codec = createCodec(reedSolomon({ n: 255, k: 223 }));
  const input = inputOf(codec);
  const run = (options) =>
    new Response(ReadableStream.from([input, input]).pipeThrough(streamOf(codec, options))).arrayBuffer();

  test('lets the event loop turn within one long write', async () => {
    let [now, turns] = [0, 0];
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 5));
    const turn = () => {
      turns++;
      next = setImmediate(turn);
    };
    let next = setImmediate(turn);
    await run().finally(() => clock.mockRestore());
    clearImmediate(next);
    expect(turns).toBeGreaterThan(1);
  });

  test('reports its progress, and can be aborted', async () => {
    const seen = [];
    await run({ onProgress: (length) => seen.push(length) });
    expect(seen).toEqual([input.length, 2 * input.length]);
    const controller = new AbortController();
    await expect(
      run({ signal: controller.signal, onProgress: () => controller.abort(new Error('enough')) }),
    ).rejects.toThrow('enough');
    await expect(run({ signal: controller.signal })).rejects.toThrow('enough');
  });
});

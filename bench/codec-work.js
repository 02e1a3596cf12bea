import { damage, sameBytes, sampleBytes } from './data.js';

/**
 * Our contenders for one codec, on about `bytes` of data in whole chunks. `make(options)` gives the codec, and
 * the `js` backend gives the stream that is expected.
 */
export function codecWork(make, bytes, name = 'cyclic-codes') {
  const codec = make({});
  const { order } = codec.code.field;
  const size = order > 256 ? 2 : 1;
  const noise = sampleBytes(size * Math.ceil(bytes / size / codec.chunkLength) * codec.chunkLength);
  const data = order === 2 ? noise : (size === 2 ? new Uint16Array(noise.buffer) : noise).map((x) => x % order);
  const stream = make({ backend: 'js' }).encode(data);
  const same = (a, b) => sameBytes(new Uint8Array(a.buffer), new Uint8Array(b.buffer));
  const blank = (like) => new like.constructor(like.length);
  const [encoded, decoded] = [{ into: blank(stream) }, { into: blank(data) }];

  return {
    data,
    stream,
    encode: { name, run: () => codec.encode(data, encoded), check: (result) => same(result, stream) },
    findDamaged: { name, run: () => codec.findDamaged(stream), check: (result) => result.length === 0 },
    decode(errors) {
      const received = errors ? damage(codec, stream, errors) : stream;
      return { name, received, run: () => codec.decode(received, decoded), check: (result) => same(result.data, data) };
    },
    decodeInCalls(errors, chunks) {
      const received = damage(codec, stream, errors);
      const [length, into] = [chunks * codec.chunkLength, blank(data)];
      const run = () => {
        for (let at = 0; at < data.length; at += length) {
          const part = received.subarray(codec.encodedLength(at), codec.encodedLength(at + length));
          codec.decode(part, { into: into.subarray(at, at + length) });
        }
      };
      return { name, received, run, check: () => same(into, data) };
    },
  };
}

import { createCodec, GF, golay, multiplyMany, reedSolomon } from 'cyclic-codes';
import { nand, qr } from 'cyclic-codes/standards';
import { codecWork } from '../codec-work.js';
import { YARDSTICK, yardstick } from '../crc-peers.js';
import { MiB, sameBytes, sampleBytes } from '../data.js';
import { decoders, encoders } from '../rs-peers.js';

const rs = (options) => createCodec(reedSolomon({ n: 255, k: 223, firstRoot: 0 }), options);

function* reedSolomonCases() {
  const against = (name, libfec, contendersFor) => ({
    name: `RS(255,223), 1 MiB: ${name}`,
    setUp() {
      const work = codecWork(rs, MiB);
      return { bytes: work.data.length, contenders: contendersFor(work), targets: { libfec } };
    },
  });
  const decoding = (errors, chunks) => (work) => {
    const ours = chunks ? work.decodeInCalls(errors, chunks) : work.decode(errors);
    return [ours, ...decoders(ours.received, work.stream, work.data)];
  };
  yield against('encode', 30, ({ encode, data, stream }) => [encode, ...encoders(data, stream)]);
  yield against('decode, clean', 30, decoding(0));
  yield against('decode, 16 errors a block', 40, decoding(16));
  // The list of corrected positions is then short, and so needs no fresh pages from the system.
  yield against('decode, 16 errors a block, in calls of 256 blocks', 40, decoding(16, 256));
}

function* binaryCases() {
  const against = (name, make, pick, target) => ({
    name,
    setUp() {
      const work = codecWork(make, MiB);
      const contenders = [pick(work), yardstick(work.data)];
      return { bytes: work.data.length, contenders, targets: { [YARDSTICK]: target } };
    },
  });
  const flash = (options) => nand({ sectorBytes: 512, t: 8, ...options });
  yield against('NAND BCH, t = 8: encode', flash, (work) => work.encode, 0.6);
  yield against('NAND BCH, t = 8: decode, clean', flash, (work) => work.decode(0), 0.6);
  yield against('NAND BCH, t = 8: decode, 8 errors a sector', flash, (work) => work.decode(8), 0.05);
  const woven = (options) => createCodec(golay(), { interleave: 128, ...options });
  yield against('Golay, interleave 128: encode', woven, (work) => work.encode, 0.5);
  yield against('Golay, interleave 128: findDamaged', woven, (work) => work.findDamaged, 0.5);
}

function products() {
  const [field, data, into] = [GF(256), sampleBytes(MiB), new Uint8Array(MiB)];
  const expected = data.map((byte) => field.mul(byte, 0x53));
  const on = (name, backend) => ({
    name,
    run: () => multiplyMany(field, data, 0x53, { backend, into }),
    check: (result) => sameBytes(result, expected),
  });
  return {
    bytes: MiB,
    contenders: [on('cyclic-codes', 'wasm'), on('the js backend', 'js')],
    targets: { 'the js backend': 4 },
  };
}

function shortCall(pick) {
  const on = (name, backend) => pick(codecWork((options) => qr({ n: 26, k: 16, backend, ...options }), 16, name));
  return { contenders: [on('cyclic-codes', 'wasm'), on('the js backend', 'js')] };
}

/** Time is linear if ten times the data runs at the same speed. */
function scaling() {
  const codec = rs({});
  const { data, stream } = codecWork(rs, MiB);
  const repeated = (bytes, times) => new Uint8Array(Buffer.concat(Array(times).fill(bytes)));
  const sized = (times) => {
    const [input, expected] = [repeated(data, times), repeated(stream, times)];
    const [encoded, decoded] = [new Uint8Array(expected.length), new Uint8Array(input.length)];
    const run = () => codec.decode(codec.encode(input, { into: encoded }), { into: decoded });
    return {
      name: `${times} MiB`,
      bytes: input.length,
      run,
      check: () => sameBytes(encoded, expected) && sameBytes(decoded, input),
    };
  };
  return { bytes: 100 * data.length, contenders: [sized(100), sized(10)], targets: { '10 MiB': 0.8 } };
}

export default function* () {
  yield* reedSolomonCases();
  yield* binaryCases();
  yield { name: 'multiplyMany, GF(256), by a constant', setUp: products };
  yield { name: 'One QR block: encode', setUp: () => shortCall((work) => work.encode) };
  yield { name: 'One QR block: decode, 5 errors', setUp: () => shortCall((work) => work.decode(5)) };
  yield { name: 'RS(255,223): encode and decode, 100 MiB and 10 MiB', setUp: scaling };
}

import { createCodec, GF, golay, multiplyMany, reedSolomon } from 'cyclic-codes';
import { nand, qr } from 'cyclic-codes/standards';
import { codecWork } from '../codec-work.js';
import { YARDSTICK, yardstick } from '../crc-peers.js';
import { MiB, sameBytes, sampleBytes } from '../data.js';
import { decoders, encoders } from '../rs-peers.js';

const rs = (options) => createCodec(reedSolomon({ n: 255, k: 223, firstRoot: 0 }), options);

function* reedSolomonCases() {
  const { data, stream, encode, decode } = codecWork(rs, MiB);
  const against = (name, contenders, libfec) => ({
    name: `RS(255,223), 1 MiB: ${name}`,
    bytes: data.length,
    contenders,
    targets: { libfec },
  });
  yield against('encode', [encode, ...encoders(data, stream)], 30);
  yield against('decode, clean', [decode(0), ...decoders(stream, stream, data)], 30);
  const damaged = decode(16);
  yield against('decode, 16 errors a block', [damaged, ...decoders(damaged.received, stream, data)], 10);
}

function* binaryCases() {
  const against = (name, { data }, ours, target) => ({
    name,
    bytes: data.length,
    contenders: [ours, yardstick(data)],
    targets: { [YARDSTICK]: target },
  });
  const flash = codecWork((options) => nand({ sectorBytes: 512, t: 8, ...options }), MiB);
  yield against('NAND BCH, t = 8: encode', flash, flash.encode, 0.6);
  yield against('NAND BCH, t = 8: decode, clean', flash, flash.decode(0), 0.6);
  yield against('NAND BCH, t = 8: decode, 8 errors a sector', flash, flash.decode(8), 0.05);
  const woven = codecWork((options) => createCodec(golay(), { interleave: 128, ...options }), MiB);
  yield against('Golay, interleave 128: encode', woven, woven.encode, 0.5);
  yield against('Golay, interleave 128: findDamaged', woven, woven.findDamaged, 0.5);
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
    name: 'multiplyMany, GF(256), by a constant',
    bytes: MiB,
    contenders: [on('cyclic-codes', 'wasm'), on('the js backend', 'js')],
    targets: { 'the js backend': 4 },
  };
}

function* shortCalls() {
  const [ours, js] = [
    ['cyclic-codes', 'wasm'],
    ['the js backend', 'js'],
  ].map(([name, backend]) => codecWork((options) => qr({ n: 26, k: 16, backend, ...options }), 16, name));
  yield { name: 'One QR block: encode', contenders: [ours.encode, js.encode] };
  yield { name: 'One QR block: decode, 5 errors', contenders: [ours.decode(5), js.decode(5)] };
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
  yield products();
  yield* shortCalls();
  yield { name: 'RS(255,223): encode and decode, 100 MiB and 10 MiB', setUp: scaling };
}

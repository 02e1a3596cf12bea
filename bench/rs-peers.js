// The Reed-Solomon libraries that we are compared with, all on RS(255,223) over 0x11d with first root 0, and whole blocks.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import holochain from '@holochain/n-bch-rs';
import zxing from '@zxing/library';
import { sameBytes } from './data.js';

const [N, K] = [255, 223];
const inBuild = (name) => fileURLToPath(new URL(`../build/${name}`, import.meta.url));

function libfec(mode, input, expected) {
  mkdirSync(inBuild(''), { recursive: true });
  const source = fileURLToPath(new URL('libfec.c', import.meta.url));
  if (spawnSync('cc', ['-O2', source, '-lfec', '-o', inBuild('libfec')]).status !== 0) {
    return { name: 'libfec', skip: "needs a C compiler and Debian's libfec-dev" };
  }
  const time = () => {
    writeFileSync(inBuild('libfec.input'), input);
    writeFileSync(inBuild('libfec.expected'), expected);
    return Number(execFileSync(inBuild('libfec'), [mode, inBuild('libfec.input'), inBuild('libfec.expected')]));
  };
  return { name: 'libfec', time };
}

/** The JavaScript peers take seconds for a mebibyte, so they get this many blocks of it. */
const BLOCKS = 64;

/** A contender that turns each block of `input` into one of `expected`. */
function blockwise(name, input, expected, inputLength, convert) {
  const outputLength = N + K - inputLength;
  const out = new Uint8Array(BLOCKS * outputLength);
  const run = () => {
    for (let i = 0; i < BLOCKS; i++)
      out.set(convert(input.subarray(i * inputLength, (i + 1) * inputLength)), i * outputLength);
    return out;
  };
  return { name, bytes: BLOCKS * K, run, check: (result) => sameBytes(result, expected.subarray(0, out.length)) };
}

export function encoders(data, stream) {
  const ofZxing = new zxing.ReedSolomonEncoder(zxing.GenericGF.QR_CODE_FIELD_256);
  const ofHolochain = new holochain.Encoder(N - K);
  return [
    libfec('encode', stream, stream),
    blockwise('@holochain/n-bch-rs', data, stream, K, (block) => ofHolochain.encode(Buffer.from(block))),
    blockwise('@zxing/library', data, stream, K, (block) => {
      const word = new Int32Array(N);
      word.set(block);
      ofZxing.encode(word, N - K);
      return word;
    }),
  ];
}

export function decoders(received, stream, data) {
  const ofZxing = new zxing.ReedSolomonDecoder(zxing.GenericGF.QR_CODE_FIELD_256);
  const ofHolochain = new holochain.Decoder(N - K);
  return [
    libfec('decode', received, stream),
    blockwise('@holochain/n-bch-rs', received, data, N, (block) =>
      ofHolochain.correct(Buffer.from(block)).subarray(0, K),
    ),
    blockwise('@zxing/library', received, data, N, (block) => {
      const word = Int32Array.from(block);
      ofZxing.decode(word, N - K);
      return word.subarray(0, K);
    }),
  ];
}

// Erasures, wide parity and failed codewords in the codecs.
import { bch, createCodec, GF, reedSolomon } from 'cyclic-codes';
import { codecWork } from '../codec-work.js';
import { MiB, sameBytes, sampleBytes } from '../data.js';

const codecOf =
  (n, k, interleave, order = 256) =>
  (options) =>
    createCodec(reedSolomon({ n, k, field: GF(order) }), { interleave, ...options });

/** A source of `count` distinct rows below n, in no order. */
function rowChooser(n, count) {
  const noise = new Uint16Array(sampleBytes(2 ** 17).buffer);
  let next = 0;
  return () => {
    const rows = new Set();
    while (rows.size < count) rows.add(noise[next++ % 65521] % n);
    return [...rows];
  };
}

const ascending = (choose) => () => choose().sort((a, b) => a - b);

/** Decodes a stream in which each frame has lost the rows that `choose` gives. */
function erasing(make, { data, stream }, choose, name = 'cyclic-codes') {
  const codec = make({});
  const { code, interleave } = codec;
  const received = stream.slice();
  const erasures = [];
  for (let start = 0; start < stream.length; start += code.n * interleave) {
    for (const row of choose())
      for (let lane = 0; lane < interleave; lane++) erasures.push(start + row * interleave + lane);
  }
  for (const position of erasures) received[position] ^= 1 + (position % 255);
  const options = { erasures, into: new Uint8Array(data.length) };
  const check = (result) => sameBytes(result.data, data) && result.corrected.length === erasures.length;
  return { name, run: () => codec.decode(received, options), check };
}

function againstErrors(choose) {
  const make = codecOf(255, 223, 1);
  const work = codecWork(make, MiB, '16 errors a block');
  return {
    bytes: work.data.length,
    contenders: [erasing(make, work, choose), work.decode(16)],
  };
}

function lostRows() {
  const make = codecOf(6, 4, 4096);
  const work = codecWork(make, MiB);
  return {
    bytes: work.data.length,
    contenders: [erasing(make, work, ascending(rowChooser(6, 2)))],
  };
}

/** The `js` backend would take minutes here. The data, and each codeword's value at some roots, are checked instead. */
function wideParity() {
  const codec = codecOf(65535, 58981, 1, 65536)({});
  const { field, n, k } = codec.code;
  const data = new Uint16Array(sampleBytes(1e6).buffer);
  const options = { into: new Uint16Array(codec.encodedLength(data.length)) };
  const vanishes = (word, root) => word.reduce((sum, symbol) => field.mul(sum, root) ^ symbol, 0) === 0;
  const check = (stream) =>
    Array.from({ length: Math.ceil(data.length / k) }, (_, i) => stream.subarray(i * n, (i + 1) * n)).every(
      (word, i) =>
        word.subarray(0, k - n).every((symbol, j) => symbol === data[i * k + j]) &&
        [1, 2, 3000, n - k].every((power) => vanishes(word, field.pow(2, power))),
    );
  return {
    bytes: data.byteLength,
    rounds: 3,
    contenders: [{ name: 'cyclic-codes', run: () => codec.encode(data, options), check }],
  };
}

/** The first run, which is not timed, also searches for the code's distance. */
function failedWord() {
  const codec = createCodec(bch({ n: 127, distance: 9 }).dual());
  const noise = sampleBytes(codec.encodedLength(3));
  const check = ({ failed }) => failed.length === 1;
  return { limitMs: 100, rounds: 3, contenders: [{ name: 'cyclic-codes', run: () => codec.tryDecode(noise), check }] };
}

function encoding(parity, interleave) {
  const { data, encode } = codecWork(codecOf(255, 255 - parity, interleave), MiB / 2);
  return { bytes: data.length, rounds: 5, contenders: [encode] };
}

export default function* () {
  const scattered = () => rowChooser(255, 32);
  const fixed = ascending(scattered())();
  yield { name: 'RS(255,223), 32 erasures a block', setUp: () => againstErrors(ascending(scattered())) };
  yield { name: 'RS(255,223), 32 erasures a block, listed in no order', setUp: () => againstErrors(scattered()) };
  yield { name: 'RS(255,223), the same 32 erasures in each block', setUp: () => againstErrors(() => fixed) };
  yield { name: 'RS(6,4) at depth 4,096, two rows of each frame erased', setUp: lostRows };
  yield { name: 'RS(65535,58981), encode 1 MB', setUp: wideParity };
  yield { name: 'A failed codeword of the dual of BCH(127,99)', setUp: failedWord };
  for (const parity of [33, 64, 128]) {
    for (const depth of [1, 4096]) {
      yield {
        name: `RS(255) with ${parity} parity bytes, encode at depth ${depth}`,
        setUp: () => encoding(parity, depth),
      };
    }
  }
}

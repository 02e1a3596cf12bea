// Single frames and words, and NAND dumps against the same sectors without a page layout.
import { bch, createCodec } from 'cyclic-codes';
import { dvbT, golay24, nand, qr } from 'cyclic-codes/standards';
import { randomFrame, signsOf, withNoise } from '../../test/support/channel.js';
import { randomSource } from '../../test/support/random.js';
import { codecWork } from '../codec-work.js';
import { damage, MiB, sameBytes, sampleBytes } from '../data.js';

const BARE = 'bare sectors';

/** A QR block as a frame, against the same block as a stream. The release has no frames, so there it is `decode`. */
function qrBlock(errors) {
  const codec = qr({ n: 26, k: 16 });
  const data = sampleBytes(16);
  const frame = codec.encode(data);
  const received = damage(codec, frame, errors);
  const check = (result) => sameBytes(result.data, data) && sameBytes(result.frame ?? frame, frame);
  const run = codec.decodeFrame ? () => codec.decodeFrame(received) : () => codec.decode(received);
  return {
    contenders: [
      { name: 'decodeFrame', run, check },
      { name: 'decode', run: () => codec.decode(received), check },
    ],
  };
}

/** The 250 bits of a distress beacon, against the same word through `CyclicCode`. */
function beacon(errors) {
  const code = bch({ n: 255, distance: 13 }).shorten(5);
  const codec = createCodec(code);
  const data = sampleBytes(26).with(25, 0x80);
  const wordOf = (bytes, length) => Array.from({ length }, (_, i) => (bytes[i >> 3] >> (~i & 7)) & 1).reverse();
  const message = wordOf(data, code.k);
  const codeword = code.encode(message);
  const isFrame = (frame) => `${wordOf(frame, code.n)}` === `${codeword}`;
  const isWord = (word) => `${word}` === `${codeword}`;
  const received = damage(codec, codec.encodeFrame(data), errors ?? 0);
  const word = wordOf(received, code.n);
  const contenders =
    errors === undefined
      ? [
          { name: 'encodeFrame', run: () => codec.encodeFrame(data), check: isFrame },
          { name: 'code.encode', run: () => code.encode(message), check: isWord },
        ]
      : [
          { name: 'decodeFrame', run: () => codec.decodeFrame(received).frame, check: isFrame },
          { name: 'code.decode', run: () => code.decode(word).codeword, check: isWord },
        ];
  return { contenders, limitMs: 0.005 };
}

function golayWord() {
  const codec = golay24();
  const received = codec.encode(0xabc) ^ 0b111;
  const check = ({ message }) => message === 0xabc;
  const options = { erasures: [0, 1, 4, 5, 6] };
  return {
    peers: false,
    contenders: [
      { name: '3 errors', run: () => codec.decode(received), check },
      { name: '1 error and 5 erasures', run: () => codec.decode(received ^ 0b1110000, options), check },
    ],
  };
}

/** 200 words at 4 dB, against two searches through every codeword. */
function softGolayWords() {
  const [codec, random] = [golay24(), randomSource(1)];
  const words = Int32Array.from({ length: 4096 }, (_, message) => codec.encode(message));
  const bitsOf = (word) => Array.from({ length: 24 }, (_, i) => (word >> (23 - i)) & 1);
  const received = Array.from({ length: 200 }, () => withNoise(random, bitsOf(words[random(4096)]), 10 ** -0.2));
  const likeliest = (costOf) => {
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (let message = 0; message < 4096; message++) {
      const cost = costOf(words[message]);
      if (cost < least) [best, least] = [message, cost];
    }
    return best;
  };
  const byBits = (values) =>
    likeliest((word) => {
      let cost = 0;
      for (let i = 0; i < 24; i++) cost += ((word >> (23 - i)) & 1) * values[i];
      return cost;
    });
  const sums = new Float64Array(768);
  const byTables = (values) => {
    for (let bit = 0; bit < 24; bit++) {
      const [table, step] = [256 * (bit >> 3), 1 << (bit & 7)];
      for (let i = 0; i < step; i++) sums[table + step + i] = sums[table + i] + values[23 - bit];
    }
    return likeliest((word) => sums[word & 255] + sums[256 + ((word >> 8) & 255)] + sums[512 + (word >> 16)]);
  };
  const expected = `${received.map(byBits)}`;
  const decoders = {
    decodeSoft: (values) => codec.decodeSoft(values).message,
    'scoring all 4,096 words': byBits,
    'the same by tables of bytes': byTables,
  };
  const check = (messages) => `${messages}` === expected;
  return {
    contenders: Object.entries(decoders).map(([name, decode]) => ({ name, run: () => received.map(decode), check })),
    targets: { 'scoring all 4,096 words': 10 },
  };
}

/** A frame of DVB-T as soft values, against its signs, which the caller of `decodeFrame` has to pack. */
function softFrame(sigma) {
  const [codec, random] = [dvbT(), randomSource(1)];
  const { frame, bits } = randomFrame(random, codec);
  const values = withNoise(random, bits, sigma);
  const signs = signsOf(codec, values);
  const check = (result) => sameBytes(result.frame, frame);
  return {
    contenders: [
      { name: 'decodeFrameSoft', run: () => codec.decodeFrameSoft(values), check },
      { name: 'decodeFrame', run: () => codec.decodeFrame(signs), check },
    ],
  };
}

/** A dump of 2,048 + 64 byte pages. `spoil(raw, data)` changes both, and the bare sectors have `errors` each. */
function dump(errors, spoil) {
  const sector = { sectorBytes: 512, t: 8 };
  const bare = codecWork((options) => nand({ ...sector, ...options }), 4 * MiB, BARE);
  const sectors = bare.decode(errors);
  const codec = nand({ ...sector, pageBytes: 2048, spareBytes: 64 });
  const [data, raw] = [bare.data.slice(), codec.encode(bare.data)];
  for (let i = 0; i < data.length / 512; i++) {
    const page = 2112 * (i >> 2);
    raw.set(sectors.received.subarray(525 * i, 525 * i + 512), page + 512 * (i & 3));
    raw.set(sectors.received.subarray(525 * i + 512, 525 * (i + 1)), page + 2060 + 13 * (i & 3));
  }
  spoil?.(raw, data);
  const options = { into: new Uint8Array(data.length) };
  const pages = { name: 'raw pages', run: () => codec.decode(raw, options), check: (got) => sameBytes(got.data, data) };
  return { bytes: data.length, contenders: [pages, sectors], targets: { [BARE]: 0.5 } };
}

/** Erases every other page, which is harder than a long run of them, and leaves `zeros` in each of its sectors. */
const erasing = (zeros) => (raw, data) => {
  for (let page = 0; page < data.length / 2048; page += 2) {
    data.fill(0xff, 2048 * page, 2048 * (page + 1));
    raw.fill(0xff, 2112 * page, 2112 * (page + 1));
    for (let i = 0; i < 4 * zeros; i++) raw[2112 * page + (512 / zeros) * i + (page % 100)] = 0xef;
  }
};

export default function* () {
  yield { name: 'A QR block as a frame: clean', setUp: () => qrBlock(0) };
  yield { name: 'A QR block as a frame: 5 errors', setUp: () => qrBlock(5) };
  yield { name: 'A BCH frame of 250 bits: encode', setUp: () => beacon() };
  yield { name: 'A BCH frame of 250 bits: clean', setUp: () => beacon(0) };
  yield { name: 'A BCH frame of 250 bits: 6 errors', setUp: () => beacon(6) };
  yield { name: 'An extended Golay word', setUp: golayWord };
  yield { name: 'Soft decisions: 200 extended Golay words at 4 dB', setUp: softGolayWords };
  yield { name: 'Soft decisions: a sound frame of DVB-T', setUp: () => softFrame(0.1) };
  yield { name: 'Soft decisions: a frame of DVB-T with a few errors', setUp: () => softFrame(0.35) };
  yield { name: 'A NAND dump, t = 8: clean', setUp: () => dump(0) };
  yield { name: 'A NAND dump, t = 8: 1 error a sector', setUp: () => dump(1) };
  yield { name: 'A NAND dump, t = 8: 8 errors a sector', setUp: () => dump(8) };
  yield { name: 'A NAND dump, t = 8: half erased', setUp: () => dump(0, erasing(0)) };
  yield { name: 'A NAND dump, t = 8: half erased, 1 error a sector', setUp: () => dump(1, erasing(1)) };
}

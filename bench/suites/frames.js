// Single frames and words, and NAND dumps against the same sectors without a page layout.
import { bch, createCodec } from 'cyclic-codes';
import { golay24, nand, qr } from 'cyclic-codes/standards';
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
  yield { name: 'A NAND dump, t = 8: clean', setUp: () => dump(0) };
  yield { name: 'A NAND dump, t = 8: 1 error a sector', setUp: () => dump(1) };
  yield { name: 'A NAND dump, t = 8: 8 errors a sector', setUp: () => dump(8) };
  yield { name: 'A NAND dump, t = 8: half erased', setUp: () => dump(0, erasing(0)) };
  yield { name: 'A NAND dump, t = 8: half erased, 1 error a sector', setUp: () => dump(1, erasing(1)) };
}

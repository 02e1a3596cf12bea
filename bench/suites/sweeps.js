// One setting at a time, to show any place where more work runs much slower than less. Each line of a case is ours.
import { bch, crc32, crcCatalogue, createCodec, createCrc, golay, reedSolomon } from 'cyclic-codes';
import { codecWork } from '../codec-work.js';
import { contender } from '../crc-peers.js';
import { KiB, MiB, sampleBytes, sizeName } from '../data.js';

const BYTES = 256 * KiB;

const sweep = (name, values, make) => ({
  name: `Sweep: ${name}`,
  setUp: () => ({ bytes: BYTES, rounds: 3, peers: false, contenders: values.map(make) }),
});

function codecSweep(name, values, make, pick) {
  return sweep(name, values, (value) => {
    const work = codecWork((options) => make(value, options), BYTES, String(value));
    return { ...pick(work, value), bytes: work.data.length };
  });
}

function crcSize(bytes) {
  const data = sampleBytes(bytes);
  return { ...contender(sizeName(bytes), 'CRC-32', data, () => crc32(data)), bytes };
}

/** The catalogue has fewer polynomials than the module has room for; the custom models beyond it do not fit. */
function modelsInTurn(count) {
  const data = sampleBytes(4 * KiB);
  const listed = crcCatalogue.filter(({ width }) => width <= 32);
  const models = Array.from(
    { length: count },
    (_, i) => listed[i] ?? { width: 32, poly: (Math.imul(i, 0x9e3779b1) | 1) >>> 0 },
  );
  const crcs = models.map((model) => createCrc(model));
  const expected = models.map((model) => createCrc(model, { backend: 'js' }).compute(data));
  const run = () => crcs.map((crc) => crc.compute(data));
  return { name: String(count), bytes: count * data.length, run, check: (values) => `${values}` === `${expected}` };
}

const byParity = (parity, options) => createCodec(reedSolomon({ n: 255, k: 255 - parity }), options);
const byDepth = (code) => (interleave, options) => createCodec(code, { interleave, ...options });
const encoding = (work) => work.encode;

export default function* () {
  const sizes = [32, 48, 256, 768, 2 * KiB, 3 * KiB, 9 * KiB, 10 * KiB, 17 * KiB, 22 * KiB, 64 * KiB, 4 * MiB];
  yield sweep('CRC-32 by size', sizes, crcSize);
  yield sweep('CRC models in turn, 4 KiB each', [1, 8, 100, 400], modelsInTurn);

  const parities = [2, 16, 17, 32, 33, 64, 128];
  yield codecSweep('RS(255) encode by parity count', parities, byParity, encoding);
  yield codecSweep('RS(255) decode of t errors by parity count', parities, byParity, (work, parity) =>
    work.decode(parity >> 1),
  );

  const depths = [1, 2, 5, 16, 17, 128, 131, 1024, 4096];
  yield codecSweep('RS(255,223) encode by depth', depths, byDepth(reedSolomon({ n: 255, k: 223 })), encoding);
  yield codecSweep('Golay encode by depth', depths, byDepth(golay()), encoding);
  yield codecSweep('BCH(255,191) encode by depth', depths, byDepth(bch({ n: 255, distance: 17 })), encoding);
}

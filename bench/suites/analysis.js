// Analysis has no peers, so each case has a time limit. Every run of `analyzeCrc` starts its searches afresh.
import { analyzeCrc, createCrc, identifyCrc, recoverCrc, repairFrame } from 'cyclic-codes';
import { sampleBytes } from '../data.js';

const limited = (name, limitMs, run, check) => ({
  name,
  limitMs,
  rounds: 3,
  contenders: [{ name: 'cyclic-codes', run, check }],
});

function framesOf(crc, lengths) {
  const bytes = sampleBytes(lengths.length * Math.max(...lengths));
  return lengths.map((length, i) => crc.append(bytes.subarray(i * lengths[0]).subarray(0, length)));
}

// The expected lengths are those of test/analysis/detection/analyze.test.js, which says where each comes from.
function distances(name, limitMs, expected) {
  const run = () => [3, 4, 5, 6, 7, 8].map(analyzeCrc(name).maxDataBits);
  return limited(`analyzeCrc: ${name} to distance 8`, limitMs, run, (lengths) => `${lengths}` === `${expected}`);
}

function repair(length, flipped, limitMs) {
  const crc = createCrc('CRC-32');
  const [frame] = framesOf(crc, [length]);
  for (const at of flipped) frame[at] ^= 0x10;
  return limited(
    `repairFrame: ${flipped.length} of the bits in ${length} bytes, one frame of many`,
    limitMs,
    () => repairFrame(crc, frame, { maxBits: flipped.length }),
    (result) => result.errors === flipped.length && crc.verify(result.frame),
  );
}

export default function* () {
  yield distances('CRC-32', 500, [4294967263, 91607, 2974, 268, 171, 91]);
  yield distances('CRC-32/AUTOSAR', 2000, [65502, 65502, 32736, 32736, 274, 274]);

  const lengths = [64, 64, 64, 64, 65, 70];
  const known = framesOf(createCrc('CRC-32C'), lengths);
  const isCastagnoli = ([{ model }]) => model.name === 'CRC-32/ISCSI';
  yield limited('identifyCrc: six frames', 20, () => identifyCrc(known), isCastagnoli);

  const secret = { width: 64, poly: 0x9a6c9329ac4bc9b5n, init: 0x0123456789abcdefn, refin: true };
  const unknown = framesOf(createCrc(secret), lengths);
  const isSecret = ([{ model }]) => model.poly === secret.poly;
  yield limited('recoverCrc: 64 bits from six frames, width unknown', 200, () => recoverCrc(unknown), isSecret);

  yield repair(1500, [700], 0.05);
  yield repair(300, [0, 1], 0.5);
}

// node bench/soft-gain.js [FILE.svg]
//
// A seeded simulation of the frames that are lost against noise, with hard and with soft decisions. It fails if a hard
// curve strays from the exact formula, and draws the chart of docs/noise.md.
import { writeFileSync } from 'node:fs';
import { bch, createCodec, golay, reedSolomon, UncorrectableError } from 'cyclic-codes';
import { randomFrame, signsOf, withNoise } from '../test/support/channel.js';
import { randomSource } from '../test/support/random.js';
import { toSvg } from './charts.js';
import { figure } from './report.js';

const CODES = [
  { name: 'Golay (23,12)', code: golay(), colour: '#2563c9', from: 1 },
  { name: 'BCH (127,64)', code: bch({ n: 127, distance: 21 }), colour: '#c2410c', from: 1 },
  { name: 'RS (204,188)', code: reedSolomon({ n: 204, k: 188 }), colour: '#15803d', from: 3.5 },
];
/** A point ends at so many frames, or losses. A curve ends at the first point with too few losses to draw. */
const [MOST_FRAMES, ENOUGH_LOSSES, FEWEST_LOSSES] = [10_000, 100, 5];

/** The deviation of the noise, at an energy for each bit of data (Eb/N0) in dB. */
const sigmaAt = ({ n, k }, dB) => Math.sqrt(n / (2 * k * 10 ** (dB / 10)));

/** The chance that Gaussian noise passes x deviations, by Craig's integral. */
function gaussianTail(x, steps = 1000) {
  let sum = 0;
  for (let i = 0.5; i < steps; i++) sum += Math.exp(-(x ** 2) / (2 * Math.sin((Math.PI * i) / (2 * steps)) ** 2));
  return sum / (2 * steps);
}

/** The chance of more than t wrong symbols. */
function exactHardLoss(code, dB) {
  const wrong = 1 - (1 - gaussianTail(1 / sigmaAt(code, dB))) ** code.field.degree;
  let [kept, term] = [0, (1 - wrong) ** code.n];
  for (let errors = 0; errors <= code.t; errors++) {
    kept += term;
    term *= (((code.n - errors) / (errors + 1)) * wrong) / (1 - wrong);
  }
  return 1 - kept;
}

function simulate(codec, dB, decode) {
  const random = randomSource(10 * dB);
  let [frames, lost] = [0, 0];
  for (; frames < MOST_FRAMES && lost < ENOUGH_LOSSES; frames++) {
    const { frame, bits } = randomFrame(random, codec);
    try {
      if (Buffer.compare(decode(withNoise(random, bits, sigmaAt(codec.code, dB))).frame, frame) !== 0) lost++;
    } catch (error) {
      if (!(error instanceof UncorrectableError)) throw error;
      lost++;
    }
  }
  return { frames, lost };
}

function curve({ name, code, colour, from }, kind) {
  const codec = createCodec(code);
  const decode = (values) =>
    kind === 'soft' ? codec.decodeFrameSoft(values) : codec.decodeFrame(signsOf(codec, values));
  const data = [];
  for (let dB = from; ; dB += 0.5) {
    const { frames, lost } = simulate(codec, dB, decode);
    const exact = exactHardLoss(code, dB);
    console.log(
      `${name}, ${kind}, ${dB} dB: ${lost} of ${frames} lost${kind === 'hard' ? `, by formula ${figure(exact * frames)}` : ''}`,
    );
    if (kind === 'hard' && Math.abs(lost - exact * frames) > 4 * Math.sqrt(frames * exact * (1 - exact)) + 1) {
      throw new Error('the simulation is more than four deviations from the formula');
    }
    if (lost < FEWEST_LOSSES) break;
    data.push([dB, lost / frames]);
  }
  const lineStyle = { type: kind === 'soft' ? 'solid' : 'dashed' };
  return { name: `${name}, ${kind}`, type: 'line', data, color: colour, lineStyle, symbol: 'none', silent: true };
}

const series = CODES.flatMap((each) => [curve(each, 'hard'), curve(each, 'soft')]);
const option = {
  legend: {
    top: 8,
    orient: 'vertical',
    height: 44,
    itemWidth: 36,
    itemGap: 12,
    itemStyle: { opacity: 0 },
    formatter: '{name}      ',
  },
  grid: { top: 70, left: 72, right: 24, bottom: 50 },
  xAxis: {
    name: 'Signal over noise for each bit of data (Eb/N0), dB',
    nameLocation: 'middle',
    nameGap: 28,
    min: 1,
    interval: 1,
  },
  yAxis: {
    type: 'log',
    name: 'Share of frames lost',
    nameLocation: 'middle',
    nameGap: 52,
    max: 1,
    axisLabel: { formatter: figure },
  },
  series,
};
if (process.argv[2]) writeFileSync(process.argv[2], toSvg(option, 400));

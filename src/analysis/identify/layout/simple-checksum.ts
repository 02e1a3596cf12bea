// Many devices end a frame in a sum or XOR of its bytes instead of a CRC. Saying so saves the user a hopeless search.
import { NOT_A_CRC, plural } from '../../../common/phrases.js';
import { searchSubset } from './evidence.js';
import { constantBytes, type Frame } from './frames.js';
import { DEFAULT_LAYOUT, splitFrame } from './layout.js';

const MAX_OMITTED_BYTES = 4;
/** With this many distinct values, a chance fit among the few hundred checksums tried is rarer than one in 10,000. */
const MIN_DISTINCT_VALUES = 4;

const sumOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum + byte, 0);

/** `residual` is the field's value with the checksum taken out, which must be the same in all frames. */
const CHECKS = [
  { name: 'sum', by: 'plus', residual: (value: number, bytes: Uint8Array) => value - sumOf(bytes) },
  { name: 'sum', by: 'XOR', residual: (value: number, bytes: Uint8Array) => value ^ sumOf(bytes) },
  { name: 'negated sum', by: 'plus', residual: (value: number, bytes: Uint8Array) => value + sumOf(bytes) },
  {
    name: 'XOR',
    by: 'XOR',
    residual: (value: number, bytes: Uint8Array) => bytes.reduce((x, byte) => x ^ byte, value),
  },
];

const FIELDS = [
  { size: 1, order: 'big', name: 'byte' },
  { size: 2, order: 'big', name: '2 bytes (high first)' },
  { size: 2, order: 'little', name: '2 bytes (low first)' },
] as const;

const amount = (count: number): string => (count === 1 ? 'byte' : plural(count, 'byte'));

/** Every checksum that fits the frames, simplest first, with the constant that it adds. */
function* sumsIn(frames: readonly Frame[]): Generator<{ description: string; constant: number }> {
  const ends = [
    ...[...new Set([0, constantBytes(frames, 'end')])].map((near) => ({ near, crcFirst: false })),
    ...[...new Set([0, constantBytes(frames, 'start')])].map((near) => ({ near, crcFirst: true })),
  ];
  for (const { near, crcFirst } of ends) {
    const [end, farEnd, side, covered] = crcFirst
      ? ['first', 'last', 'after', 'later']
      : ['last', 'first', 'before', 'earlier'];
    for (const field of FIELDS) {
      const place = near > 0 ? `${field.name} ${side} the ${end} ${amount(near)}` : `${end} ${field.name}`;
      for (let far = 0; far <= MAX_OMITTED_BYTES; far++) {
        const [headerBits, trailerBits] = crcFirst ? [8 * near, 8 * far] : [8 * far, 8 * near];
        const layout = { ...DEFAULT_LAYOUT, headerBits, trailerBits, crcFirst };
        const samples = frames.map((frame) => splitFrame(frame, layout, 8 * field.size, field.order));
        if (!samples.every((sample) => sample !== undefined)) break;
        if (new Set(samples.map(({ value }) => value)).size < MIN_DISTINCT_VALUES) break;
        // An XOR of bytes is only one byte wide.
        for (const { name, by, residual } of CHECKS.filter((check) => field.size === 1 || check.name !== 'XOR')) {
          const residuals = samples.map(({ value, data }) => residual(Number(value), data) & (256 ** field.size - 1));
          const [constant] = residuals;
          if (residuals.some((each) => each !== constant)) continue;
          const omitted = far > 0 ? ` but the ${farEnd} ${amount(far)}` : '';
          const added = constant > 0 ? `, ${by} 0x${constant.toString(16)}` : '';
          yield { description: `the ${name} of all ${covered} bytes${omitted}${added}, in the ${place}`, constant };
        }
      }
    }
  }
}

/** The plain sum or XOR that every frame holds, in words, if there is one. */
export function describeSimpleChecksum(frames: readonly Frame[]): string | undefined {
  // A subset is enough to reject most captures.
  if (sumsIn(searchSubset(frames)).next().done) return undefined;
  const sums = [...sumsIn(frames)];
  const found = sums.find(({ constant }) => constant === 0) ?? sums[0];
  return found && `${NOT_A_CRC}: every frame has ${found.description}`;
}

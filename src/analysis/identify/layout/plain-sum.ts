// Many devices end a frame in a plain sum of its bytes. That is no CRC, and to say so ends a hopeless search.
import { plural } from '../../../common/phrases.js';
import { witnessesOf } from './evidence.js';
import { constantBytes, type Frame } from './frames.js';
import { PLAIN, readFrame } from './layout.js';

const MAX_HEADER_BYTES = 4;
/** So many different values make an accident among the few dozen things tried rarer than one in 10,000. */
const LEAST_VALUES = 4;

const sumOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum + byte, 0);

/** `rest` is what a check leaves unexplained of a value, which must be the same in all frames. */
const CHECKS = [
  { name: 'sum', by: 'plus', rest: (value: number, bytes: Uint8Array) => value - sumOf(bytes) },
  { name: 'negated sum', by: 'plus', rest: (value: number, bytes: Uint8Array) => value + sumOf(bytes) },
  { name: 'XOR', by: 'XOR', rest: (value: number, bytes: Uint8Array) => bytes.reduce((x, byte) => x ^ byte, value) },
];

const FIELDS = [
  { size: 1, order: 'big', name: 'byte' },
  { size: 2, order: 'big', name: '2 bytes (high first)' },
  { size: 2, order: 'little', name: '2 bytes (low first)' },
] as const;

const amount = (count: number): string => (count === 1 ? 'byte' : plural(count, 'byte'));

/** Every account of the frames as a sum, simplest first, with the constant that it needs. */
function* sumsIn(frames: readonly Frame[]): Generator<{ words: string; constant: number }> {
  for (const trailer of new Set([0, constantBytes(frames, 'end')])) {
    for (const field of FIELDS) {
      const place = trailer > 0 ? `${field.name} before the last ${amount(trailer)}` : `last ${field.name}`;
      for (let header = 0; header <= MAX_HEADER_BYTES; header++) {
        const layout = { ...PLAIN, headerBits: 8 * header, trailerBits: 8 * trailer };
        const readings = frames.map((frame) => readFrame(frame, layout, 8 * field.size, field.order));
        if (!readings.every((reading) => reading !== undefined)) break;
        if (new Set(readings.map(({ value }) => value)).size < LEAST_VALUES) break;
        // An XOR of bytes fills only one.
        for (const { name, by, rest } of CHECKS.filter((check) => field.size === 1 || check.by === 'plus')) {
          const rests = readings.map(({ value, data }) => rest(Number(value), data) & (256 ** field.size - 1));
          const [constant] = rests;
          if (rests.some((each) => each !== constant)) continue;
          const omitted = header > 0 ? ` but the first ${amount(header)}` : '';
          const added = constant > 0 ? `, ${by} 0x${constant.toString(16)}` : '';
          yield { words: `the ${name} of all earlier bytes${omitted}${added}, in the ${place}`, constant };
        }
      }
    }
  }
}

/** The plain sum or XOR that every frame holds, in words, if there is one. */
export function plainSum(frames: readonly Frame[]): string | undefined {
  // A few frames turn most captures down.
  if (sumsIn(witnessesOf(frames)).next().done) return undefined;
  const sums = [...sumsIn(frames)];
  const found = sums.find(({ constant }) => constant === 0) ?? sums[0];
  return found && `the check looks like no CRC: every frame has ${found.words}`;
}

// Between a capture and `findCrc`: frames of several CAN IDs are searched apart, and text is read in each likely way.

import { groupBy } from '../common/lists.js';
import { BY_CHANCE, NOT_A_CRC } from '../common/phrases.js';
import type { CrcFindings, FindOptions, findCrc } from '../index.js';
import type { ParsedFrame } from './capture.js';
import { fieldBits } from './describe-match.js';
import { parseHex } from './hex.js';

/** With fewer different frames, one of the many IDs on a bus would match by chance. */
const MIN_FRAMES_OF_ID = 4;
const MAX_SEPARATOR_BYTES = 8;
const NO_FIT = 'no CRC fits the lines better than chance would; add more';

/** What was found in the frames of one ID. */
export interface Findings<Frame extends ParsedFrame> extends CrcFindings {
  /** Only if the capture has several. */
  id?: string;
  /** As they were searched. In text, the CRC's digits have become bytes. */
  frames: Frame[];
  /** For text: what stands between the message and the CRC's digits, and is left out of the frames. */
  separator?: string;
}

type Reading<Frame> = { frames: Frame[]; separator: string; crcBytes: number };

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
const withBytes = <Frame extends ParsedFrame>(frame: Frame, data: Uint8Array): Frame => ({
  ...frame,
  data,
  bits: 8 * data.length,
});

function runAtEnd(text: string, isPart: (character: string) => boolean): number {
  let length = 0;
  while (length < text.length && isPart(text[text.length - 1 - length])) length++;
  return length;
}

const isHexDigit = (character: string): boolean => /[\da-f]/i.test(character);

/** What two thirds of the texts end in. The others may be damaged, or remarks. */
function usualEnd(texts: readonly string[]): string {
  let end = '';
  while (end.length < MAX_SEPARATOR_BYTES) {
    const longer = groupBy(
      texts.filter((text) => text.length > end.length),
      (text) => text.slice(-end.length - 1),
    );
    const [usual] = [...longer].find(([, { length }]) => 3 * length >= 2 * texts.length) ?? [];
    if (usual === undefined) break;
    end = usual;
  }
  return end;
}

/** Text may itself end in what looks like hex, and the CRC may or may not cover what sets it off. */
function readingsOfText<Frame extends ParsedFrame>(
  frames: readonly Frame[],
  width: number | undefined,
): Reading<Frame>[] {
  const whole = frames.map(({ data }) => latin1(data));
  const closing = runAtEnd(usualEnd(whole), (character) => !isHexDigit(character));
  const texts = whole.map((text) => text.slice(0, Math.max(0, text.length - closing)));
  const runs = texts.map((text) => runAtEnd(text, isHexDigit));
  const usualRun = runs.toSorted((a, b) => a - b)[runs.length >> 1];
  const likely = width ? [Math.ceil(width / 4), 2 * Math.ceil(width / 8)] : [usualRun + (usualRun % 2), 8, 4, 3, 2];
  return [...new Set(likely)]
    .filter((digits) => digits > 0 && digits <= Math.min(32, usualRun + (usualRun % 2)))
    .flatMap((digits) => {
      // A shorter run has lost its leading zeros.
      const messages = texts.map((text, i) => text.slice(0, text.length - Math.min(digits, runs[i])));
      const crcBytes = Math.ceil(digits / 2);
      const end = frames.length > 1 ? usualEnd(messages) : messages[0].replace(/^.*\w/s, '');
      return Array.from({ length: Math.min(end.length, MAX_SEPARATOR_BYTES) + 1 }, (_, length) => ({
        crcBytes,
        separator: end.slice(end.length - length),
        frames: frames.map((frame, i) => {
          const crc = parseHex(texts[i].slice(messages[i].length).padStart(2 * crcBytes, '0'));
          const message = frame.data.subarray(0, Math.max(0, messages[i].length - length));
          return withBytes(frame, Uint8Array.from([...message, ...crc]));
        }),
      }));
    });
}

/** Lower is better: a named model before a recovered one, and the whole CRC of what is sent before anything else. */
function rankOf({ matches: [match], problem = '' }: CrcFindings): number {
  if (!match) return problem.includes(NOT_A_CRC) ? 100 : 101;
  const { source, layout, damaged, warnings } = match;
  const isDoubtful = warnings.some((warning) => warning.includes(BY_CHANCE));
  return (
    16 * Number(isDoubtful) +
    4 * Number(Boolean(layout.unsent ?? layout.crcByte)) +
    2 * Number(damaged.length > 0) +
    Number(source === 'recovered')
  );
}

function searchText<Frame extends ParsedFrame>(
  find: typeof findCrc,
  frames: Frame[],
  options: FindOptions,
): Findings<Frame> {
  const layout = { trailerBits: 0, crcFirst: false, swap: 1, serial: false } as const;
  const stated = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const found = readingsOfText(frames, options.width).map(({ crcBytes, ...reading }) => {
    const { matches, problem } = find(
      reading.frames.map(({ data }) => data),
      { ...layout, ...stated },
    );
    // A wider CRC can take in a separator, and a narrower one leave out digits.
    const fitting = matches.filter((match) => fieldBits(match) === 8 * crcBytes);
    // A mark such as $ can be taken into `init`, but a named model that leaves it out is the likelier answer.
    fitting.sort((a, b) => Number(a.source === 'recovered') - Number(b.source === 'recovered'));
    return { ...reading, matches: fitting, problem: fitting.length > 0 ? undefined : (problem ?? NO_FIT) };
  });
  const best = found.sort((a, b) => rankOf(a) - rankOf(b))[0];
  if (!best) return { frames, matches: [], problem: 'a line must end in its CRC, written in hex' };
  // Among several readings, a fit that could be chance is to be expected.
  const isChance = found.length > 1 && best.matches.length > 0 && rankOf(best) >= 16;
  return isChance ? { ...best, matches: [], problem: NO_FIT } : best;
}

export function searchCapture<Frame extends ParsedFrame>(
  find: typeof findCrc,
  frames: readonly Frame[],
  { text = false, ...options }: FindOptions & { text?: boolean } = {},
): Findings<Frame>[] {
  const groups = groupBy(frames, ({ id }) => id ?? '');
  return [...groups].map(([name, frames]) => {
    if (text) return searchText(find, frames, options);
    const id = groups.size > 1 ? name || 'none' : undefined;
    if (id && new Set(frames.map(({ data }) => data.join())).size < MIN_FRAMES_OF_ID) {
      return { id, frames, matches: [], problem: `fewer than ${MIN_FRAMES_OF_ID} of its frames differ` };
    }
    return {
      id,
      frames,
      ...find(
        frames.map(({ data, bits }) => ({ data, bits })),
        options,
      ),
    };
  });
}

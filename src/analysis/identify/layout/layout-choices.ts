// The layouts that are tried, and what each costs.
import { paddedHex } from '../../../common/phrases.js';
import { maxDamaged } from './evidence.js';
import { constantBytes, type Frame } from './frames.js';
import { DEFAULT_LAYOUT, type FrameLayout } from './layout.js';

const MAX_HEADER_BYTES = 16;
const MAX_TRAILER_BYTES = 8;
/** Headers that are not whole bytes are tried up to this length, and only in frames that are not. */
const MAX_HEADER_BITS = 48;
const MAX_TRAILER_BITS = 7;
/** Unsent bytes and part of a CRC are tried where header and trailer are constant runs, or this short together. */
const MAX_RARE_BYTES = 4;

/** The parts of a layout that the user has stated. */
export type PartialLayout = Partial<FrameLayout>;

/** A layout, and its cost: the bits of evidence needed to choose it over the others. */
export interface LayoutChoice {
  readonly layout: FrameLayout;
  readonly cost: number;
  /** Whether the layout's `unsent` are zeros that stand for bytes yet to be found. */
  readonly solvesUnsent: boolean;
}

/** Such layouts are tried only if no usual one is convincing. */
export const isRare = ({ unsent, crcByte }: PartialLayout): boolean => Boolean(unsent ?? crcByte);

/** Lengths to try, in bits: whole bytes up to `bytes`, any length up to `bits`, and `constant` bytes. */
function lengthsUpTo(bytes: number, bits: number, constant: number): number[] {
  const all = Array.from({ length: 8 * bytes + 1 }, (_, i) => i);
  return [...new Set([...all.filter((length) => length % 8 === 0 || length <= bits), 8 * constant])];
}

/** Whether enough of the frames are whole bytes between header and trailer. */
function suitsBytes(frames: readonly Frame[], { headerBits, trailerBits }: FrameLayout): boolean {
  return frames.filter(({ bits }) => (bits - headerBits - trailerBits) % 8 !== 0).length <= maxDamaged(frames.length);
}

/** The stated layout, with defaults for the rest. */
export function statedLayout(frames: readonly Frame[], stated: PartialLayout): FrameLayout {
  const layout = { ...DEFAULT_LAYOUT, ...stated };
  return { ...layout, serial: stated.serial ?? (layout.swap === 1 && !isRare(layout) && !suitsBytes(frames, layout)) };
}

/** By how many bits a layout is less likely than the stated one. The figures are a judgement of what devices do. */
export function layoutCost(layout: FrameLayout, stated: FrameLayout): number {
  const ofLength = (bits: number) => 2 * Math.log2(1 + Math.ceil(bits / 8)) + (bits % 8 === 0 ? 0 : 3);
  const ofPart = (key: keyof FrameLayout, bits: number) => (layout[key] === stated[key] ? 0 : bits);
  return (
    ofPart('headerBits', ofLength(layout.headerBits)) +
    ofPart('trailerBits', ofLength(layout.trailerBits)) +
    ofPart('crcFirst', 2) +
    ofPart('swap', 3) +
    ofPart('unsent', 4) +
    ofPart('crcByte', 4) +
    // Where whole bytes are possible, they are likelier than serial bits.
    (layout.serial ? 3 : 0)
  );
}

/** The layouts that agree with what is stated, simplest first. Their chances, 2^-cost, add up to 1. */
export function layoutChoices(frames: readonly Frame[], stated: PartialLayout): LayoutChoice[] {
  const base = statedLayout(frames, stated);
  const hasOddBits = frames.some(({ bits }) => bits % 8 !== 0);
  const [head, tail] = [constantBytes(frames, 'start'), constantBytes(frames, 'end')];
  const open = {
    headerBits: lengthsUpTo(MAX_HEADER_BYTES, hasOddBits ? MAX_HEADER_BITS : 0, head),
    trailerBits: lengthsUpTo(MAX_TRAILER_BYTES, MAX_TRAILER_BITS, tail),
    crcFirst: [false, true],
    swap: isRare(stated) ? [1] : [1, 2, 4, 8],
    serial: isRare(stated) ? [false] : [false, true],
  };
  let layouts = [base];
  for (const [key, values] of Object.entries(open)) {
    if (!(key in stated)) layouts = layouts.flatMap((layout) => values.map((value) => ({ ...layout, [key]: value })));
  }
  layouts = layouts.filter((layout) => (layout.serial ? layout.swap === 1 : suitsBytes(frames, layout)));

  const unexplained = ({ headerBits, trailerBits }: FrameLayout): number =>
    ('headerBits' in stated || headerBits === 8 * head ? 0 : headerBits) +
    ('trailerBits' in stated || trailerBits === 8 * tail ? 0 : trailerBits);
  const simple = layouts.filter(
    (layout) => !isRare(layout) && !layout.serial && layout.swap === 1 && unexplained(layout) <= 8 * MAX_RARE_BYTES,
  );
  const variants: PartialLayout[] = [{ crcByte: 'low' }, { crcByte: 'high' }, { unsent: [0] }, { unsent: [0, 0] }];
  layouts.push(...simple.flatMap((layout) => variants.map((variant) => ({ ...layout, ...variant }))));

  const total = Math.log2(layouts.reduce((sum, layout) => sum + 2 ** -layoutCost(layout, base), 0));
  return layouts
    .map((layout) => ({ layout, cost: layoutCost(layout, base) + total, solvesUnsent: layout.unsent !== base.unsent }))
    .sort((a, b) => a.cost - b.cost);
}

/** The options of the command that state a layout, as far as it is not the default. */
export function asOptions({ headerBits, trailerBits, crcFirst, swap, serial, unsent, crcByte }: FrameLayout): string {
  const length = (bits: number): string => (bits % 8 === 0 ? `${bits / 8}` : `${bits}bits`);
  return [
    headerBits > 0 && `--header ${length(headerBits)}`,
    trailerBits > 0 && `--trailer ${length(trailerBits)}`,
    crcFirst && '--crc-first',
    swap > 1 && `--swap ${swap}`,
    serial && '--serial',
    unsent && `--unsent ${unsent.map((byte) => paddedHex(byte, 8)).join('')}`,
    crcByte && `--crc-byte ${crcByte}`,
  ]
    .filter(Boolean)
    .join(' ');
}

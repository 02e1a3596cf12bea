// Standards whose codewords are single numbers.

import type { BackendOptions } from '../codec/codec.js';
import { createWordCodec, type WordCodec } from '../codec/word-codec.js';
import { bch, golay } from '../codes/families.js';
import { cyclicCode } from '../codes/ideals.js';
import { checkChoice, checkOptions } from '../common/arguments.js';

/** The 15 format bits of a QR code: BCH(15,5), masked with 0x5412. */
export function qrFormat(options?: BackendOptions): WordCodec {
  return createWordCodec(bch({ n: 15, distance: 7 }), { ...checkOptions(options, ['backend']), mask: 0x5412 });
}

/** The 18 version bits of a QR code: the (23,11) Golay code, shortened by 5. */
export function qrVersion(options?: BackendOptions): WordCodec {
  return createWordCodec(cyclicCode({ n: 23, generator: 0x1f25 }).shorten(5), checkOptions(options, ['backend']));
}

/** A POCSAG codeword: BCH(31,21) and a parity bit. */
export function pocsag(options?: BackendOptions): WordCodec {
  return createWordCodec(bch({ n: 31, distance: 5 }), { ...checkOptions(options, ['backend']), extend: true });
}

/** The extended Golay code, which corrects three errors and refuses every four. */
export function golay24(options?: BackendOptions): WordCodec {
  return createWordCodec(golay(), { ...checkOptions(options, ['backend']), extend: true });
}

const RDS_OFFSETS = { A: 0x0fc, B: 0x198, C: 0x168, "C'": 0x350, D: 0x1b4 };

/** Which block of an RDS group. */
export interface RdsOptions extends BackendOptions {
  /** The name of the block's offset word. */
  offset: 'A' | 'B' | 'C' | "C'" | 'D';
}

/**
 * A block of FM radio's data system: 16 bits in 26, from the (341,331) code that corrects a burst of five.
 *
 * @example
 * rds({ offset: 'A' }).decode(0x10b85cc, { maxBurst: 2 }); // { message: 0x22e1, errors: 2 }
 */
export function rds(options: RdsOptions): WordCodec {
  const { offset, backend } = checkOptions(options, ['offset', 'backend']);
  const mask = RDS_OFFSETS[checkChoice('offset', offset, Object.keys(RDS_OFFSETS) as RdsOptions['offset'][])];
  return createWordCodec(cyclicCode({ n: 341, generator: 0x5b9 }).shorten(315), { mask, backend });
}

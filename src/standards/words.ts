// Standards whose codewords are single numbers.

import type { BackendOptions } from '../codec/codec.js';
import { createWordCodec, type WordCodec } from '../codec/word-codec.js';
import { bch, golay } from '../codes/families.js';
import { cyclicCode } from '../codes/ideals.js';
import { checkOptions } from '../common/arguments.js';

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

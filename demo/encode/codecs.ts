// The codecs that the page offers, each named as the command line names it.
import { bch, type Codec, createCodec, golay, hamming, reedSolomon } from 'cyclic-codes';
import { atsc, ccsds, dabPlus, dvbT, g709 } from 'cyclic-codes/standards';
import { memoizeLast } from '../jobs/memoize-last.js';

/** A family's parameters come in the order of its entry below. A preset whose standard fixes the depth has none. */
export interface CodecChoice {
  family: Family;
  parameters: number[];
  interleave: number | undefined;
}

const CODES = {
  rs: { name: (n: number, k: number) => `rs:${n},${k}`, code: (n: number, k: number) => reedSolomon({ n, k }) },
  bch: {
    name: (n: number, t: number) => `bch:${n},t=${t}`,
    code: (n: number, t: number) => bch({ n, distance: 2 * t + 1 }),
  },
  golay: { name: () => 'golay', code: () => golay() },
  hamming: { name: (r: number) => `hamming:${r}`, code: (r: number) => hamming(r) },
};

const PRESETS = { atsc, ccsds, dabPlus, dvbT, g709 };

export type Family = keyof typeof CODES | keyof typeof PRESETS;

const isPreset = (family: Family): family is keyof typeof PRESETS => family in PRESETS;

export const codecOf = memoizeLast(({ family, parameters: [first, second], interleave }: CodecChoice): Codec => {
  if (isPreset(family)) return PRESETS[family](interleave === undefined ? {} : { interleave });
  return createCodec(CODES[family].code(first, second), { interleave });
});

/** The options that give `cyclic encode` and `cyclic decode` this codec. */
export function commandOptions({ family, parameters: [first, second], interleave = 1 }: CodecChoice): string {
  const code = isPreset(family) ? `--preset ${family}` : `--code ${CODES[family].name(first, second)}`;
  return interleave === 1 ? code : `${code} --interleave ${interleave}`;
}

/** The bits in a symbol of a codec for files. */
export const symbolBits = ({ code }: Codec): 1 | 8 => (code.field.order === 2 ? 1 : 8);

export const symbolName = (codec: Codec): string => (symbolBits(codec) === 1 ? 'bit' : 'byte');

export function describeCodec(choice: CodecChoice) {
  const codec = codecOf(choice);
  const { n, k, t } = codec.code;
  return { n, k, t, interleave: codec.interleave, symbol: symbolName(codec) };
}

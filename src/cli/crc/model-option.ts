// The `-m` option. C code that shifts right holds its polynomial mirrored, and people copy it from there.
import { Option } from 'commander';
import { type Crc, type CrcModel, crcCatalogue, createCrc } from '../../crc/index.js';
import { hexParameter, parseModel } from '../../text/model-line.js';
import { warn } from '../io/failure.js';

export function modelOption(): Option {
  const description = 'a name, or a line such as "width=16 poly=0x1021 init=0xffff"';
  return new Option('-m, --model <model>', description).default('CRC-32');
}

/** The models of the catalogue whose polynomial, with its bits in reverse order, is `poly`. */
export function modelsMirroring(poly: bigint): CrcModel[] {
  const mirror = (model: CrcModel): string => [...model.poly.toString(2).padStart(model.width, '0')].reverse().join('');
  return crcCatalogue.filter((model) => BigInt(`0b${mirror(model)}`) === poly);
}

/** The CRC that a name or a line stands for, with a note if its polynomial seems to be mirrored by mistake. */
export function crcFromOption(text: string): Crc {
  const crc = createCrc(parseModel(text));
  const { width, poly } = crc.model;
  if (crcCatalogue.some((model) => model.width === width && model.poly === poly)) return crc;
  const meant = modelsMirroring(BigInt(poly)).find((model) => model.width === width);
  if (meant) {
    const [given, usual] = [poly, meant.poly].map((value) => hexParameter(value, width));
    warn(
      `note: ${given} is the mirror of ${usual}; if it is from code that shifts right, give poly=${usual} refin=true`,
    );
  }
  return crc;
}

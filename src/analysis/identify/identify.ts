import { type CatalogueModel, crcCatalogue } from '../../crc/catalogue.js';
import type { ByteOrder } from '../../crc/wire.js';
import { type CrcMatch, checkSamples, type Sample, toSampleSet } from './samples.js';
import { byteOrdersOf, fieldBitsOf, type SampleSet, type SplitSample, testFor } from './split-sample.js';

export function catalogueMatches({ splitters, serial }: SampleSet): CrcMatch<CatalogueModel>[] {
  // Nearly all models fail on the first sample, so cache its split for each field size and byte order.
  const firsts: Record<ByteOrder, (SplitSample | undefined)[]> = { big: [], little: [] };
  const matches = crcCatalogue.flatMap((model) => {
    const [fits, bits] = [testFor(model, serial), fieldBitsOf(model.width, serial)];
    const fitsAll = (byteOrder: ByteOrder): boolean => {
      firsts[byteOrder][bits] ??= splitters[0](bits, byteOrder);
      return fits(firsts[byteOrder][bits]) && splitters.every((split) => fits(split(bits, byteOrder)));
    };
    return byteOrdersOf(model.width, serial)
      .filter(fitsAll)
      .map((byteOrder) => ({ model, byteOrder }));
  });
  return matches.sort((a, b) => b.model.width - a.model.width);
}

/**
 * The models of the catalogue that fit every sample, in either byte order, widest first. A narrower model can truly fit
 * too, where its polynomial is a factor of the wider one.
 *
 * In a frame, the CRC takes ceil(width / 8) bytes, and is right-aligned in them. For a `{ data, crc }` pair, a result
 * with `byteOrder: 'little'` means that the value has its bytes swapped. The two forms can be mixed.
 *
 * @example
 * const [{ model, byteOrder }] = identifyCrc([[0x01, 0x03, 0x02, 0x01, 0x84, 0xb9, 0xb7]]);
 * model.name; // 'CRC-16/MODBUS'
 * byteOrder; // 'little'
 */
export function identifyCrc(samples: readonly Sample[]): CrcMatch<CatalogueModel>[] {
  return catalogueMatches(toSampleSet(checkSamples(samples)));
}

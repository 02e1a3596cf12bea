// The files of a new set, named as par2cmdline names them. The index only describes the data. The volumes repeat the
// description, and hold 1, 2, 4, … recovery slices, or equal numbers.
import { RECOVERY_PREFIX } from '../format/packet.js';

/** The copies of the description in a volume may take this much, or as much as its recovery slices. */
const COPIES_BYTES = 2 ** 20;

export interface Volume {
  readonly name: string;
  /** Without the packets that say who made the set and how, which come last. */
  readonly size: number;
  /** Where each recovery packet starts. */
  readonly recoveries: number[];
  /** Where each copy of the description starts. */
  readonly descriptions: number[];
}

function layOut(name: string, count: number, sliceSize: number, descriptionBytes: number, maxCopies = 32): Volume {
  const affordable = Math.floor(Math.max(COPIES_BYTES, count * sliceSize) / descriptionBytes);
  const copies = Math.max(1, Math.min(32 - Math.clz32(count), affordable, maxCopies));
  const volume = { name, size: 0, recoveries: [] as number[], descriptions: [] as number[] };
  for (let copy = 1; copy <= copies; copy++) {
    while (volume.recoveries.length < (count * copy) / copies) {
      volume.recoveries.push(volume.size);
      volume.size += RECOVERY_PREFIX + sliceSize;
    }
    volume.descriptions.push(volume.size);
    volume.size += descriptionBytes;
  }
  return volume;
}

/** The recovery slices of each volume. Of equal ones the first take the remainder, and none is empty. */
function countsOf(total: number, volumes: number | undefined): number[] {
  if (volumes) return Array.from({ length: Math.min(volumes, total) }, (_, i) => Math.ceil((total - i) / volumes));
  const counts: number[] = [];
  for (let first = 0; first < total; first = 2 * first + 1) counts.push(Math.min(first + 1, total - first));
  return counts;
}

/** The index, and then the volumes in the order of their exponents. */
export function planVolumes(
  stem: string,
  { recoverySlices, sliceSize, volumes }: { recoverySlices: number; sliceSize: number; volumes?: number },
  descriptionBytes: number,
): Volume[] {
  const counts = countsOf(recoverySlices, volumes);
  const padded = (value: number, largest: number): string => String(value).padStart(String(largest).length, '0');
  const planned = [layOut(`${stem}.par2`, 0, sliceSize, descriptionBytes)];
  let first = 0;
  for (const count of counts) {
    const name = `${stem}.vol${padded(first, recoverySlices)}+${padded(count, Math.max(...counts))}.par2`;
    planned.push(layOut(name, count, sliceSize, descriptionBytes, volumes && 2));
    first += count;
  }
  return planned;
}

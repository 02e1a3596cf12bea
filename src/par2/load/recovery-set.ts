// What the packets of a set say, once it is checked. A set is someone else's input, so nothing in it is trusted.
import { describe } from '../../common/arguments.js';
import {
  CREATOR,
  type FileDescription,
  readDescription,
  readMain,
  readUnicodeName,
  SliceSums,
} from '../format/bodies.js';
import { type Digest, md5Of } from '../format/digest.js';
import { MAX_FILES, MAX_SLICE_BYTES, MAX_SLICES } from '../format/limits.js';
import { decodeName, tidyName, whyUnsafe } from '../format/names.js';
import { sliceLogs } from '../parity/code.js';
import type { Extent, Source } from '../work/platform.js';
import { type PacketStore, unusable } from './packet-store.js';

export interface Slice {
  readonly file: SetFile;
  /** Within the set, and within its file. */
  readonly index: number;
  readonly number: number;
  readonly offset: number;
  readonly length: number;
  /** The logarithm of its constant in the code. */
  readonly log: number;
}

export interface SetFile extends FileDescription {
  /** Safe, with `/` between folders. */
  readonly name: string;
  readonly slices: Slice[];
  /** Undefined if their packet is lost. */
  readonly sums?: SliceSums;
  /** False if the set has only its checksum. An empty file needs no more than that. */
  readonly isProtected: boolean;
}

export interface RecoverySet {
  readonly id: Digest;
  /** The body of the packet in which we remember how a set on a disk was made. */
  readonly settings?: Uint8Array;
  /** Whether we made it. Its names are then exactly those that the files had, with any backslash or stray byte. */
  readonly isOurs: boolean;
  /** The program that made it. The format asks that this be shown when a set cannot be used. */
  readonly creator?: string;
  readonly sliceSize: number;
  readonly files: readonly SetFile[];
  readonly slices: readonly Slice[];
  /** By exponent. */
  readonly recoveries: ReadonlyMap<number, Extent>;
  /** The files that hold its packets, and those of its files that are damaged. */
  readonly volumes: readonly Source[];
  readonly damagedVolumes: readonly Source[];
  /** The files that hold only packets of other sets. */
  readonly foreignVolumes: readonly Source[];
}

function nameOf(store: PacketStore, { id, nameBytes }: FileDescription, isOurs: boolean): string {
  const unicode = store.body('UniFileN', id);
  const name = (unicode && readUnicodeName(unicode)) ?? decodeName(nameBytes);
  // Some programs on Windows put a backslash between folders.
  return isOurs ? name : name.replaceAll('\\', '/');
}

export function assembleSet(store: PacketStore): RecoverySet {
  const { creator } = store;
  const isOurs = creator === CREATOR;
  const refusal = (reason: string): Error => unusable(reason, creator);

  const mainBody = store.body('Main');
  const main = mainBody && readMain(mainBody);
  if (!main) throw refusal(store.otherFormat ?? 'no whole copy of its main packet was found');
  const { sliceSize, protectedIds, checkedIds } = main;
  if (sliceSize === 0 || sliceSize % 4 !== 0 || sliceSize > MAX_SLICE_BYTES) {
    throw refusal(`its slice size must be a multiple of 4 up to ${MAX_SLICE_BYTES}, and is ${sliceSize}`);
  }
  const ids = [...protectedIds, ...checkedIds];
  if (ids.length === 0 || ids.length > MAX_FILES)
    throw refusal(`it must list 1 to ${MAX_FILES} files, and lists ${ids.length}`);

  const logs = sliceLogs(MAX_SLICES);
  const slices: Slice[] = [];
  const names = new Set<string>();
  const fileOf = (id: Digest, number: number): SetFile => {
    const description = readDescription(store.body('FileDesc', id) ?? new Uint8Array(0));
    if (!description) throw refusal(`no whole description of file ${number + 1} of its ${ids.length} was found`);
    const given = nameOf(store, description, isOurs);
    const name = tidyName(given);
    const fault = whyUnsafe(given) ?? (names.has(name) ? 'is there twice' : undefined);
    if (fault) throw refusal(`the name ${describe(given)} ${fault}`);
    names.add(name);

    const { md5, headMd5, size, nameBytes } = description;
    if (size === 0 && md5 !== md5Of()) throw refusal(`${describe(name)} is empty by its size alone`);
    const isProtected = number < protectedIds.length || size === 0;
    const count = isProtected ? Math.ceil(size / sliceSize) : 0;
    if (slices.length + count > MAX_SLICES) throw refusal(`its files would have more than ${MAX_SLICES} slices`);
    const sumsBody = count > 0 ? store.body('IFSC', id) : undefined;
    const sums = sumsBody && new SliceSums(sumsBody);
    if (sums && sums.count !== count) throw refusal(`the size of ${describe(name)} does not fit its checksums`);
    const file: SetFile = { id, md5, headMd5, size, nameBytes, name, slices: [], sums, isProtected };
    for (let i = 0; i < count; i++) {
      const index = slices.length;
      const offset = i * sliceSize;
      const length = Math.min(sliceSize, size - offset);
      slices.push({ file, index, number: i, offset, length, log: logs[index] });
      file.slices.push(slices[index]);
    }
    return file;
  };
  const files = ids.map(fileOf);
  const { volumes, damaged: damagedVolumes, foreign: foreignVolumes } = store;
  const recoveries = store.recoveries(sliceSize);
  const [id, settings] = [store.setId as Digest, store.body('Settings')];
  return {
    id,
    settings,
    isOurs,
    creator,
    sliceSize,
    files,
    slices,
    recoveries,
    volumes,
    damagedVolumes,
    foreignVolumes,
  };
}

/** A slice's checksums, which cover its padding. Undefined if their packet is lost. */
export const sliceMd5 = ({ file, number }: Slice): Digest | undefined => file.sums?.md5(number);
export const sliceCrc = ({ file, number }: Slice): number | undefined => file.sums?.crc(number);

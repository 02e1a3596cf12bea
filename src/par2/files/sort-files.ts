// Sorts Files into a set, the files that it names, and the rest.
import { describe, wrongType } from '../../common/arguments.js';
import { tidyName } from '../format/names.js';
import { isVolume } from '../load/packet-scan.js';
import { PacketStore } from '../load/packet-store.js';
import { assembleSet, type RecoverySet, type SetFile } from '../load/recovery-set.js';
import type { AvailableFiles } from '../verify/verify-set.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { sourceOf } from './blob-platform.js';

/** By shape, so that a File from another realm or a polyfill will do. */
export function checkFiles(files: Iterable<File>): Source[] {
  if (typeof files !== 'object' || typeof files?.[Symbol.iterator] !== 'function') {
    throw wrongType('files', 'an array of Files', files);
  }
  return Array.from(files, (file, i) => {
    const isFile = typeof file?.name === 'string' && typeof file.size === 'number' && typeof file.slice === 'function';
    if (!isFile) throw wrongType(`files[${i}]`, 'a File', file);
    return sourceOf(file);
  });
}

/** The one set among `volumes`. A set can protect the files of another, which are then only data. */
async function soleSet(job: Job, volumes: readonly Source[]): Promise<RecoverySet> {
  const sets: RecoverySet[] = [];
  let failure: unknown;
  for (let rest = volumes; rest.length > 0; ) {
    const store = await PacketStore.read(job, rest);
    try {
      sets.push(assembleSet(store));
    } catch (error) {
      failure ??= error;
    }
    rest = store.foreign;
  }
  if (sets.length === 0) throw failure ?? new RangeError('files must include a .par2 file; received none');
  const protectedNames = new Set(sets.flatMap(({ files }) => files.map(({ name }) => name)));
  const outer = sets.filter((set) => !set.volumes.every(({ name }) => protectedNames.has(name)));
  if (outer.length <= 1) return outer[0] ?? sets[0];
  const [one, other] = outer.map((set) => describe(set.volumes[0].name));
  throw new RangeError(`files must hold one recovery set; received ${one} and ${other}, which are of two`);
}

export async function sortFiles(job: Job, sources: readonly Source[]): Promise<[RecoverySet, AvailableFiles]> {
  const volumes: Source[] = [];
  for (const source of sources) if (await isVolume(job, source)) volumes.push(source);
  // With no set, a file of PAR 1 gets the message that says so.
  const set = await soleSet(job, volumes.length > 0 ? volumes : sources.filter(({ name }) => /\.par3?$/i.test(name)));

  const rest = new Set(sources);
  for (const volume of set.volumes) rest.delete(volume);
  const targets = new Map<SetFile, Source>();
  // A name may be composed in another way than in the set, as macOS does. An exact match comes first.
  for (const keyOf of [tidyName, (name: string) => tidyName(name).normalize()]) {
    const unmatched = new Map(set.files.filter((file) => !targets.has(file)).map((file) => [keyOf(file.name), file]));
    for (const source of rest) {
      const file = unmatched.get(keyOf(source.name));
      if (!file || targets.has(file)) continue;
      targets.set(file, source);
      rest.delete(source);
    }
  }
  return [set, { targets, others: [...rest] }];
}

import { basename, dirname, join } from 'node:path';
import { stagedName, withoutPar2Ending } from '../../common/par2-names.js';
import { fileMd5 } from '../../par2/work/hashing.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { ifPossible } from '../files/errors.js';
import { lstat, type Stats, tryStat } from '../files/stat.js';
import { randomHex, remove, renameOver, staleTempFiles, syncFolder } from '../files/temp-file.js';
import { displayPath } from './disk.js';
import { realFolder } from './find-files.js';
import { filesOfSet } from './set-files.js';
import type { TempOutputs } from './temp-outputs.js';

async function haveSameBytes(job: Job, sources: readonly Source[]): Promise<boolean> {
  const [one, other] = await job.hash(sources.map(fileMd5), { isStrict: true });
  return one.prefixes[0] === other.prefixes[0];
}

/** The folder in which a set is written, and the steps that give its files their names. */
export class SetFolder {
  readonly path: string;
  readonly stem: string;
  /** The names of the set's files that are there already, the index first. */
  readonly existing: readonly string[];
  /** The first of those, as it was at the start. */
  readonly existingStats: Stats | undefined;
  readonly #index: string;
  readonly #stale: string[];

  constructor(index: string) {
    this.#index = index;
    this.path = realFolder(dirname(index));
    this.stem = withoutPar2Ending(basename(index));
    this.existing = filesOfSet(index).map((path) => basename(path));
    this.existingStats = this.existing.length > 0 ? tryStat(this.pathOf(this.existing[0])) : undefined;
    this.#stale = staleTempFiles(this.path);
  }

  get hasIndex(): boolean {
    return this.existing[0]?.length === basename(this.#index).length;
  }

  /** As the user would write it. */
  pathOf(name: string): string {
    return join(dirname(this.#index), name);
  }

  isVolume(path: string): boolean {
    return dirname(path) === this.path && this.existing.includes(basename(path));
  }

  /**
   * Throws if there is a set. The index gets its name last, so a run that was killed leaves temporary files and perhaps
   * some volumes, which `placeNew` keeps if it has made the very same.
   */
  checkFree(): void {
    if (this.hasIndex || (this.existing.length > 0 && this.#stale.length === 0))
      throw this.#existsError(this.existing[0]);
  }

  removeStaleFiles(): void {
    for (const path of this.#stale) ifPossible(() => remove(path));
  }

  /** Gives all of the volumes their names, or none. It replaces no file. */
  async placeNew(job: Job, volumes: readonly Source[], outputs: TempOutputs): Promise<void> {
    const pending = new Map(volumes.map((volume) => [basename(volume.name), volume]));
    for (const name of this.existing) {
      const [volume, handle] = [pending.get(name), join(this.path, name)];
      const isSame =
        volume && volume.size === lstat(handle)?.size && (await haveSameBytes(job, [volume, { ...volume, handle }]));
      if (!isSame) throw this.#existsError(name);
      pending.delete(name);
    }
    job.progress.checkSignal();
    job.closeFiles();
    await this.#moveAll([...pending].reverse(), outputs);
  }

  /**
   * Puts a new set in place of the old, so that one of them is whole at every moment. Every PAR2 program goes by the set
   * ID in the index, and reads all the files that begin with the stem. So the new volumes come first, under other such
   * names, and renaming the index switches from one set to the other. `leftovers` are of neither.
   */
  async replace(
    job: Job,
    [index, ...volumes]: readonly Source[],
    outputs: TempOutputs,
    leftovers: readonly string[],
  ): Promise<void> {
    job.progress.checkSignal();
    job.closeFiles();
    const now = tryStat(this.pathOf(this.existing[0]));
    if (now?.mtimeMs !== this.existingStats?.mtimeMs)
      throw new Error(`${displayPath(this.#index)} changed during the update`);
    for (const path of leftovers) remove(path);

    const tag = randomHex(8);
    const staged = volumes.map((volume) => [stagedName(basename(volume.name), tag), volume] as const);
    const indexPath = join(this.path, this.hasIndex ? this.existing[0] : basename(index.name));
    await this.#moveAll(staged, outputs, () => outputs.fileOf(index).replace(indexPath));
    for (const name of this.existing.slice(Number(this.hasIndex))) remove(join(this.path, name));
    for (const [name, volume] of staged)
      await renameOver(join(this.path, name), join(this.path, basename(volume.name)));
    syncFolder(this.path);
  }

  /** If a move fails, or the `last` step does, the files that were moved are removed. */
  async #moveAll(
    moves: readonly (readonly [string, Source])[],
    outputs: TempOutputs,
    last?: () => Promise<unknown>,
  ): Promise<void> {
    const placed: string[] = [];
    try {
      for (const [name, volume] of moves) {
        const path = join(this.path, name);
        if (!(await outputs.fileOf(volume).moveTo(path))) throw this.#existsError(name);
        placed.push(path);
      }
      if (last) syncFolder(this.path);
      await last?.();
    } catch (error) {
      for (const path of placed) remove(path);
      throw error;
    }
    syncFolder(this.path);
  }

  #existsError(name: string): Error {
    const message = `${displayPath(this.pathOf(name))} exists, and a set is never overwritten: update it, remove it, or choose another name`;
    return Object.assign(new Error(message), { code: 'EEXIST' });
  }
}

import { basename, dirname, join } from 'node:path';
import { wholeMd5 } from '../../par2/work/hashing.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { lstat } from '../files/stat.js';
import { remove, staleTempFiles, syncFolder } from '../files/temp-file.js';
import { displayPath } from './disk.js';
import { realFolder } from './find-files.js';
import { par2FilesBeside } from './locate-set.js';
import type { TempOutputs } from './temp-outputs.js';

async function haveSameBytes(job: Job, sources: readonly Source[]): Promise<boolean> {
  const [one, other] = await job.hash(
    sources.map((source) => wholeMd5({ source, offset: 0, length: source.size })),
    { isStrict: true },
  );
  return one.prefixes[0] === other.prefixes[0];
}

/**
 * The folder in which a new set is made. No file in it is ever replaced.
 *
 * The index gets its name last. A run that was killed before that leaves temporary files, and perhaps some volumes,
 * which the next run keeps if it makes the very same.
 */
export class NewSetFolder {
  readonly path: string;
  readonly stem: string;
  readonly #given: string;
  /** The names of the volumes of a run that was killed. */
  readonly #left: string[];

  /** It refuses at once if there is a set at `output`. */
  constructor(output: string) {
    this.#given = dirname(output);
    this.path = realFolder(this.#given);
    this.stem = basename(output).slice(0, -'.par2'.length);
    const stale = staleTempFiles(this.path);
    this.#left = par2FilesBeside(output, this.stem).flatMap(({ path, hasSameStem }) =>
      hasSameStem ? basename(path) : [],
    );
    const index = this.#left.find((name) => name.length === basename(output).length);
    if (index || (this.#left.length > 0 && stale.length === 0)) throw this.#existsError(index ?? this.#left[0]);
    for (const path of stale) remove(path);
  }

  isVolume(path: string): boolean {
    return dirname(path) === this.path && this.#left.includes(basename(path));
  }

  /** Gives all of the volumes their names, or none. */
  async place(job: Job, volumes: readonly Source[], outputs: TempOutputs): Promise<void> {
    const pending = new Map(volumes.map((volume) => [basename(volume.name), volume]));
    for (const name of this.#left) {
      const [volume, handle] = [pending.get(name), join(this.path, name)];
      const isSame =
        volume && volume.size === lstat(handle)?.size && (await haveSameBytes(job, [volume, { ...volume, handle }]));
      if (!isSame) throw this.#existsError(name);
      pending.delete(name);
    }
    job.progress.checkSignal();
    job.closeFiles();

    const placed: string[] = [];
    try {
      for (const [name, volume] of [...pending].reverse()) {
        const path = join(this.path, name);
        if (!(await outputs.fileOf(volume).moveTo(path))) throw this.#existsError(name);
        placed.push(path);
      }
    } catch (error) {
      for (const path of placed) remove(path);
      throw error;
    }
    syncFolder(this.path);
  }

  #existsError(name: string): Error {
    const path = displayPath(join(this.#given, name));
    const message = `${path} exists, and a set is never overwritten: remove it, or choose another name`;
    return Object.assign(new Error(message), { code: 'EEXIST' });
  }
}

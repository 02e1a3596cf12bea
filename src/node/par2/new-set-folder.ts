import { basename, dirname, join } from 'node:path';
import { finishMd5 } from '../../par2/format/digest.js';
import { hasPar2Ending, stemOf } from '../../par2/format/names.js';
import { createMd5 } from '../../par2/md5.js';
import type { Job } from '../../par2/work/job.js';
import type { Source } from '../../par2/work/platform.js';
import { realFolder } from './base-folder.js';
import { withErrorPath } from './disk.js';
import { remove, staleDrafts } from './drafts.js';
import { addName, syncFolder } from './placing.js';
import { entryAt, namesIn, type RawPath, shown, toRaw } from './raw-path.js';

const existsError = (path: string): Error =>
  Object.assign(new Error(`${path} exists, and a set is never overwritten: remove it, or choose another name`), {
    code: 'EEXIST',
  });

async function md5OfSource(job: Job, source: Source): Promise<string> {
  const md5 = createMd5();
  await job.reader.stream({ source, offset: 0, length: source.size }, (chunk) => {
    md5.update(chunk);
    return job.advance(0);
  });
  return finishMd5(md5);
}

/**
 * The folder in which a new set is made. No file in it is ever replaced.
 *
 * The index gets its name last. A run that was killed before that leaves drafts, and perhaps some volumes, which the
 * next run keeps if it makes the very same.
 */
export class NewSetFolder {
  readonly path: RawPath;
  readonly stem: string;
  readonly #given: RawPath;
  /** Volumes of a run that was killed. */
  readonly #left: RawPath[];

  /** It refuses at once if there is a set at `output`. */
  constructor(output: RawPath) {
    this.#given = dirname(output);
    this.path = realFolder(this.#given);
    this.stem = shown(basename(output).slice(0, -'.par2'.length));
    const stale = staleDrafts(this.path);
    this.#left = namesIn(this.path).filter((name) => this.isVolume(join(this.path, name)));
    const index = this.#left.find((name) => name.length === basename(output).length);
    if (index || (this.#left.length > 0 && stale.length === 0)) throw this.#exists(index ?? this.#left[0]);
    for (const draft of stale) remove(draft);
  }

  /** Whether a file has a name that belongs to the set. */
  isVolume(path: RawPath): boolean {
    if (!hasPar2Ending(path) || dirname(path) !== this.path) return false;
    const name = shown(basename(path));
    return stemOf(name) === this.stem || name.slice(0, -'.par2'.length) === this.stem;
  }

  /** Gives all of the drafts their names, or none. */
  async place(job: Job, drafts: readonly Source[]): Promise<void> {
    const pending = new Map(drafts.map((draft) => [toRaw(basename(draft.name)), draft]));
    for (const name of this.#left) {
      const [draft, handle] = [pending.get(name), join(this.path, name)];
      const isSame =
        draft &&
        draft.size === entryAt(handle)?.size &&
        (await md5OfSource(job, draft)) === (await md5OfSource(job, { ...draft, handle }));
      if (!isSame) throw this.#exists(name);
      pending.delete(name);
    }
    job.progress.checkSignal();
    job.closeFiles();

    const placed: RawPath[] = [];
    try {
      for (const [name, draft] of [...pending].reverse()) {
        const path = join(this.path, name);
        if (!withErrorPath(draft.name, () => addName(draft.handle as RawPath, path))) throw this.#exists(name);
        placed.push(path);
      }
    } catch (error) {
      for (const path of placed) remove(path);
      throw error;
    }
    syncFolder(this.path);
  }

  #exists(name: RawPath): Error {
    return existsError(shown(join(this.#given, name)));
  }
}

// Another commit of this package, as a contender.
//
// The commit is built once, in build/against, and today's benchmark is copied into it. There a suite's imports of
// `cyclic-codes`, and its paths to dist/, lead to that commit's code, so a suite needs to know nothing of this.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { asSkipped, completed } from './measure.js';

/** The commit that the target `the release` refers to. */
const RELEASE = '3d8f907';
/** Where a case states no target against the release, it must be no slower, within the noise. */
const NO_SLOWER = 0.95;

const root = fileURLToPath(new URL('..', import.meta.url));
const git = (...args) => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 30, stdio: 'pipe' });

/** The full hash of `ref`, or undefined if it names no commit. */
export function findCommit(ref) {
  try {
    return String(git('rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`)).trim();
  } catch {
    return undefined;
  }
}

/** The folder of a commit, built with the dependencies that are installed here. */
function built(commit) {
  const folder = join(root, 'build/against', commit);
  if (existsSync(folder)) return folder;
  console.log(`Building ${commit.slice(0, 7)}, once`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: partial, input: git('archive', commit) });
  // Its build reads a file from there by path.
  symlinkSync(join(root, 'node_modules'), join(partial, 'node_modules'), 'junction');
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: partial, stdio: 'inherit' });
  rmSync(join(partial, 'node_modules'));
  renameSync(partial, folder);
  return folder;
}

export class Rival {
  #folder;
  #name;
  /** The rival's run through the current suite, which keeps in step with ours. */
  #cases;

  constructor(commit) {
    this.#name = commit.startsWith(RELEASE) ? 'the release' : commit.slice(0, 7);
    this.#folder = built(commit);
    for (const part of ['bench', 'test/support']) {
      rmSync(join(this.#folder, part), { recursive: true, force: true });
      cpSync(join(root, part), join(this.#folder, part), { recursive: true });
    }
  }

  /** Our case from the suite in `file`, with the rival's contender for the same work behind each of ours. */
  async join(file, ours) {
    const theirs = await this.#find(file, ours.name).then(completed).catch(asSkipped);
    const contenders = ours.contenders.flatMap((contender, i) => {
      if (contender.skip || (i > 0 && ours.peers !== false)) return [contender];
      const target = this.#name === 'the release' ? (ours.targets?.[this.#name] ?? NO_SLOWER) : undefined;
      const name = ours.peers === false ? `  ${this.#name}` : this.#name;
      return [contender, { ...(theirs.contenders?.[i] ?? { skip: theirs.skip }), name, rivalOf: contender, target }];
    });
    return { ...ours, contenders };
  }

  /** Lets the current suite clean up. */
  async endSuite() {
    const cases = await this.#cases?.catch(() => undefined);
    this.#cases = undefined;
    await cases?.return();
  }

  async #find(file, name) {
    this.#cases ??= import(pathToFileURL(join(this.#folder, 'bench/suites', file))).then((suite) => suite.default());
    const cases = await this.#cases;
    for (let next = await cases.next(); !next.done; next = await cases.next()) {
      if (next.value.name === name) return next.value;
    }
    throw new Error('its suite stopped before this case');
  }
}

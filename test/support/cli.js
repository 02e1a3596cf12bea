import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const command = join(root, 'dist/cli/main.js');

/** Runs the built command to its end. The options are those of `spawnSync`, such as `input` and `cwd`. */
export function cyclic(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr: String(stderr) };
}

/** Runs a shell script in which "$@" is the command. */
export function inShell(script, cwd) {
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, command], { cwd, encoding: 'utf8' });
}

/** An empty folder that lasts as long as the running test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cyclic-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

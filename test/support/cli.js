import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const command = join(root, 'dist/cli/main.js');

/** Vitest cannot time out a test that waits in `spawnSync`, so a child that hangs would hold up the whole run. */
export const DEADLINE = { timeout: 50_000, killSignal: 'SIGKILL' };

/** Runs the built command to its end. The options are those of `spawnSync`, such as `input` and `cwd`. */
export function cyclic(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...DEADLINE,
    ...options,
  });
  return { status, stdout, stderr: String(stderr) };
}

/** Runs the command as a filter, with its output as bytes. */
export const piped = (args, input) => cyclic(args, { input, encoding: 'buffer' });

/** Runs a shell script in which "$@" is the command. */
export function inShell(script, cwd) {
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, command], { cwd, encoding: 'utf8', ...DEADLINE });
}

/** An empty folder that lasts as long as the running test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cyclic-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

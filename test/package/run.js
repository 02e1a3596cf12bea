import { spawnSync } from 'node:child_process';

/** Node then behaves as 22.0 to 22.11 do. */
export const NO_REQUIRE_OF_ESM = '--no-experimental-require-module';

/** The standard output of a program that succeeds. Any other throws, with all that it printed. */
export function run(cwd, file, ...args) {
  const { status, stdout, stderr, error } = spawnSync(file, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${[file, ...args].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Installs a tarball or a git URL in a project. */
export const install = (project, source) =>
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);

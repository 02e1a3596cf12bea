import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect } from 'vitest';

/** Bundles a program with all that it imports, and gives the bundle's path. */
export function bundle(project, program, options) {
  const outfile = join(project, 'bundled', options.format === 'esm' ? 'program.mjs' : 'program.cjs');
  const { warnings } = buildSync({ absWorkingDir: project, entryPoints: [program], outfile, bundle: true, ...options });
  expect(warnings).toEqual([]);
  return outfile;
}

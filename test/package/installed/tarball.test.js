import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { expect, inject, test } from 'vitest';
import { root } from '../../support/cli.js';
import { run } from '../run.js';

const { project, tarball } = inject('paths');

test('publint has nothing to say', async () => {
  const { messages } = await publint({ pkgDir: join(project, 'node_modules/cyclic-codes'), pack: false });
  expect(messages).toEqual([]);
});

test('the types resolve under every module resolution', () => {
  const printed = run(root, 'node_modules/.bin/attw', tarball);
  expect(printed).toContain('No problems found');
});

test('it holds the build, the manual and the licences, and nothing else', () => {
  const paths = run(root, 'tar', '-tzf', tarball).trim().replaceAll('package/', '').split('\n');
  const built = /^dist\/.*\.(c?js|d\.c?ts|wasm)$|^docs\//;
  expect(paths.filter((path) => !built.test(path)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist/LICENSE.assemblyscript',
    'dist/cli/package.json',
    'dist/types/package.json',
    'package.json',
  ]);
  expect(paths.filter((path) => /\/(cli|generated)\/.*\.d\.ts$/.test(path))).toEqual([]);
  expect(paths).toEqual(
    expect.arrayContaining(['docs/par2.md', 'dist/cyclic-codes.min.js', 'dist/kernels/generated/codec.wasm']),
  );
});

test('it brings two dependencies with it', () => {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const names = Object.keys(packages).map((path) => path.replace('node_modules/', ''));
  expect(names).toEqual(['', '@noble/hashes', 'commander', 'cyclic-codes']);
});

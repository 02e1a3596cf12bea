// The layers of docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { root } from '../support/cli.js';

const BELOW = {
  common: [],
  kernels: [],
  algebra: [],
  crc: ['kernels'],
  codes: ['algebra'],
  circuits: ['codes', 'algebra'],
  codec: ['codes', 'algebra', 'kernels'],
  analysis: ['crc', 'algebra'],
  standards: ['codec', 'codes', 'algebra'],
  node: ['crc', 'node:'],
};
const ENTRY_POINTS = ['index.js', 'crc/index.js', 'standards/index.js', 'node/index.js'];

/** What the files of a folder import from outside it: paths from src/, and Node's modules. */
function importsOf(folder) {
  const files = readdirSync(join(root, 'src', folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) =>
    [...readFileSync(join(root, 'src', folder, file), 'utf8').matchAll(/from '((?:\.|node:)[^']*)'/g)]
      .map(([, path]) => (path.startsWith('.') ? join(folder, dirname(file), path) : path))
      .filter((path) => !path.startsWith(`${folder}/`)),
  );
}

test.each(Object.entries(BELOW))('%s imports only what is below it', (folder, below) => {
  const allowed = new RegExp(`^(${['common', ...below].join('|')})\\b`);
  expect(importsOf(folder).filter((path) => !allowed.test(path))).toEqual([]);
});

test('the command imports only entry points', () => {
  const imports = importsOf('cli').filter((path) => !path.startsWith('node:'));
  expect(new Set(imports)).toEqual(new Set(ENTRY_POINTS));
});

// The layers of docs/architecture.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { root } from '../support/cli.js';

const ENTRY_POINTS = /^src\/((crc|standards|par2|bulk|node)\/)?index\.ts$/;

/** What each folder of src/ may import besides itself and common/. The longest name that fits a file counts. */
const BELOW = {
  common: [],
  kernels: [],
  algebra: [],
  crc: ['kernels'],
  codes: ['algebra'],
  shards: ['algebra', 'kernels'],
  threads: ['node:worker_threads'],
  par2: ['threads', 'crc', 'algebra', 'kernels'],
  circuits: ['codes', 'algebra'],
  codec: ['codes', 'algebra', 'kernels'],
  generate: ['crc', 'circuits'],
  standards: ['codec', 'codes', 'algebra'],
  analysis: ['crc', 'codes', 'algebra'],
  'analysis/identify-code': ['analysis', 'standards', 'codec', 'codes', 'algebra'],
  bulk: ['threads', 'codec', 'shards', 'crc', 'kernels'],
  node: ['par2', 'threads', 'crc', 'kernels', 'node:'],
};

/** Each source file, with the source files and Node's modules that it imports. Types and lazy imports count. */
const imports = new Map(
  ['src', 'demo', 'assembly', 'bench', 'scripts']
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((file) => join(top, file)))
    .filter((file) => /\.[jt]s$/.test(file) && !/\/generated\/|\.d\.ts$/.test(file))
    .map((file) => {
      const names = readFileSync(join(root, file), 'utf8').matchAll(/(?:from |import ?\(?)'((?:\.|node:)[^']*)'/g);
      const resolve = (name) => {
        const source = `${join(dirname(file), name).replace(/\.js$/, '')}.ts`;
        return existsSync(join(root, source)) ? source : join(dirname(file), name);
      };
      return [file, [...names].map(([, name]) => (name.startsWith('.') ? resolve(name) : name))];
    }),
);

/** The imports that the files under `folder` must not have, as "file: import". */
function breaches(folder, isAllowed) {
  const files = [...imports].filter(([file]) => file.startsWith(`${folder}/`));
  expect(files).not.toEqual([]);
  return files.flatMap(([file, paths]) =>
    paths.filter((path) => !path.startsWith(`${folder}/`) && !isAllowed(path, file)).map((path) => `${file}: ${path}`),
  );
}

test('every folder of src has a layer', () => {
  const folders = readdirSync(join(root, 'src')).filter((name) => !name.includes('.'));
  expect(folders.filter((folder) => !(folder in BELOW))).toEqual(['cli', 'text']);
});

test.each(Object.keys(BELOW))('%s imports only what is below it', (folder) => {
  const isAllowed = (path, file) => {
    const below = BELOW[Object.keys(BELOW).findLast((layer) => file.startsWith(`src/${layer}/`))];
    return ['common', ...below].some((layer) => path.startsWith(layer.startsWith('node:') ? layer : `src/${layer}/`));
  };
  expect(breaches(`src/${folder}`, isAllowed)).toEqual([]);
});

test('the command imports only entry points, text and the file layer', () => {
  const isAllowed = (path) => ENTRY_POINTS.test(path) || /^(node:|src\/text\/|src\/node\/files\/)/.test(path);
  expect(breaches('src/cli', isAllowed)).toEqual([]);
});

test('only the file layer touches a disk', () => {
  expect(breaches('src', (path, file) => !path.startsWith('node:fs') || file.startsWith('src/node/files/'))).toEqual(
    [],
  );
});

test('text imports only entry points and common, and the playground only text', () => {
  expect(breaches('src/text', (path) => ENTRY_POINTS.test(path) || path.startsWith('src/common/'))).toEqual([]);
  expect(breaches('demo', (path) => path.startsWith('src/text/'))).toEqual([]);
});

test('there is no circle of imports', () => {
  const cleared = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!cleared.has(file)) {
      for (const path of imports.get(file) ?? []) visit(path, [...trail, file]);
      cleared.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  expect(circles).toEqual([]);
});

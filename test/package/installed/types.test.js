// Compiles the programs of consumer/types against the installed declarations, which are checked with them.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, inject, test } from 'vitest';
import { root } from '../../support/cli.js';
import { run } from '../run.js';

const { project } = inject('paths');

const STRICT = '--strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --target es2022';
const NODE_TYPES = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];

const SETTINGS = {
  'for Node, without the DOM': ['--module', 'nodenext', '--lib', 'es2022', ...NODE_TYPES],
  'for a page, without @types/node': ['--module', 'preserve', '--lib', 'es2022,dom'],
  'for a Web Worker': ['--module', 'preserve', '--lib', 'es2022,webworker'],
};

const tsc = (...args) => run(project, join(root, 'node_modules/.bin/tsc'), ...STRICT.split(' '), ...args);

describe.each(Object.entries(SETTINGS))('%s', (_, flags) => {
  const compiles = (file) => () => expect(tsc(...flags, '--noEmit', `types/${file}`)).toBe('');

  test('a literal name or width selects number or bigint', compiles('values.ts'));
  test("a file's stream pipes through a codec without a cast", compiles('streams.ts'));
  test('results go into a Blob or a Response without a cast', compiles('results.ts'));
  test('bulk jobs take Blobs and streams without a cast', compiles('bulk.ts'));
  test('a decoded stream pipes into a decompressor without a cast', compiles('compression.ts'));
});

test.each([
  ['an ES module', 'entries.mts', 'entries.mjs'],
  ['a CommonJS module', 'entries.cts', 'entries.cjs'],
])('%s that uses every entry point compiles and runs', (_, source, output) => {
  copyFileSync(join(project, 'types/entries.ts'), join(project, source));
  tsc(...SETTINGS['for Node, without the DOM'], source);
  const sum = crc32(readFileSync(join(project, 'data.bin')));
  expect(run(project, process.execPath, output)).toBe(`cbf43926 7 204 ${sum} intact\n`);
});

test('CommonJS and ES modules can hand each other values, since they share one set of types', () => {
  writeFileSync(join(project, 'field.cts'), "import { GF } from 'cyclic-codes'; export const field = GF(4);");
  const imports = "import { polynomial } from 'cyclic-codes'; import { field } from './field.cjs';";
  writeFileSync(join(project, 'mixed.mts'), `${imports} polynomial('x + 1', field);`);
  expect(tsc(...SETTINGS['for Node, without the DOM'], '--noEmit', 'mixed.mts')).toBe('');
});

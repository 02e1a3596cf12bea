// The ES modules and the CommonJS build, as Node and bundlers choose between them.
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import * as vite from 'vite';
import { afterAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { bundle } from './bundle.js';
import { createProjectWithBuild } from './project.js';
import { assertPrintedReport } from './report.js';
import { NO_REQUIRE_OF_ESM, run } from './run.js';

const project = createProjectWithBuild();
afterAll(() => rmSync(project, { recursive: true }));

const node = (...args) => run(project, process.execPath, ...args);

test('each entry point exports the same names in both formats', async () => {
  for (const { import: esm, default: cjs } of Object.values(manifest.exports).filter((entry) => entry.import)) {
    const required = createRequire(import.meta.url)(`../../${cjs}`);
    expect(Object.keys(required).sort()).toEqual(
      Object.keys(await import(join(import.meta.dirname, '../..', esm))).sort(),
    );
  }
});

test('require works where Node cannot require an ES module', () => {
  assertPrintedReport(node(NO_REQUIRE_OF_ESM, 'require.cjs'));
  expect(node(NO_REQUIRE_OF_ESM, 'copies.cjs')).toBe('two copies, shared: true\n');
});

test('cyclic-codes/node loads neither recovery sets nor the scripts of threads before they are used', () => {
  const loaded = (entry) =>
    node(NO_REQUIRE_OF_ESM, '--print', `require('${entry}'); Object.keys(require.cache).join()`);
  expect(loaded('cyclic-codes/par2')).toMatch(/@noble/);
  expect(loaded('cyclic-codes/node')).not.toMatch(/@noble|(matrix|md5|transform)\.cjs|-worker\.cjs/);
});

describe('require and import give one copy', () => {
  const ONE = 'one copy, shared: true\n';

  test('in Node', () => expect(node('copies.cjs')).toBe(ONE));

  test.each([
    { platform: 'browser' },
    { platform: 'node' },
    { conditions: ['react-native'] },
    { conditions: ['development', 'module'] },
  ])('in esbuild with %j', (options) => expect(node(bundle(project, 'copies.cjs', options))).toBe(ONE));

  test('in Vite', async () => {
    const lib = { entry: 'copies.cjs', formats: ['es'], fileName: 'copies' };
    await vite.build({ root: project, configFile: false, logLevel: 'error', build: { lib, outDir: 'vite' } });
    expect(node('vite/copies.js')).toBe(ONE);
  });
});

test("a CDN's bare address gives a file that imports nothing", () => {
  for (const path of [manifest.unpkg, manifest.jsdelivr]) {
    const contents = readFileSync(join(project, 'node_modules/cyclic-codes', path));
    const { metafile } = buildSync({
      stdin: { contents },
      bundle: true,
      external: ['*'],
      metafile: true,
      write: false,
    });
    expect(metafile.inputs['<stdin>'].imports).toEqual([]);
  }
});

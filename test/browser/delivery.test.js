// Each way of getting the package into a page, with no setting on its behalf. The page also starts a Web Worker.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import manifest from '../../package.json' with { type: 'json' };
import { createProjectWithBuild } from '../package/project.js';
import { assertFallback, assertOnWasm } from '../package/report.js';
import { ENGINES, useBrowsers } from './engines.js';

const project = createProjectWithBuild();
const settings = { root: project, configFile: false, appType: 'mpa', logLevel: 'warn' };
const address = { host: '127.0.0.1', port: 0 };

const inEachBrowser = test.each(ENGINES);
const { resultOf } = useBrowsers();
afterAll(() => rmSync(project, { recursive: true }));

/** The reports of the page and of its worker. The server is closed with the test. */
async function visit(browser, server) {
  onTestFinished(() => server.close());
  const reports = await resultOf(browser, server.resolvedUrls.local[0]);
  expect(reports.map(({ uncaught }) => uncaught)).toEqual([[], []]);
  return reports;
}

function assertOnWasmAndWorkers(report) {
  assertOnWasm(report);
  for (const [name, { workers }] of Object.entries(report.bulk)) {
    expect(workers.started, name).toBeGreaterThan(0);
    // Checking so little is one task, which the thread that runs the job keeps. jobs.test.js has a larger one.
    if (name !== 'verifyPar2') expect(workers.answered, name).toBeGreaterThan(0);
    expect(workers.survived, name).toBe(0);
  }
}

const SIZE_ADVICE = /^((asset|entrypoint) size limit|webpack performance recommendations):/;

/** Gives the warnings. */
async function buildWithWebpack(entry, path) {
  const stats = await promisify(webpack)({ mode: 'production', context: project, entry, output: { path } });
  const { errors, warnings } = stats.toJson('errors-warnings');
  expect(errors).toEqual([]);
  return warnings.map(({ message }) => message);
}

/** Each fills a folder with a static site. */
const SITES = {
  'the standalone file': (site) => {
    for (const file of [
      'index.html',
      'page.js',
      'web-worker.js',
      'probe.js',
      'publish.js',
      'bulk-probe.js',
      'probe-browser.js',
      'watch-workers.js',
    ])
      cpSync(join(project, file), join(site, file));
    cpSync(join(project, 'node_modules/cyclic-codes', manifest.unpkg), join(site, 'library.js'));
  },
  'a Vite build': (site) => vite.build({ ...settings, build: { outDir: site } }),
  'a webpack build': async (site) => {
    const warnings = await buildWithWebpack({ page: './page.js' }, site);
    // This page uses nearly all of the package, which is more than webpack advises for one file.
    expect(warnings.filter((message) => !SIZE_ADVICE.test(message))).toEqual([]);
    cpSync(join(project, 'index.html'), join(site, 'index.html'));
  },
  'an esbuild build': async (site) => {
    const entryPoints = ['page.js', 'web-worker.js'];
    const built = await esbuild.build({
      absWorkingDir: project,
      entryPoints,
      outdir: site,
      bundle: true,
      format: 'esm',
    });
    expect(built.warnings).toEqual([]);
    cpSync(join(project, 'index.html'), join(site, 'index.html'));
  },
};

describe.each(Object.keys(SITES))('%s', (name) => {
  const outDir = join(project, name);
  const serve = (policy) => {
    const headers = policy ? { 'Content-Security-Policy': policy } : {};
    return vite.preview({ ...settings, build: { outDir }, preview: { ...address, headers } });
  };
  beforeAll(async () => void (await SITES[name](outDir)), 180_000);

  inEachBrowser('runs on wasm and workers in %s', async (browser) => {
    for (const report of await visit(browser, await serve())) assertOnWasmAndWorkers(report);
  });

  inEachBrowser('falls back to js and the calling thread in %s under a strict policy', async (browser) => {
    for (const report of await visit(browser, await serve("default-src 'self'"))) {
      assertFallback(report, /cannot run here: .*(Content Security Policy|CSP)/i);
      for (const { workers } of Object.values(report.bulk)) expect(workers.started).toBe(0);
    }
  });

  inEachBrowser("needs no more than 'wasm-unsafe-eval' and blob: workers in %s", async (browser) => {
    const policy = "default-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
    for (const report of await visit(browser, await serve(policy))) assertOnWasmAndWorkers(report);
  });
});

inEachBrowser("Vite's development server runs it on wasm and workers in %s", async (browser) => {
  const server = await vite.createServer({ ...settings, server: address });
  for (const report of await visit(browser, await server.listen())) assertOnWasmAndWorkers(report);
});

test.each([
  ['bulk', 'createCodec, createShardCodec, reedSolomon', 'decodeBlob, encodeBlob, joinBlobs, splitBlob'],
  ['par2', 'crc32', 'createPar2, repairPar2, verifyPar2'],
])('webpack has no warning at all for a program with every job of cyclic-codes/%s', async (entry, others, jobs) => {
  const program = `import { ${others} } from 'cyclic-codes';
    import { ${jobs} } from 'cyclic-codes/${entry}';
    globalThis.used = [${others}, ${jobs}];`;
  writeFileSync(join(project, `only-${entry}.js`), program);
  expect(await buildWithWebpack(`./only-${entry}.js`, join(project, `only-${entry}`))).toEqual([]);
});

// Each way of getting the package into a page, with no setting on its behalf. The page also starts a Web Worker.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createProjectWithBuild } from '../package/project.js';
import { assertFallback, assertOnWasm } from '../package/report.js';
import { launchOptions } from '../support/chromium.js';

const project = createProjectWithBuild();
const settings = { root: project, configFile: false, appType: 'mpa', logLevel: 'warn' };
const address = { host: '127.0.0.1', port: 0 };

let browser;
beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
}, 60_000);
afterAll(async () => {
  await browser?.close();
  rmSync(project, { recursive: true });
});

/** The reports of the page and of its worker. The server is closed with the test. */
async function visit(server) {
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(server.resolvedUrls.local[0]);
  const reports = await page.evaluate(() => globalThis.reports);
  expect(errors).toEqual([]);
  expect(reports).toHaveLength(2);
  return reports;
}

/** Each fills a folder with a static site. */
const SITES = {
  'the standalone file': (site) => {
    for (const file of ['index.html', 'page.js', 'web-worker.js', 'probe.js'])
      cpSync(join(project, file), join(site, file));
    cpSync(join(project, 'node_modules/cyclic-codes/dist/cyclic-codes.min.js'), join(site, 'library.js'));
  },
  'a Vite build': (site) => vite.build({ ...settings, build: { outDir: site } }),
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
  beforeAll(async () => void (await SITES[name](outDir)), 60_000);

  test('runs on wasm', async () => {
    for (const report of await visit(await serve())) assertOnWasm(report);
  });

  test("falls back to js under a policy without 'wasm-unsafe-eval'", async () => {
    for (const report of await visit(await serve("default-src 'self'")))
      assertFallback(report, /cannot run here: .*Content Security Policy/i);
  });

  test("needs no more than 'wasm-unsafe-eval' to run on wasm", async () => {
    for (const report of await visit(await serve("default-src 'self' 'wasm-unsafe-eval'"))) assertOnWasm(report);
  });
});

test("Vite's development server runs it on wasm", async () => {
  const server = await vite.createServer({ ...settings, server: address });
  for (const report of await visit(await server.listen())) assertOnWasm(report);
});

// Builds the playground, serves it on localhost, and opens its views in Chromium.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchOptions } from '../support/chromium.js';
import { root } from '../support/cli.js';

/** The build is served from a folder, as it would be on most hosts, which only relative URLs survive. */
const BASE = '/some/folder/';

/**
 * Call it at the top of a test file. It returns `open(view, contextOptions)`, which gives a page for the running
 * test. That test fails if the page logs an error, or asks for anything but its own files. Generating the reference takes
 * seconds, so only `withReference` does that.
 */
export function playground({ withReference = false } = {}) {
  let outDir;
  let server;
  let browser;

  beforeAll(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'playground-'));
    const env = { ...process.env, NODE_ENV: 'production' };
    const command = withReference ? ['run', 'demo:build', '--'] : ['exec', '--', 'vite', 'build', 'demo'];
    const build = spawnSync('npm', [...command, '--outDir', outDir], {
      cwd: root,
      env,
      encoding: 'utf8',
    });
    expect(build.status, build.stderr).toBe(0);
    const address = { host: '127.0.0.1', port: 0 };
    server = await preview({ configFile: false, base: BASE, appType: 'mpa', build: { outDir }, preview: address });
    browser = await chromium.launch(launchOptions());
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(outDir, { recursive: true, force: true });
  });

  return async function open(view, contextOptions) {
    const [home] = server.resolvedUrls.local;
    const context = await browser.newContext(contextOptions);
    const faults = [];
    context.on('request', (request) => {
      const url = request.url();
      const isOwnFile = request.method() === 'GET' && url.startsWith(home) && !url.includes('?');
      // The library starts its workers from Blobs, which never leave the browser.
      const isOwnBlob = url.startsWith(`blob:${new URL(home).origin}/`);
      if (!isOwnFile && !isOwnBlob) faults.push(`${request.method()} ${url}`);
    });
    context.on('weberror', (error) => faults.push(String(error.error())));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });

    const page = await context.newPage();
    await page.goto(`${home}#${view}`);
    await settled(page);
    return page;
  };
}

/** Waits until the view in sight has started, and none of its jobs is running. */
export function settled(page) {
  return page.locator('.view:not([hidden], [inert], :has([data-state="running"]))').waitFor({ timeout: 50_000 });
}

/** The visible text of each match, once every job has ended. */
export async function texts(page, selector) {
  await settled(page);
  const found = await page.locator(selector).filter({ visible: true }).allInnerTexts();
  return found.map((text) => text.replace(/\s+/g, ' ').trim());
}

/** The terms and values of a `<dl>`. */
export async function facts(page, selector) {
  const values = await texts(page, `${selector} dd`);
  return Object.fromEntries((await texts(page, `${selector} dt`)).map((term, i) => [term, values[i]]));
}

/** The message that is tied to a control as its error, or null. */
export function errorOf(page, selector) {
  return page
    .locator(selector)
    .evaluate((control) => document.getElementById(control.getAttribute('aria-describedby'))?.textContent ?? null);
}

/** The name and the bytes of the file that a panel offers: the first, or the one at `index`. */
export async function download(page, stage, index = 0) {
  await settled(page);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.locator(`#${stage}-output a`).nth(index).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The label of each strip of slices or pieces. */
export const strips = (page) => page.locator('.slices').evaluateAll((all) => all.map((strip) => strip.ariaLabel));

/** A file for `setInputFiles`. */
export const upload = (name, bytes) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });

/** Drops paths on a zone, as a file manager does. */
export async function drop(page, selector, files) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  const { x, y } = await page.locator(selector).boundingBox();
  const session = await page.context().newCDPSession(page);
  const event = { x: x + 20, y: y + 20, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, ...event });
}

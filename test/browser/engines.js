import { chromium } from 'playwright-core';
import { afterAll, onTestFinished, vi } from 'vitest';
import { launchOptions } from '../support/chromium.js';
import { launchPlainFirefox } from '../support/firefox.js';
import { launchWebKit } from '../support/webkit.js';

const LAUNCHERS = {
  Chromium: () => chromium.launch(launchOptions()),
  Firefox: launchPlainFirefox,
  WebKit: launchWebKit,
};

export const ENGINES = Object.keys(LAUNCHERS);

// Only a hang should reach these, however busy the machine is.
vi.setConfig({ testTimeout: 180_000, hookTimeout: 180_000 });

async function outcomeOf(page, url) {
  if (page.outcomeOf) return page.outcomeOf(url);
  await page.goto(url);
  return page.evaluate(() => globalThis.outcome ?? { error: "the page's script did not run" });
}

/** The browsers of one file of tests. Each starts at its first use. */
export function useBrowsers() {
  const browsers = {};
  afterAll(() => Promise.all(Object.values(browsers).map(async (browser) => (await browser).close())));

  /** The page is closed with the test. */
  async function openPage(engine) {
    browsers[engine] ??= LAUNCHERS[engine]();
    const page = await (await browsers[engine]).newPage();
    onTestFinished(() => page.close());
    return page;
  }

  /** The result of the work that the page at `url` gives to `publish`. */
  async function resultOf(engine, url, input = null) {
    const address = `${url}#${encodeURIComponent(JSON.stringify(input))}`;
    const { result, error } = await outcomeOf(await openPage(engine), address);
    if (error) throw new Error(`in the page: ${error}`);
    return result;
  }
  return { openPage, resultOf };
}

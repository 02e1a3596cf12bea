// Runs the tests that hold the wasm backend to the js backend inside Chromium, Firefox and WebKit, on their engines.
import { defineBrowserProvider } from '@vitest/browser';
import { playwright } from '@vitest/browser-playwright';
import puppeteer from 'puppeteer-core';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './test/support/chromium.js';
import { findFirefox } from './test/support/firefox.js';
import { launchWebKit } from './test/support/webkit.js';

/** Lets Vitest run tests inside the browser that `launch` starts. */
const providerOf = (name, launch) =>
  defineBrowserProvider({
    name,
    providerFactory() {
      let browser;
      return {
        name,
        supportsParallelism: false,
        getCommandsContext: () => ({}),
        async openPage(_session, url) {
          browser ??= await launch();
          await (await browser.newPage()).goto(url, { timeout: 0 });
        },
        close: () => browser?.close(),
      };
    },
  });

/** Puppeteer drives Firefox as it is installed, over WebDriver BiDi. Playwright needs a patched build of its own. */
const launchFirefox = () => puppeteer.launch({ browser: 'firefox', executablePath: findFirefox(), timeout: 120_000 });

const PROVIDERS = {
  chromium: playwright({ launchOptions: launchOptions() }),
  firefox: providerOf('puppeteer', launchFirefox),
  webkit: providerOf('webdriver', launchWebKit),
};

const projects = Object.entries(PROVIDERS).map(([browser, provider], groupOrder) => ({
  // Vite reloads the page when it comes upon a dependency, which would break off a running test.
  optimizeDeps: { include: ['@assemblyscript/loader', '@noble/hashes/legacy.js', 'fast-check'] },
  test: {
    include: ['test/kernels/*/agreement.test.js'],
    testTimeout: 120_000,
    sequence: { groupOrder },
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider,
      instances: [{ browser, name: browser }],
    },
  },
}));

export default defineConfig({ test: { projects } });

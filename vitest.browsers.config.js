// Runs the tests that hold the wasm backend to the js backend inside Chromium, Firefox and WebKit, on their engines.
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './test/support/chromium.js';
import { firefoxProvider } from './test/support/firefox.js';
import { webkitProvider } from './test/support/webkit.js';

const PROVIDERS = {
  chromium: playwright({ launchOptions: launchOptions() }),
  firefox: firefoxProvider,
  webkit: webkitProvider,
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

// Puppeteer drives Firefox as it is installed, over WebDriver BiDi. Playwright needs a patched build of its own.
import puppeteer from 'puppeteer-core';
import { findBrowser } from './browser-path.js';
import { providerOf } from './browser-provider.js';

export const findFirefox = () => findBrowser('FIREFOX', ['firefox-esr', 'firefox']);

export const launchFirefox = () =>
  puppeteer.launch({ browser: 'firefox', executablePath: findFirefox(), timeout: 120_000 });

/** Lets Vitest run tests inside Firefox. */
export const firefoxProvider = providerOf('puppeteer', launchFirefox);

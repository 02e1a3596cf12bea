import { defineBrowserProvider } from '@vitest/browser';

/** Lets Vitest run tests inside the browser that `launch` starts. */
export const providerOf = (name, launch) =>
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

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 60_000,
    // Tests load the built package as Node loads it for users, not through Vite's transform.
    server: { deps: { external: [/\/dist\//] } },
  },
});

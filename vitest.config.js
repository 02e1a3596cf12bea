import { defineConfig } from 'vitest/config';

// Tests load the built package as Node loads it for users, not through Vite's transform.
const shared = { testTimeout: 60_000, server: { deps: { external: [/\/(dist|build)\//] } } };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'node', include: ['test/**/*.test.js'], exclude: ['test/demo', 'test/browser'] } },
      { test: { ...shared, name: 'pages', include: ['test/{demo,browser}/*.test.js'], fileParallelism: false } },
    ],
  },
});

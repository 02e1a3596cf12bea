import { defineConfig } from 'vitest/config';

// Tests load the built package as Node loads it for users, not through Vite's transform.
const shared = { testTimeout: 60_000, server: { deps: { external: [/\/(dist|build)\//] } } };

// Node 20 reads these certificates at every start. Tests that need only Node start it often, and connect to nothing.
const env = { NODE_EXTRA_CA_CERTS: '' };

const SLOW = 'test/**/*.slow.test.js';

/** A worker runs one file after another, so a test must put back whatever it patches. */
const node = {
  name: 'node',
  include: ['test/**/*.test.js'],
  exclude: [SLOW, 'test/demo', 'test/browser', 'test/package/installed', 'test/tools'],
  isolate: false,
  env,
};

/** Tests that need only Node, but seconds each or a great deal of memory. */
const slow = { name: 'slow', include: [SLOW], testTimeout: 180_000, env };

/** Tests that drive pages in a browser from Node. */
const pages = { name: 'pages', include: ['test/{demo,browser}/*.test.js'], fileParallelism: false };

/** Tests that pack and install the package, for which they need the registry. */
const installed = {
  name: 'package',
  include: ['test/package/installed/*.test.js'],
  globalSetup: 'test/package/installed/setup.js',
};

/** Tests against other programs, such as par2 and gcc, which .ci/run installs. */
const tools = { name: 'tools', include: ['test/tools/*.test.js'] };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [node, slow, pages, installed, tools].map((project) => ({ test: { ...shared, ...project } })),
  },
});

// The scripts of threads start however the package was loaded. Only tens of megabytes of work call for threads.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { bundle } from './bundle.js';
import { createProjectWithBuild } from './project.js';
import { NO_REQUIRE_OF_ESM, run } from './run.js';

const project = createProjectWithBuild();
afterAll(() => rmSync(project, { recursive: true }));

const node = (...args) => run(project, process.execPath, ...args);

describe('worker threads run', () => {
  const program = 'recover-main.cjs';
  const RECOVERED = { found: 'repairable', restored: true, usedFreeCores: true };
  writeFileSync(
    join(project, program),
    "require('./recover.cjs').recover(require('cyclic-codes/node')).then(JSON.stringify).then(console.log);",
  );

  test('from CommonJS', () => expect(JSON.parse(node(NO_REQUIRE_OF_ESM, program))).toEqual(RECOVERED));

  test('from an ES module that is given as text', () => {
    expect(JSON.parse(node('--input-type=module', '--eval', `import './${program}'`))).toEqual(RECOVERED);
  });

  test('from a minified bundle', () => {
    expect(JSON.parse(node(bundle(project, program, { platform: 'node', minify: true })))).toEqual(RECOVERED);
  });
});

// The tarball in a CommonJS project, with the tools that consumer/commonjs/package.json pins.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { createProject } from '../project.js';
import { assertPrintedReport } from '../report.js';
import { install, NO_REQUIRE_OF_ESM, run } from '../run.js';

const outer = createProject();
const project = join(outer, 'commonjs');
const tool = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args);

beforeAll(() => void install(project, inject('paths').tarball), 600_000);
afterAll(() => rmSync(outer, { recursive: true }));

describe.each(['node', 'jsdom'])('Jest in its %s environment', { timeout: 180_000 }, (environment) => {
  const passes = (...args) =>
    JSON.parse(tool('jest', '--json', '--no-cache', `--env=${environment}`, ...args)).numPassedTests;

  test('runs it with no configuration', () => expect(passes('library.spec.js')).toBe(14));
  test('runs it through ts-jest', () => expect(passes('--preset=ts-jest', 'typed.spec.ts')).toBe(1));
});

// The declarations are checked with the programs, since skipLibCheck is off.
describe.each([
  ['node16', 'node16'],
  ['commonjs', 'node10'],
  ['esnext', 'bundler'],
])('TypeScript 5.0 with module %s and resolution %s', { timeout: 180_000 }, (module, resolution) => {
  test('compiles the programs, and what it emits runs', () => {
    cpSync(join(outer, 'types'), join(project, 'types'), { recursive: true });
    expect(tool('tsc', '--module', module, '--moduleResolution', resolution, '--outDir', module)).toBe('');

    const output = join(project, module, module === 'esnext' ? 'entries.mjs' : 'entries.cjs');
    cpSync(join(project, module, 'entries.js'), output);
    const sum = crc32(readFileSync(join(outer, 'data.bin')));
    expect(run(outer, process.execPath, output)).toBe(`cbf43926 7 204 ${sum} intact\n`);
  });
});

test("it works after Babel's preset-env with no targets", { timeout: 300_000 }, () => {
  run(project, process.execPath, 'transpile.js');
  const folder = join(project, 'transpiled');
  for (const file of ['package.json', 'require.cjs', 'probe.js', 'bulk-probe.js', 'data.bin', 'big-numbers.cjs'])
    cpSync(join(outer, file), join(folder, file));
  const printed = (program) => run(folder, process.execPath, NO_REQUIRE_OF_ESM, program);

  assertPrintedReport(printed('require.cjs'));
  expect(printed('big-numbers.cjs')).toBe(`${2 ** 32 - 1} 1,0,0,7,7,0,0,1 true 8 ${3n ** 40n}\n`);
});

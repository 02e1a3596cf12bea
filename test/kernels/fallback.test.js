// Each condition under which WebAssembly cannot run, produced for real in a process or a context of its own.
import { spawnSync } from 'node:child_process';
import { createContext, runInContext } from 'node:vm';
import zlib from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { DEADLINE, root } from '../support/cli.js';

const PROBE = `
  import { crc32, createCrc } from 'cyclic-codes';
  const refusal = (make) => { try { make({ backend: 'wasm' }); } catch (error) { return error.message; } };
  console.log(JSON.stringify({
    backends: [createCrc('CRC-32').backend],
    refusals: [refusal((options) => createCrc('CRC-32', options))],
    crc: crc32(new Uint8Array(100000).fill(7)),
  }));`;
const RESULTS = { crc: zlib.crc32(new Uint8Array(100000).fill(7)) };

function probe(flags, prelude = '') {
  const node = [process.execPath, ...flags, '--input-type=module', '--eval', PROBE];
  const { stdout, stderr } = spawnSync('sh', ['-c', `${prelude} exec "$@"`, 'sh', ...node], {
    cwd: root,
    encoding: 'utf8',
    ...DEADLINE,
  });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

function expectFallback({ backends, refusals, ...results }, reason) {
  expect(new Set(backends)).toEqual(new Set(['js']));
  for (const refusal of refusals) expect(refusal).toMatch(reason);
  expect(results).toEqual(RESULTS);
}

test('wasm is the default where it works', () => {
  const { backends, refusals, ...results } = probe([]);
  expect([new Set(backends), new Set(refusals), results]).toEqual([new Set(['wasm']), new Set([null]), RESULTS]);
});

test('without WebAssembly', () => {
  expectFallback(probe(['--jitless']), /cannot run here: WebAssembly is not defined/);
});

test.runIf(process.arch === 'x64')('on a processor without SIMD', () => {
  expectFallback(probe(['--no-enable-sse4-1', '--no-enable-ssse3']), /SIMD/i);
});

test('where a module compiles but may not be instantiated', () => {
  expectFallback(probe(['--wasm-max-mem-pages=1']), /WebAssembly\.Instance|unreachable/);
});

test.runIf(process.platform === 'linux')('where memory cannot be reserved', () => {
  expectFallback(probe([], 'ulimit -v 4000000;'), /memory/i);
});

test('under the react-native condition', () => {
  expectFallback(probe(['--conditions=react-native']), /React Native/);
});

const bundle = (options) =>
  buildSync({ stdin: { contents: PROBE, resolveDir: root }, bundle: true, write: false, ...options }).outputFiles[0]
    .text;

test('under a policy that forbids compiling, with no Buffer and no process', () => {
  let printed;
  const globals = { console: { log: (text) => (printed = text) } };
  runInContext(bundle(), createContext(globals, { codeGeneration: { strings: false, wasm: false } }));
  expectFallback(JSON.parse(printed), /disallowed by embedder/);
});

test('where the loader cannot load, since the built-ins are frozen', () => {
  expectFallback(probe(['--frozen-intrinsics']), /hasOwn/);
});

test('wasm needs nothing beyond the language, not even TextDecoder', () => {
  let printed;
  runInContext(bundle(), createContext({ console: { log: (text) => (printed = text) } }));
  expect(JSON.parse(printed)).toEqual({ backends: ['wasm'], refusals: [null], ...RESULTS });
});

test('a React Native bundle holds no module', () => {
  expect(bundle()).toContain('0061736d');
  expect(bundle({ conditions: ['react-native'] })).not.toContain('0061736d');
});

test.each(['md5', 'transform'])('the %s module is only in bundles that have PAR2', async (name) => {
  const { default: module } = await import(`../../dist/kernels/generated/${name}.js`);
  const holdsIt = (entry) =>
    bundle({ stdin: { contents: `export * from '${entry}';`, resolveDir: root }, format: 'esm' }).includes(module);
  expect(['cyclic-codes', 'cyclic-codes/standards', 'cyclic-codes/par2'].map(holdsIt)).toEqual([false, false, true]);
});

test('a bundle of crc32 alone is at most 12 KB gzipped', () => {
  const stdin = { contents: "export { crc32 } from 'cyclic-codes';", resolveDir: root };
  expect(zlib.gzipSync(bundle({ stdin, format: 'esm', minify: true })).length).toBeLessThanOrEqual(12_000);
});

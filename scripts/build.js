// Builds dist/ from nothing. build/ keeps what lies between: the .wasm files, and in build/lib a module a source file.
// With --quick it makes only what `import` and the command load, and compiles only the WebAssembly that changed.
import { rmSync } from 'node:fs';
import { bundleCommand, bundleLibrary, bundleStandalone } from './build/bundles.js';
import { declareTypes } from './build/declarations.js';
import { stripTypes } from './build/javascript.js';
import { wrapLoader } from './build/loader.js';
import { compileModules } from './build/webassembly.js';
import { declareWorkers, embedWorkers } from './build/workers.js';

const quick = process.argv.includes('--quick');

async function buildCode() {
  await compileModules({ onlyChanged: quick });
  await stripTypes();
  await wrapLoader();
  await embedWorkers();
  await bundleLibrary('esm');
  await bundleCommand();
  if (!quick) {
    await bundleLibrary('cjs');
    await bundleStandalone();
  }
}

for (const folder of ['build/lib', 'dist']) rmSync(folder, { recursive: true, force: true });
declareWorkers();

// The types are checked in a process of their own, and take about as long as all the rest.
await Promise.all([quick || declareTypes(), buildCode()]);

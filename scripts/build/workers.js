// Each src/FOLDER/**/NAME-worker.ts becomes the text of one whole script, which src/FOLDER/generated/NAME-worker.js
// exports. Starting a worker then needs no path or URL, which neither CommonJS and ES modules could share, nor a user's
// bundler keep.
import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { filesIn, write } from './files.js';
import { LOADER_ALIAS } from './loader.js';

const isGenerated = (path) => path.includes('/generated/');

const workers = filesIn('src', '-worker.ts')
  .filter((path) => !isGenerated(path))
  .map((path) => path.slice(0, -'.ts'.length));

const generatedPath = (worker) => `${worker.split('/')[0]}/generated/${basename(worker)}`;

/** Gives the compiler a module to find for each worker, and none for one that has been removed. */
export function declareWorkers() {
  for (const path of filesIn('src', '-worker.ts').filter(isGenerated)) rmSync(`src/${path}`);
  for (const worker of workers) write(`src/${generatedPath(worker)}.ts`, "export default '' as string;\n");
}

async function scriptOf(worker) {
  const { outputFiles } = await build({
    entryPoints: [`build/lib/${worker}.js`],
    bundle: true,
    minify: true,
    // The others run in browsers and in Node alike.
    platform: worker.startsWith('node/') ? 'node' : 'browser',
    target: 'es2022',
    banner: { js: "'use strict';" },
    alias: LOADER_ALIAS,
    write: false,
  });
  return outputFiles[0].text;
}

export async function embedWorkers() {
  const scripts = await Promise.all(workers.map(scriptOf));
  for (const [i, worker] of workers.entries())
    write(`build/lib/${generatedPath(worker)}.js`, `export default ${JSON.stringify(scripts[i])};\n`);
}

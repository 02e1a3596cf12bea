// Compiles each target of asconfig.json, and writes it in each form that `#wasm/*` in package.json can choose.
import { readFileSync, statSync } from 'node:fs';
import { filesIn, readJson, write } from './files.js';

const GENERATED = 'dist/kernels/generated';

function hasChanged(name) {
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // The transform module borrows from the matrix module.
  const folders = name === 'transform' ? [name, 'matrix'] : [name];
  const sources = folders.flatMap((folder) =>
    filesIn(`assembly/${folder}`, '.ts').map((file) => `assembly/${folder}/${file}`),
  );
  return changed(`build/${name}.wasm`) <= Math.max(...['asconfig.json', ...sources].map(changed));
}

async function compile(name) {
  const { default: asc } = await import('assemblyscript/asc');
  const { error } = await asc.main([`assembly/${name}/index.ts`, '--target', name], { stderr: process.stderr });
  if (error) process.exit(1);
}

function writeAsText(name, text) {
  write(`${GENERATED}/${name}.js`, `export default '${text}';\n`);
  write(`${GENERATED}/${name}.cjs`, `module.exports = '${text}';\n`);
}

function embed(name) {
  const bytes = readFileSync(`build/${name}.wasm`);
  // Hex is longer than base64, but a fifth smaller once compressed, since repeats stay aligned.
  writeAsText(name, bytes.toString('hex'));

  // Cloudflare Workers compiles nothing at run time, but imports a .wasm file as a compiled module.
  write(`${GENERATED}/${name}.wasm`, bytes);
  write(`${GENERATED}/${name}.workerd.js`, `export { default } from './${name}.wasm';\n`);
}

export async function compileModules({ onlyChanged }) {
  for (const name of Object.keys(readJson('asconfig.json').targets)) {
    if (!onlyChanged || hasChanged(name)) await compile(name);
    embed(name);
  }
  // React Native has no WebAssembly, so it gets this in place of every module.
  writeAsText('absent', '');
}

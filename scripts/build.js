// Builds dist/ from nothing: the WebAssembly modules, then the TypeScript that embeds them.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import asc from 'assemblyscript/asc';

const GENERATED = 'kernels/wasm/generated';
const modules = Object.keys(JSON.parse(readFileSync('asconfig.json', 'utf8')).targets);

for (const folder of [`src/${GENERATED}`, 'dist']) rmSync(folder, { recursive: true, force: true });
for (const top of ['src', 'dist']) mkdirSync(`${top}/${GENERATED}`, { recursive: true });

for (const name of modules) {
  const { error } = await asc.main([`assembly/${name}/index.ts`, '--target', name], { stderr: process.stderr });
  if (error) process.exit(1);
  // Hex is longer than base64, but a fifth smaller once compressed, since repeats stay aligned.
  const hex = readFileSync(`build/${name}.wasm`, 'hex');
  writeFileSync(`src/${GENERATED}/${name}.ts`, `export default '${hex}' as string;\n`);

  // Cloudflare Workers compiles nothing at run time, but imports a .wasm file as a compiled module.
  copyFileSync(`build/${name}.wasm`, `dist/${GENERATED}/${name}.wasm`);
  writeFileSync(`dist/${GENERATED}/${name}.workerd.js`, `export { default } from './${name}.wasm';\n`);
}

try {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
} catch {
  process.exit(1);
}
chmodSync('dist/cli/main.js', 0o755);

// Checks the types, and writes one set of declarations for `import` and `require`, and for TypeScript from 5.0 on.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';
import { ENTRIES, filesIn, markAsCommonJs, write } from './files.js';

const require = createRequire(import.meta.url);

/** What older compilers lack, in spellings that they read, and that mean the same as before to newer ones. */
const SPELLINGS = [
  // Typed arrays have had a type argument since 5.7. Their `slice` is always on an ArrayBuffer.
  [/\b(\w+(?:\d|Clamped)Array)<ArrayBuffer>/g, "ReturnType<$1['slice']>"],
  [/\b(\w+(?:\d|Clamped)Array|DataView|ArrayBufferView)<ArrayBufferLike>/g, '$1'],
  // NoInfer came in 5.4. Nothing is inferred through an index that is still undecided.
  [/\bNoInfer<(\w+)>/g, '[$1][$1 extends unknown ? 0 : never]'],
];

async function compile() {
  rmSync('build/types', { recursive: true, force: true });
  const compiler = spawn(process.execPath, [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly'], {
    stdio: 'inherit',
  });
  const [status] = await once(compiler, 'exit');
  if (status !== 0) process.exit(1);
}

/** The compiler declares every source file. Users need only those that an entry point's types lead to. */
function reachedDeclarations() {
  const ts = require('typescript');
  const roots = ENTRIES.map((entry) => `build/types/${entry}.d.ts`);
  const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  return filesIn('build/types', '.d.ts').filter((path) => program.getSourceFile(resolve('build/types', path)));
}

export async function declareTypes() {
  await compile();
  for (const path of reachedDeclarations()) {
    const text = readFileSync(`build/types/${path}`, 'utf8');
    write(
      `dist/types/${path}`,
      SPELLINGS.reduce((text, [newer, older]) => text.replace(newer, older), text),
    );
  }

  // Both kinds of module can import CommonJS. With two sets, a Field from one would not pass for a Field of the other.
  markAsCommonJs('dist/types');
  for (const entry of ENTRIES) {
    const path = posix.relative(posix.dirname(entry), `types/${entry}.js`);
    for (const extension of ['d.ts', 'd.cts']) write(`dist/${entry}.${extension}`, `export * from './${path}';\n`);
  }
}

// Node takes most of a millisecond for each module that it loads, so the package ships as a few. They come from
// Rolldown, since esbuild can neither share chunks in CommonJS nor split what comes through one index file.
import { chmodSync } from 'node:fs';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';
import { ENTRIES, filesIn, manifest, markAsCommonJs } from './files.js';
import { LOADER_ALIAS, LOADER_NOTICE } from './loader.js';

const DEPENDENCIES = new RegExp(`^(node:|(${Object.keys(manifest.dependencies).join('|')})(/|$))`);

/** No chunk has side effects, and users' bundlers warn of imports that are there only for those. */
const dropBareImports = {
  name: 'drop-bare-imports',
  generateBundle(_, files) {
    for (const chunk of Object.values(files))
      chunk.code &&= chunk.code.replace(/^(import "[^"]+"|require\("[^"]+"\));\n/gm, '');
  },
};

function bundle(entries, { output, ...options }) {
  return rolldown.build({
    input: Object.fromEntries(entries.map((entry) => [entry, `build/lib/${entry}.js`])),
    resolve: { alias: LOADER_ALIAS },
    treeshake: { moduleSideEffects: false },
    plugins: [dropBareImports],
    // Jest runs `import()` only under a flag, so in CommonJS it becomes `require`.
    output: {
      dir: 'dist',
      strict: output.format === 'cjs',
      minifyInternalExports: false,
      dynamicImportInCjs: false,
      ...output,
    },
    ...options,
  });
}

/** All entry points in one run, so that they share one copy of each class. `format` is 'esm' or 'cjs'. */
export async function bundleLibrary(format) {
  const extension = format === 'cjs' ? 'cjs' : 'js';
  await bundle(ENTRIES, {
    platform: 'neutral',
    // The `imports` of package.json choose the WebAssembly by the user's runtime.
    external: [DEPENDENCIES, /^#wasm\//],
    output: {
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunks/[name].${extension}`,
      // Otherwise `cyclic-codes/crc` would be cut up by which of its files each other entry point uses.
      codeSplitting: { groups: [{ name: 'crc', test: /lib[\\/]crc[\\/](?!index)/ }] },
    },
  });
}

/**
 * The command has its own copy of the library, cut so that each subcommand loads only what it uses. It is CommonJS,
 * which Node starts about 15 ms sooner.
 */
export async function bundleCommand() {
  const commands = filesIn('build/lib/cli', '-command.js').map((path) => `cli/${path.slice(0, -'.js'.length)}`);
  await bundle(['cli/main', ...commands], {
    platform: 'node',
    external: DEPENDENCIES,
    output: { format: 'cjs', chunkFileNames: 'cli/chunks/[name].js' },
  });
  markAsCommonJs('dist/cli');
  chmodSync(manifest.bin.cyclic, 0o755);
}

/** A browser resolves no package names, so a plain script tag needs one file that imports nothing. */
export async function bundleStandalone() {
  const forBrowsers = ENTRIES.filter((entry) => entry !== 'node/index');
  await esbuild.build({
    stdin: { contents: forBrowsers.map((entry) => `export * from './${entry}.js';`).join(''), resolveDir: 'build/lib' },
    outfile: manifest.unpkg,
    banner: { js: `/*! ${manifest.name} ${manifest.version}, ${manifest.license}. ${LOADER_NOTICE} */` },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    alias: LOADER_ALIAS,
  });
}

// What a whole process costs: starting up, the command on a large file, and the size of a bundle.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import zlib from 'node:zlib';
import { buildSync } from 'esbuild';
import { KiB, MiB, sampleBytes } from '../data.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = join(root, 'dist/cli/main.js');
// Settings such as NODE_EXTRA_CA_CERTS slow every start, which would hide ours.
const env = { PATH: process.env.PATH };

/** A contender that is a process, and must print `expected`. */
function program(name, [file, ...args], expected) {
  return {
    name,
    time() {
      const start = performance.now();
      const { stdout } = spawnSync(file, args, { encoding: 'utf8', env });
      const ms = performance.now() - start;
      if (!stdout?.toLowerCase().includes(expected)) throw new Error(`${name} printed ${stdout}`);
      return ms;
    },
  };
}

function startUp(folder) {
  const script = (name, text) => {
    writeFileSync(join(folder, name), text);
    return [process.execPath, join(folder, name)];
  };
  script('empty.js', '');
  const sum = "import { crc32 } from 'cyclic-codes/crc'; console.log(crc32(new Uint8Array(1024)));";
  return {
    name: 'A process that imports cyclic-codes/crc and sums 1 KiB',
    rounds: 31,
    contenders: [
      program('cyclic-codes', script('sum.js', sum), String(zlib.crc32(new Uint8Array(KiB)))),
      program('an empty module', script('idle.js', "import './empty.js'; console.log(0);"), '0'),
    ],
    targets: { 'an empty module': 1 / 1.5 },
  };
}

function largeFile(folder) {
  const file = join(folder, 'large.bin');
  const piece = sampleBytes(64 * MiB);
  let crc = 0;
  for (let i = 0; i < 16; i++) {
    appendFileSync(file, piece);
    crc = zlib.crc32(piece, crc);
  }
  const expected = crc.toString(16).padStart(8, '0');
  const peak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  // Through a shell: a process inherits the peak of the one that forked it, and this one is large.
  const shell = ['-c', '"$@"; true', 'sh', process.execPath, '--import', peak, COMMAND, 'crc', file];
  const kibibytes = Number(spawnSync('sh', shell, { env }).stderr);
  return {
    bytes: 1024 * MiB,
    contenders: [
      program('cyclic-codes', [process.execPath, COMMAND, 'crc', file], expected),
      spawnSync('rhash', ['--version']).error
        ? { name: 'rhash', skip: "not installed (Debian's rhash)" }
        : program('rhash', ['rhash', '--crc32', file], expected),
    ],
    targets: { rhash: 1.5 },
    notes: [`peak resident memory ${Math.round((kibibytes * KiB) / 1e6)} MB, limit 120 MB`],
  };
}

/** The first calls of a process, which compile the module and run on V8's baseline compiler. */
function coldCalls() {
  const first = (name, call, check) => {
    const source = `
      import * as api from 'cyclic-codes';
      import zlib from 'node:zlib';
      const data = new Uint8Array(2 ** 20).map((_, i) => i * i >> 3);
      const start = performance.now();
      const result = ${call};
      const ms = performance.now() - start;
      if (!(${check})) throw new Error('a wrong result');
      console.log(String(ms));`;
    return {
      name,
      time: () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', source], { cwd: root, env })),
    };
  };
  const codec = 'api.createCodec(api.reedSolomon({ n: 255, k: 223 }))';
  return {
    name: 'The first call in a process, 1 MiB',
    bytes: MiB,
    peers: false,
    contenders: [
      first('crc32', 'api.crc32(data)', 'result === zlib.crc32(data)'),
      first(
        'RS(255,223): create and encode',
        `${codec}.encode(data)`,
        `!Buffer.compare(${codec}.decode(result).data, data)`,
      ),
    ],
  };
}

function bundleSize() {
  const stdin = { contents: "export { crc32 } from 'cyclic-codes/crc';", resolveDir: root };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  return { contenders: [], notes: [`${zlib.gzipSync(contents).length} bytes gzipped, limit 10000`] };
}

export default function* () {
  // Inside the package, so that the scripts can import it by name.
  mkdirSync(join(root, 'build'), { recursive: true });
  const folder = mkdtempSync(join(root, 'build/bench-'));
  try {
    yield startUp(folder);
    yield { name: 'cyclic crc on a cached 1 GiB file', setUp: () => largeFile(folder) };
    yield coldCalls();
    yield { name: 'A bundle of crc32 alone', setUp: bundleSize };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

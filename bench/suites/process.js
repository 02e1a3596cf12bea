// What a whole process costs: starting up, the command on a large file, and the size of a bundle.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import zlib from 'node:zlib';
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
    name: 'cyclic crc on a cached 1 GiB file',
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

export default function* () {
  // Inside the package, so that the scripts can import it by name.
  mkdirSync(join(root, 'build'), { recursive: true });
  const folder = mkdtempSync(join(root, 'build/bench-'));
  try {
    yield startUp(folder);
    yield largeFile(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
